// SPDX-License-Identifier: MIT
// Runs inside a guest, on the kernel's vfb, with the real console and real clients.

#include <fcntl.h>
#include <fstream>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "base/file.h"
#include "guest.h"
#include "support/text.h"

namespace glcd::test {
namespace {

class Framebuffer : public Guest
{
protected:
	void SetUp() override
	{
		ASSERT_NO_FATAL_FAILURE(Guest::SetUp());
		loadModule("vfb vfb_enable=1 videomemorysize=4000000");
	}

	static void setMode(Size size, unsigned depth, Size whole = {}, const char *more = "")
	{
		whole = whole.width ? whole : size;
		outputOf(fmt::format("fbset -g {} {} {} {} {} {} && setfont -C /dev/tty1 {}",
		                     size.width, size.height, whole.width, whole.height, depth,
		                     more, kFont));
	}

	void start(const std::string &arguments)
	{
		Guest::start("--source fb:/dev/fb0 " + arguments);
	}
};

class OnEveryModule : public Framebuffer, public testing::WithParamInterface<std::string>
{
protected:
	void SetUp() override
	{
		ASSERT_NO_FATAL_FAILURE(Framebuffer::SetUp());
		setMode(hardwareOf(GetParam()).panel.size, 32);
		start(GetParam());
	}
};

INSTANTIATE_TEST_SUITE_P(, OnEveryModule,
                         testing::Values("--module wg240128a", "--module wg240128b --cell-width 6",
                                         "--module wg12864b", "--module wg16080a",
                                         "--module wf28e"),
                         nameOfParameter);

TEST_P(OnEveryModule, TheConsoleAppearsInAllItsColoursAndScrolls)
{
	expectTypingAndScrolling(1);
}

TEST_P(OnEveryModule, APictureShownByFbiAppears)
{
	expectFbi("/dev/fb0");
}

TEST_F(Framebuffer, EveryDepthIsFollowedWhileTheDaemonRuns)
{
	constexpr Size size{240, 320};
	setMode(size, 32);
	start("--module wf28e");

	// A virtual width beyond the visible one pads each row.
	for (const unsigned depth : {8, 16, 24, 32}) {
		setMode(size, depth, {272, 320});
		const std::string text = fmt::format("{} bits a pixel", depth);
		const std::vector<Line> lines{{text, 15}, {text, 1}, {text, 12}};
		type(lines);
		EXPECT_TRUE(shows(mapColors(typeset(lines, size), asRgb565))) << text;
	}
}

// The kernel's console smears its text on a one-bit vfb, so fbcat says what is there.
TEST_F(Framebuffer, OneBitPixelsAreReadAsFbcatReadsThem)
{
	setMode({128, 64}, 1, {160, 64});
	type({});
	outputOf(fmt::format("head -c 1280 {} >/dev/fb0", kFont));
	start("--module wg12864b");

	const Image expected = parseNetpbm(outputOf("fbcat /dev/fb0")).at(0);
	EXPECT_GT(std::ranges::count(expected.pixels, kBlack), 1000);
	EXPECT_GT(std::ranges::count(expected.pixels, kWhite), 1000);
	EXPECT_TRUE(shows(expected));
}

// vfb has red in the low byte.
void drawRaw(const Image &image)
{
	const Image swapped = mapColors(image, [](Color color) {
		return rgb(blueOf(color), greenOf(color), redOf(color));
	});
	std::ofstream("/dev/fb0")
		.write(reinterpret_cast<const char *>(swapped.pixels.data()),
	               std::ssize(swapped.pixels) * 4);
}

TEST_F(Framebuffer, PanningIsFollowedEvenRoundTheEnd)
{
	constexpr Size size{128, 64};
	const Image whole = RandomFrames({160, 128}, true, 9).next();
	setMode(size, 32, whole.size);
	type({});
	drawRaw(whole);
	start("--module wg12864b");

	const UniqueFd device = openFile("/dev/fb0", O_RDWR);
	for (const auto &[left, top] :
	     {std::pair(0U, 64U), std::pair(13U, 5U), std::pair(0U, 100U), std::pair(0U, 0U)}) {
		fb_var_screeninfo var{};
		ASSERT_EQ(ioctl(device.get(), FBIOGET_VSCREENINFO, &var), 0);
		var.xoffset = left;
		var.yoffset = top;
		var.vmode = top + size.height > whole.size.height ? FB_VMODE_YWRAP : 0;
		ASSERT_EQ(ioctl(device.get(), FBIOPAN_DISPLAY, &var), 0);
		EXPECT_TRUE(shows(windowOf(whole, left, top, size))) << left << "," << top;
	}
}

TEST_F(Framebuffer, ALargerOneIsScaledToFit)
{
	setMode({640, 480}, 32);
	type({});
	Image source({640, 480}, 0xff0000);
	fill(source, 320, 240, {320, 240}, 0x0000ff);
	drawRaw(source);
	start("--module wf28e --rotate 90");

	Image expected({320, 240}, 0xff0000);
	fill(expected, 160, 120, {160, 120}, 0x0000ff);
	EXPECT_TRUE(shows(rotated(expected, 90)));
}

TEST_F(Framebuffer, ALargerOneIsCroppedOnRequest)
{
	setMode({640, 480}, 16);
	const std::vector<Line> lines{{"The top left corner", 4}};
	type(lines);
	start("--module wg16080a --fit crop");
	EXPECT_TRUE(shows(litWhereNotBlack(typeset(lines, {160, 80}))));
}

TEST_F(Framebuffer, AStillOneSendsNothing)
{
	setMode({128, 64}, 32);
	const std::vector<Line> lines{{"Still", 7}};
	type(lines);
	start("--module wg12864b --trace trace.vcd");
	ASSERT_TRUE(shows(litWhereNotBlack(typeset(lines, {128, 64}))));

	// The trace is flushed just after the snapshot is saved.
	EXPECT_EQ(outputOf("until grep -qx 1f trace.vcd; do sleep 0.1; done; sleep 1; grep -c "
	                   "'^[01]f$' trace.vcd",
	                   folder_.path()),
	          "2\n");
}

TEST_F(Framebuffer, OneThatIsMissingOrForbiddenIsExplained)
{
	const std::string glcdd = "glcdd --module wf28e --bus sim --source fb:";
	EXPECT_TRUE(
		failedWith(run(glcdd + "/dev/fb7"), 1, "cannot open the framebuffer '/dev/fb7'"));

	// Root without its privileges, since another user might not reach the build.
	outputOf("chown 65534 /dev/fb0 && chmod 600 /dev/fb0");
	EXPECT_TRUE(failedWith(
		run("setpriv --bounding-set -dac_override,-dac_read_search " + glcdd + "/dev/fb0"),
		1, "join the group 'video'"));
}

} // namespace
} // namespace glcd::test
