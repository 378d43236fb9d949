// SPDX-License-Identifier: MIT
#include <array>
#include <csignal>
#include <fcntl.h>
#include <poll.h>

#include <gmock/gmock.h>

#include "base/error.h"
#include "base/process.h"
#include "setup/tools.h"
#include "support/process.h"

namespace glcd::test {
namespace {

ExitStatus endOfChild(Launch launch)
{
	return Child(std::move(launch)).waitFor(1min).value();
}

TEST(Child, ItGetsItsStreamsVariablesAndFolder)
{
	const TempDir folder;
	folder.write("here", "folder\n");
	const UniqueFd input = openFile(folder.write("in", "input\n"), O_RDONLY);
	const UniqueFd output = openFile(folder.write("out", ""), O_WRONLY);
	const ExitStatus status =
		endOfChild({.words = {"sh", "-c", "cat - here; echo $NEW ${HOME-none} >&2; exit 3"},
	                    .variables = {{"NEW", "new"}, {"HOME", std::nullopt}},
	                    .folder = folder.path(),
	                    .input = input.get(),
	                    .output = output.get(),
	                    .errors = output.get()});
	EXPECT_EQ(status.code, 3);
	EXPECT_EQ(status.signal, 0);
	EXPECT_EQ(contentOf(folder / "out"), "input\nfolder\nnew none\n");
	EXPECT_THROW(Child({.words = {"no-such-program"}}), InputError);
}

TEST(Child, ItsEndCanBePolledFor)
{
	const Child child({.words = {"sleep", "600"}});
	pollfd end{.fd = child.endFd(), .events = POLLIN};
	EXPECT_FALSE(child.waitFor(10ms));
	EXPECT_EQ(poll(&end, 1, 0), 0);

	child.signal(SIGTERM);
	ASSERT_EQ(poll(&end, 1, 60'000), 1);
	EXPECT_EQ(child.waitFor(0s).value().signal, SIGTERM);
	EXPECT_EQ(child.waitFor(0s).value().code, 128 + SIGTERM);
}

TEST(Child, WhatItStartedInASessionOfItsOwnGoesWithItsOwner)
{
	std::array<int, 2> ends{};
	ASSERT_EQ(pipe2(ends.data(), O_CLOEXEC), 0);
	const UniqueFd reader(ends[0]);
	pollfd hangUp{.fd = reader.get()};

	std::optional<Child> child(Launch{
		.words = {"sh", "-c", "sleep 600 &"}, .output = ends[1], .ownSession = true});
	close(ends[1]);
	ASSERT_TRUE(child->waitFor(1min));
	EXPECT_EQ(poll(&hangUp, 1, 0), 0);
	child.reset();
	EXPECT_EQ(poll(&hangUp, 1, 60'000), 1);
}

TEST(Child, SignalsThatWeIgnoreReachItUnlessItIsToInheritThat)
{
	const auto former = std::signal(SIGUSR1, SIG_IGN);
	Launch launch{.words = {"sh", "-c", "kill -USR1 $$"}};
	EXPECT_EQ(endOfChild(launch).signal, SIGUSR1);
	launch.inheritsIgnoredSignals = true;
	EXPECT_EQ(endOfChild(launch).code, 0);
	std::signal(SIGUSR1, former);
}

TEST(Child, AToolsResultOutlastsAnIgnoredSigchld)
{
	for (const std::string tool : {"true", "false"}) {
		std::signal(SIGCHLD, SIG_IGN);
		EXPECT_EQ(runTool({tool}).succeeded, tool == "true");
	}
}

} // namespace
} // namespace glcd::test
