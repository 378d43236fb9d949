// SPDX-License-Identifier: MIT
// --console, when the daemon starts and stops under programs that have a terminal.

#include <fcntl.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <sys/ioctl.h>

#include "guest.h"

namespace glcd::test {
namespace {

constexpr const char *kBoundDaemon = "--module wg12864b --console tty6";

class Binding : public Guest
{
protected:
	void SetUp() override
	{
		ASSERT_NO_FATAL_FAILURE(Guest::SetUp());
		loadOtherCard();
		loadShim();
		outputOf("chvt 1");
	}

	// A picture that is drawn while the daemon is away must be there when it returns.
	void expectRestartToLeaveAlone(unsigned active)
	{
		const FbdevClient client("/dev/fb1");
		Image image = nextPicture();
		client.draw(image);
		EXPECT_TRUE(shows(image));

		stop();
		EXPECT_EQ(outputOf("fgconsole"), fmt::format("{}\n", active));
		start(kBoundDaemon);
		EXPECT_TRUE(stillShows(client, image));
		EXPECT_EQ(outputOf("fgconsole"), fmt::format("{}\n", active));
	}

	static std::string font() { return outputOf("setfont -C /dev/tty6 -O /dev/stdout"); }
};

// Qt, fbi and Xorg all put the active terminal into this mode.
TEST_F(Binding, AProgramInGraphicsModeKeepsItsScreenOnEitherTerminal)
{
	start(kBoundDaemon);
	for (const unsigned terminal : {1, 6}) {
		outputOf(fmt::format("chvt {}", terminal));
		controlTerminal(terminal, KDSETMODE, KD_GRAPHICS);
		expectRestartToLeaveAlone(terminal);
		controlTerminal(terminal, KDSETMODE, KD_TEXT);
	}
	EXPECT_TRUE(showsTyped("back", 6));
}

// mpv leaves the terminal in text mode, but gives up the card when it is switched away from.
TEST_F(Binding, AProgramThatHandlesSwitchesIsNotSwitchedAwayFrom)
{
	start(kBoundDaemon);
	outputOf("chvt 1");
	const UniqueFd terminal = openFile("/dev/tty1", O_RDWR);
	vt_mode switching{.mode = VT_PROCESS, .relsig = SIGURG};
	ASSERT_EQ(ioctl(terminal.get(), VT_SETMODE, &switching), 0);

	expectRestartToLeaveAlone(1);
	EXPECT_EQ(ioctl(terminal.get(), VT_RELDISP, 0), -1) << "the daemon has asked for a switch";

	switching.mode = VT_AUTO;
	ASSERT_EQ(ioctl(terminal.get(), VT_SETMODE, &switching), 0);
}

TEST_F(Binding, ATerminalThatWasLeftInGraphicsModeGetsItsFontLaterAndItsOwnBackAtTheEnd)
{
	outputOf("chvt 6 && setfont -C /dev/tty6 spleen-8x16");
	const std::string formerFont = font();
	controlTerminal(6, KDSETMODE, KD_GRAPHICS);
	start(kBoundDaemon);

	controlTerminal(6, KDSETMODE, KD_TEXT);
	EXPECT_TRUE(eventuallyPrints("stty -F /dev/tty6 size", "8 25\n"));
	EXPECT_TRUE(showsTyped("in the small font", 6));

	stop();
	EXPECT_EQ(font(), formerFont);
}

TEST_F(Binding, TheMonitorIsToldWhereTheKeyboardWentButAFailedStartDoesNotTakeIt)
{
	type({}, 1);
	const std::string noSocket = " --bus sim --control /dev/null/control";
	EXPECT_NE(run(fmt::format("glcdd {}{}", kBoundDaemon, noSocket)).status, 0);
	EXPECT_EQ(outputOf("fgconsole"), "1\n");
	EXPECT_THAT(contentOf("/dev/vcs1"), testing::Not(testing::HasSubstr("Alt-F")));

	start(kBoundDaemon);
	EXPECT_EQ(outputOf("fgconsole"), "6\n");
	EXPECT_THAT(contentOf("/dev/vcs1"), testing::HasSubstr("Alt-F1 brings it back"));
}

// As on Debian 13, or once a user has logged in, the terminals themselves are closed to it.
TEST_F(Binding, TheServiceNeedsOnlyTheNodesThatItIsLent)
{
	outputOf("udevadm settle && chmod 777 . && cp \"$(command -v glcdd)\" . && "
	         "mkdir /dev/glcdd && cd /dev/glcdd && mknod tty0 c 4 0 && mknod tty6 c 4 6 && "
	         "chown 65534 tty0 tty6",
	         folder_.path());
	start(kBoundDaemon, "env PATH=. NOTIFY_SOCKET=$PWD/notify /usr/bin/setpriv --reuid 65534 "
	                    "--regid 65534 --groups video --inh-caps +sys_tty_config "
	                    "--ambient-caps +sys_tty_config");
	EXPECT_TRUE(showsTyped("lent", 6));

	stop();
	EXPECT_EQ(outputOf("fgconsole"), "1\n");
	outputOf("rm -r /dev/glcdd");
}

TEST_F(Guest, WithNoOtherScreenTheTerminalKeepsItsWidthWhileTheDaemonIsAway)
{
	loadShim();
	start(kBoundDaemon);
	EXPECT_TRUE(showsTyped("alone", 6));
	stop();
	EXPECT_EQ(outputOf("stty -F /dev/tty6 size"), "8 25\n");
	outputOf("chvt 1");
}

TEST_F(Guest, WithNoOtherScreenEveryTerminalFollowsAQuarterTurn)
{
	loadShim();
	start(kBoundDaemon);
	outputOf("setfont -C /dev/tty4 spleen-8x16 && setfont -C /dev/tty5 spleen-8x16");
	controlTerminal(5, KDSETMODE, KD_GRAPHICS);
	stop();

	start(fmt::format("{} --rotate 90", kBoundDaemon));
	EXPECT_EQ(outputOf("stty -F /dev/tty6 size; stty -F /dev/tty4 size"), "16 12\n8 8\n");
	type({{"turned", 7}}, 6);
	EXPECT_TRUE(shows(rotated(asOnGlass(typeset({{"turned", 7}}, size_)), 90)));

	controlTerminal(5, KDSETMODE, KD_TEXT);
	outputOf("chvt 5");
	EXPECT_TRUE(eventuallyPrints("stty -F /dev/tty5 size", "8 8\n"));
	outputOf("chvt 1");
}

} // namespace
} // namespace glcd::test
