// SPDX-License-Identifier: MIT
// Input beyond each limit, for a program that has little memory and time.

#include "support/process.h"

namespace glcd::test {
namespace {

// AddressSanitizer needs terabytes of addresses, but can limit the memory itself.
constexpr const char *kCaps = GLCDD_SANITIZED
                                      ? "ulimit -t 5; export ASAN_OPTIONS=hard_rss_limit_mb=600; "
                                      : "ulimit -t 5; ulimit -v 400000; ";

TEST(Limits, WhatIsBeyondThemIsRefusedAtOnce)
{
	const TempDir folder;
	outputOf("head -c 100M /dev/zero | gzip -1 >bomb.psf.gz; "
	         "printf 'P6 100000 100000 255 ' >huge.ppm; pbmmake 9000 9000 | pnmtopng >huge.png",
	         folder.path());

	const std::string glcdd = "glcdd --module wf28e --bus sim ";
	const Process daemon("exec " + glcdd + "--source file:shown --control socket",
	                     folder.path());
	ASSERT_TRUE(eventuallyTrue(
		[&] { return run("glcdctl --control socket status", folder.path()).status == 0; }));

	const std::vector<std::pair<std::string, std::string>> cases{
		{glcdd + "--config /dev/zero", "larger than 1 MiB"},
		{glcdd + "--play huge.ppm", "sides from 1 to 8192"},
		{glcdd + "--play /dev/zero", "is not netpbm"},
		{"(echo P4; yes '# more') | " + glcdd + "--play -", "more than 64 KiB"},
		{glcdd + "--source file:fb --file-size 9000x9000", "8192"},
		{glcdd + "--source console:tty1 --font bomb.psf.gz", "larger than 16 MiB"},
		{glcdd + "--source console:tty1 --font /dev/zero", "larger than 16 MiB"},
		{"glcdctl --control socket show huge.png", "sides up to 8192"},
		{"glcdctl --control socket show /dev/zero", "larger than 128 MiB"},
	};
	for (const auto &[command, words] : cases)
		EXPECT_TRUE(failedWith(run(kCaps + command, folder.path()), 2, words)) << command;
}

} // namespace
} // namespace glcd::test
