// SPDX-License-Identifier: MIT
// Input beyond each limit, for a program that has little memory and time.

#include <fmt/core.h>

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
		{"glcdctl --control socket show /dev/zero", "is not a PNG"},
		{"(printf BM; cat /dev/zero) | glcdctl --control socket show -",
	         "a BMP that we cannot read"},
		{"(printf RIFFxxxxWEBPVP8L; cat /dev/zero) | glcdctl --control socket show -",
	         "larger than 128 MiB"},
	};
	for (const auto &[command, words] : cases)
		EXPECT_TRUE(failedWith(run(kCaps + command, folder.path()), 2, words)) << command;
}

// A sanitizer's own memory is counted too, so it gets a wider limit.
TEST(Limits, TheLargestPicturesFitASmallBoard)
{
	const TempDir folder;
	const Process daemon(
		"exec glcdd --module wf28e --bus sim --source file:shown --control socket",
		folder.path());
	ASSERT_TRUE(eventuallyTrue(
		[&] { return run("glcdctl --control socket status", folder.path()).status == 0; }));

	for (const char *converter : {"pnmtojpeg", "pnmtopng -interlace"}) {
		outputOf(fmt::format("pbmmake -gray 8192 8192 | {} >picture", converter),
		         folder.path());
		const std::string kilobytes =
			outputOf("/usr/bin/time -f %M glcdctl --control socket show picture 2>&1",
		                 folder.path());
		EXPECT_LT(std::stoi(kilobytes), GLCDD_SANITIZED ? 600 << 10 : 64 << 10)
			<< converter;
	}

	// This kind must be kept whole until its last scan.
	outputOf("pbmmake 8192 8192 | pnmtojpeg | jpegtran -progressive >picture", folder.path());
	const std::string cap = GLCDD_SANITIZED ? "export "
	                                          "ASAN_OPTIONS=allocator_may_return_null=1:max_"
	                                          "allocation_size_mb=100:log_path=asan; "
	                                        : "ulimit -v 120000; ";
	EXPECT_TRUE(failedWith(run(cap + "glcdctl --control socket show picture", folder.path()), 1,
	                       "not enough memory to decode 'picture'"));
}

} // namespace
} // namespace glcd::test
