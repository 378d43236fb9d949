// SPDX-License-Identifier: MIT
// These test what ./dev decides on a user's PC or board.

#include <map>

#include <gmock/gmock.h>

#include "base/error.h"
#include "support/process.h"

namespace glcd::test {
namespace {

std::string inDev(const std::string &script)
{
	const TempDir folder;
	return outputOf("bash -euo pipefail " +
	                        folder.write("script", "source scripts/common.sh\n" + script),
	                GLCDD_SOURCE_DIR);
}

TEST(Dev, TheNumberOfJobsFollowsTheFreeMemory)
{
	const auto jobs = [](unsigned megabytes) {
		return inDev(
			fmt::format("nproc() {{ echo 4; }}; GLCDD_MEMINFO=/dev/stdin job_count "
		                    "<<<$'MemTotal: 8000000 kB\\nMemAvailable: {} kB'",
		                    megabytes * 1024));
	};
	EXPECT_EQ(jobs(300), "1\n");
	EXPECT_EQ(jobs(850), "2\n");
	EXPECT_EQ(jobs(7000), "4\n");
}

// Runs "./dev install pi@board" with shell scripts in place of some programs. Unless they say
// otherwise, the user may mount, and a login is an error.
Outcome installWith(std::map<std::string, std::string> standIns)
{
	standIns.insert({{"sudo", R"(exec "$@")"}, {"unshare", "true"}, {"ssh", "echo login >&2"}});
	const TempDir folder;
	for (const auto &[name, script] : standIns)
		folder.write(name, "#!/bin/sh\n" + script);
	return run("chmod +x *; PATH=$PWD:$PATH " GLCDD_SOURCE_DIR "/dev install pi@board",
	           folder.path());
}

// The stand-in for ssh gives the board's answer, and no build may begin.
TEST(Dev, ABoardThatAPcCannotBuildForIsRefusedAtOnce)
{
	for (const auto &[answer, words] : std::map<std::string, std::string>{
		     {"echo arm64 noble", "runs 'noble'"},
		     {"echo riscv64 trixie", "the architecture 'riscv64'"},
		     {"exit 255", "Check that 'ssh pi@board' works"}}) {
		const Outcome outcome = installWith({{"ssh", answer}});
		EXPECT_EQ(outcome.status, 2) << answer;
		EXPECT_THAT(outcome.errors, testing::HasSubstr(words));
		EXPECT_EQ(outcome.output, "");
	}
}

TEST(Dev, APcThatCannotBuildSaysWhatToDoBeforeItLogsIn)
{
	const Outcome withoutDpkg = installWith({{"dpkg", "exit 127"}, {"dpkg-query", "exit 127"}});
	const Outcome ubuntu22 = installWith({{"dpkg-query", "echo 2.4.14"}});
	const Outcome container = installWith({{"unshare", "exit 1"}});

	EXPECT_THAT(withoutDpkg.errors, testing::StartsWith("./dev needs Debian 12"));
	EXPECT_THAT(ubuntu22.errors, testing::StartsWith("./dev needs Debian 12"));
	EXPECT_THAT(container.errors, testing::HasSubstr("rights to mount"));
	for (const Outcome &outcome : {withoutDpkg, ubuntu22, container}) {
		EXPECT_EQ(outcome.status, 2);
		EXPECT_THAT(outcome.errors, testing::EndsWith("run './dev install' there.\n"));
		EXPECT_THAT(outcome.errors, testing::Not(testing::HasSubstr("login")));
	}
}

TEST(Dev, Ubuntu24GoesOnToTheBoard)
{
	EXPECT_THAT(installWith({{"dpkg-query", "echo 2.7.14build2"}}).errors,
	            testing::StartsWith("login"));
}

TEST(Dev, PackagesAreBuiltAgainOnlyFromAnotherSource)
{
	EXPECT_EQ(inDev(R"script(source scripts/debs.sh
		cd "$(dirname "$0")"
		build_debs() { echo "$2" >>build/log; touch "$4"/glcdd{_1_"$2",-dkms_1_all}.deb; }
		both() { deb armhf trixie && deb arm64 trixie && echo / >>build/log; } >/dev/null
		echo one >source && both
		chmod 777 source && both
		echo two >source && deb arm64 trixie >/dev/null
		echo one >source && both
		rm build/deb/trixie/*_armhf.deb && both
		DEB_BUILD_OPTIONS=noopt both
		xargs <build/log)script"),
	          "armhf arm64 / / arm64 armhf arm64 / armhf / armhf arm64 /\n");
}

// The mirrors are folders. "partial" has only amd64, and "full" has armhf too.
std::string mirrorAmong(const std::string &addresses)
{
	const TempDir folder;
	folder.write("apt-get", "#!/bin/sh\nprintf '%s\\n' " + addresses);
	folder.write("list",
	             fmt::format("# A comment\nfile:{0}/partial\tpriority:1\nfile:{0}/full/\n",
	                         folder.path()));
	return outputOf(
		"mkdir -p partial/dists/trixie/main/binary-amd64 "
		"full/dists/trixie/main/binary-armhf && "
		"echo Debian >full/dists/trixie/main/binary-armhf/Release && chmod +x apt-get && "
		"PATH=$PWD:$PATH " GLCDD_SOURCE_DIR "/packaging/find-mirror trixie armhf >found && "
		"sed \"s|$PWD||\" found",
		folder.path());
}

TEST(Dev, TheMirrorIsTheFirstOfTheMachinesThatHasTheArchitecture)
{
	EXPECT_EQ(mirrorAmong("file:$PWD/partial/ file:$PWD/full/"), "copy:/full\n");
	EXPECT_EQ(mirrorAmong("mirror+file:$PWD/list/"), "copy:/full\n");
	EXPECT_EQ(mirrorAmong("'cdrom://[Debian 13 DVD]/' file:$PWD/partial/"),
	          "http://deb.debian.org/debian\n");
	EXPECT_EQ(mirrorAmong(""), "http://deb.debian.org/debian\n");
}

} // namespace
} // namespace glcd::test
