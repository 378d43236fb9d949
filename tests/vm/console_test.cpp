// SPDX-License-Identifier: MIT
// Both routes to the console, on real virtual terminals.

#include <fstream>
#include <thread>

#include "guest.h"

namespace glcd::test {
namespace {

std::string framebufferOf(unsigned terminal)
{
	return outputOf(fmt::format("con2fbmap {}", terminal));
}

std::string sizeOf(unsigned terminal)
{
	return outputOf(fmt::format("stty -F /dev/tty{} size", terminal));
}

void print(unsigned terminal, std::string_view text)
{
	std::ofstream(fmt::format("/dev/tty{}", terminal)) << text;
}

class Console : public Guest
{
protected:
	void SetUp() override
	{
		ASSERT_NO_FATAL_FAILURE(Guest::SetUp());
		loadOtherCard();
		outputOf("chvt 1");
	}
};

class BothRoutes : public Console, public testing::WithParamInterface<std::string>
{
};

INSTANTIATE_TEST_SUITE_P(, BothRoutes, kMonoAndTft, moduleName);

TEST_P(BothRoutes, ABoundTerminalShowsAndIsPutBack)
{
	loadShim();
	const std::string formerSize = sizeOf(3);
	const std::string formerFont = outputOf("setfont -C /dev/tty3 -O /dev/stdout");

	start("--console tty3 --module " + GetParam());
	EXPECT_EQ(sizeOf(3), mono_ ? "16 48\n" : "40 48\n");
	EXPECT_EQ(framebufferOf(1), "console 1 is mapped to framebuffer 0\n");
	expectTypingAndScrolling(3);

	// The cursor is there, but does not blink.
	print(3, "\x1b[?25h");
	std::this_thread::sleep_for(2s);
	EXPECT_LT(wakeUpsASecond(), 1);

	stop();
	EXPECT_EQ(framebufferOf(3), "console 3 is mapped to framebuffer 0\n");
	EXPECT_EQ(sizeOf(3), formerSize);
	EXPECT_EQ(outputOf("setfont -C /dev/tty3 -O /dev/stdout"), formerFont);
	EXPECT_TRUE(eventuallyPrints("fgconsole", "1\n"));
}

TEST_F(Console, ALargeGenericTftHasATerminalAndAFramebufferIn18Bits)
{
	loadShim();
	start(std::string(kGenericTft) +
	      "320x480 --color-depth 18 --console tty3 --font spleen-5x8");
	EXPECT_EQ(sizeOf(3), "60 64\n");
	EXPECT_TRUE(showsTyped("A large panel", 3));

	const Image image = mapColors(RandomFrames(size_, false, 1).next(),
	                              [](Color color) { return asRgb666(color * 3); });
	FbdevClient("/dev/glcd-mipi-dbi").draw(image);
	EXPECT_TRUE(shows(image));
}

TEST_P(BothRoutes, AMirroredTerminalShowsAndIsLeftAlone)
{
	const std::string formerSize = sizeOf(2);
	start("--source console:tty2 --cursor none --module " + GetParam());
	expectTypingAndScrolling(2);

	EXPECT_LT(wakeUpsASecond(), 1);
	EXPECT_EQ(sizeOf(2), formerSize);
	EXPECT_EQ(outputOf("fgconsole"), "1\n");
}

TEST_F(Console, ALoginPromptAppearsAndAKilledDaemonsTerminalIsStillPutBack)
{
	loadShim();
	start("--module wg12864b --console tty4");
	daemon_->stop(SIGKILL);
	start("--module wg12864b --console tty4");

	type({}, 4);
	outputOf("setsid -f agetty --noissue --nohostname --nonewline --noclear tty4 linux");
	EXPECT_TRUE(shows(asOnGlass(typeset({{"login: ", 7}}, size_))));

	// agetty has hung up every descriptor that the terminal had.
	stop();
	outputOf("pkill agetty");
	EXPECT_EQ(framebufferOf(4), "console 4 is mapped to framebuffer 0\n");
}

TEST_F(Console, BindingWithoutTheRightIsExplainedAndChangesNothing)
{
	loadShim();
	EXPECT_TRUE(failedWith(run("setpriv --bounding-set -sys_tty_config glcdd --module wf28e "
	                           "--bus sim --console tty3"),
	                       1, "CAP_SYS_TTY_CONFIG"));
	EXPECT_EQ(framebufferOf(3), "console 3 is mapped to framebuffer 0\n");

	// The display goes, although the module keeps its framebuffer for the next one.
	EXPECT_TRUE(eventuallyPrints("ls /dev /dev/dri /sys/devices/platform | grep glcd-", ""));
}

TEST_F(Guest, WithNoOtherScreenTheKernelPutsItsConsoleOnOurs)
{
	loadShim();
	start("--module wg240128a");
	outputOf(fmt::format("chvt 1 && setfont -C /dev/tty1 {}", kFont));
	expectTypingAndScrolling(1);
}

// fbcon cannot fit a row or a column on these, so the terminal keeps its 80x25 cells.
TEST_F(Guest, TheConsoleStaysInsideADisplayThatIsSmallerThanItsFont)
{
	loadShim();
	outputOf("chvt 1");
	for (const char *size : {"240x6", "6x128"}) {
		start(fmt::format("--module t6963c --cell-width 6 --size {}", size));

		// One of these rows lies on the unmapped page that follows the memory.
		for (unsigned row = 1; row <= 25; row++)
			print(1, fmt::format("\x1b[?25h\x1b[{};70Htext", row));
		print(1, "\x1b[41m\x1b[2J\n\n\x1b[0m\x1b[H");

		const Image image = nextPicture();
		print(1, "\x1b[?25l");
		FbdevClient("/dev/fb0").draw(image);
		EXPECT_TRUE(shows(image)) << size;
		stop();
	}
}

// fbcon draws the same terminal on a second panel, in the same font.
TEST_F(Console, TheMirrorDrawsWhatFbconDraws)
{
	loadShim();
	for (const char *font : {"spleen-5x8", "spleen-6x12"}) {
		start(fmt::format("--module wf28e --console tty5 --font {}", font));
		Process mirror(
			fmt::format("exec glcdd --module wf28e --bus sim --source console:tty5 "
		                    "--font {} --cursor none --snapshot mirror.png",
		                    font),
			folder_.path());
		type({{"yellow on blue", 11, 4}, {"black on cyan", 0, 6}}, 5);
		print(5, "\x1b[0m\r\n\x1b[7mreverse\x1b[0m ┌─┬┐│└┘\r\n\x1b)0\x0elqwkxmj\x0f\r\n"
		         "21°C Zürich ←↑ Łódź ☃\r\nend");

		const Image end = typeset({{"yellow on blue", 11, 4}}, size_);
		EXPECT_TRUE(eventually([&] {
			const Image fbcon = readPng(folder_ / "glass.png").value();
			if (fbcon.at(0, 0) != asRgb565(kConsoleColors[4]))
				return testing::AssertionFailure() << "fbcon has not drawn";
			return sameImage(readPng(folder_ / "mirror.png").value_or(Image()), fbcon);
		})) << font;
		stop();
	}
}

TEST_F(Console, TheViewFollowsTheCursorAndTty0TheActiveTerminal)
{
	start("--module wg12864b --source console:tty0 --cursor none");
	type({{"first", 7}}, 1);
	type({}, 2);
	print(2, "\x1b[30;60Hfar away");
	EXPECT_TRUE(shows(asOnGlass(typeset({{"first", 7}}, size_))));

	// The view is 25 by 8, and the cursor is in its last cell.
	outputOf("chvt 2");
	std::vector<Line> lines(7, {"", 7});
	lines.push_back({std::string(16, ' ') + "far away", 7});
	EXPECT_TRUE(shows(asOnGlass(typeset(lines, size_))));
}

TEST_F(Console, AMirroredTerminalMayBeNewResizedDeallocatedOrNotUtf8)
{
	start("--module wg12864b --source console:tty9 --cursor none");
	for (const char *change : {"true", "stty -F /dev/tty9 cols 30 rows 5", "deallocvt 9",
	                           "printf '\\033%%@' >/dev/tty9"}) {
		EXPECT_TRUE(eventuallyPrints(fmt::format("{} && echo done", change), "done\n"));
		const std::vector<Line> lines{{std::string(change).substr(0, 20), 7}};
		type(lines, 9);
		EXPECT_TRUE(shows(asOnGlass(typeset(lines, size_)))) << change;
	}
}

} // namespace
} // namespace glcd::test
