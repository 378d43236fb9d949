// SPDX-License-Identifier: MIT
// "glcdctl run", and the daemon's restarts, on a panel that has the console.

#include <fcntl.h>
#include <filesystem>
#include <linux/kd.h>
#include <linux/vt.h>

#include "guest.h"

namespace glcd::test {
namespace {

constexpr const char *kRunDaemon = "--module wg12864b --console tty2 --control /run/control";

class Run : public Guest
{
protected:
	void SetUp() override
	{
		ASSERT_NO_FATAL_FAILURE(Guest::SetUp());
		loadOtherCard();
		loadShim();
		outputOf("chvt 1");
		start(kRunDaemon);
		EXPECT_TRUE(showsTyped("before", 2));
	}

	// Returns once the program has the screen. It then runs the commands.
	void startProgram(const std::string &commands, const std::string &launcher = "")
	{
		std::filesystem::remove(folder_ / "pid");
		program_.emplace(
			fmt::format("exec {} glcdctl run --control /run/control -- /bin/sh "
		                    "-c 'echo $$ >pid; {}'",
		                    launcher, commands),
			folder_.path());
		ASSERT_TRUE(eventuallyTrue([this] {
			return contentOf(folder_ / "pid").ends_with('\n');
		})) << program_->errorsSoFar();
	}

	// The program writes its name on the panel, and its own number to the file of that name.
	std::unique_ptr<Process> startInTerminal(const std::string &name)
	{
		std::filesystem::remove(folder_ / name);
		auto process = std::make_unique<Process>(
			fmt::format(
				R"(exec glcdctl run --control /run/control --terminal -- sh -c )"
				R"('echo $$ >{0}; printf "\033[?25l{0}"; exec sleep 600')",
				name),
			folder_.path());
		EXPECT_TRUE(showsText(name)) << process->errorsSoFar();
		return process;
	}

	void expectConsole(const std::string &text)
	{
		EXPECT_TRUE(eventuallyPrints("fgconsole", "2\n"));
		EXPECT_TRUE(showsTyped(text, 2));
	}

	pid_t programPid() const { return std::stoi(contentOf(folder_ / "pid")); }

	std::optional<Process> program_;
};

TEST_F(Run, TheProgramGetsItsVariablesArgumentsAndSignalsAndGivesItsStatus)
{
	outputOf("glcdctl text --control /run/control 'in the way'");
	const std::string glcdctl = "DISPLAY=:0 glcdctl run --control /run/control -- ";
	const Outcome outcome =
		run(glcdctl + R"(sh -c 'echo "$1|$FRAMEBUFFER|$WLR_DRM_DEVICES|${DISPLAY-none}"; )"
	                      R"(exit 7' sh '--help  $x')");
	EXPECT_EQ(outcome.output, "--help  $x|/dev/fb1|/dev/dri/card1|none\n");
	EXPECT_EQ(outcome.status, 7);
	EXPECT_TRUE(
		failedWith(run(glcdctl + "no-such-program"), 2, "cannot run 'no-such-program'"));

	startProgram("trap \"exit 9\" TERM; touch ready; while sleep 0.1; do :; done");
	ASSERT_TRUE(eventuallyTrue([this] { return std::filesystem::exists(folder_ / "ready"); }));
	kill(program_->pid(), SIGTERM);
	EXPECT_EQ(program_->wait().status, 9);
	EXPECT_TRUE(showsText("before"));
}

TEST_F(Run, TheConsoleKeepsOffEvenForAUserWithNoRightToItAndReturnsWhoeverIsKilled)
{
	// Another user might not reach the build.
	outputOf("udevadm settle && chmod 777 . /run/control && cp \"$(command -v glcdctl)\" .",
	         folder_.path());
	for (const bool killBoth : {false, true}) {
		startProgram("exec /bin/sleep 600 <$FRAMEBUFFER",
		             "env PATH=. /usr/bin/setpriv --reuid 65534 "
		             "--regid 65534 --groups video");
		EXPECT_TRUE(shows(Image(size_)));

		const FbdevClient client("/dev/fb1");
		Image image = nextPicture();
		client.draw(image);
		const std::string text = fmt::format("meanwhile {}", killBoth);
		type({{text, 7}}, 2);
		EXPECT_TRUE(stillShows(client, image));

		kill(killBoth ? -program_->pid() : programPid(), SIGKILL);
		const Outcome outcome = program_->wait();
		EXPECT_EQ(outcome.status, 128 + SIGKILL);
		EXPECT_EQ(outcome.errors, "");
		EXPECT_TRUE(showsText(text));
	}
}

TEST_F(Run, AProgramKeepsItsPageAndDepthThroughARestartAndWhatItLeavesIsMended)
{
	startProgram("exec sleep 600");
	const FbdevClient client("/dev/fb1");
	outputOf("fbset -fb /dev/fb1 -depth 16");
	Image image = nextPicture();
	client.draw(image, size_.height);
	ASSERT_EQ(client.pan(size_.height), 0);

	stop();
	start(kRunDaemon);
	EXPECT_TRUE(eventuallyPrints("fgconsole", "2\n"));
	EXPECT_TRUE(stillShows(client, image, size_.height));

	controlTerminal(2, KDSETMODE, KD_GRAPHICS);
	controlTerminal(2, KDSKBMODE, K_OFF);
	kill(programPid(), SIGSEGV);
	EXPECT_EQ(program_->wait().status, 128 + SIGSEGV);
	EXPECT_TRUE(showsTyped("after", 2));
	EXPECT_EQ(client.mode().bits_per_pixel, 32);
	EXPECT_THAT(outputOf("kbd_mode -C /dev/tty2"), testing::HasSubstr("Unicode"));
}

TEST_F(Run, ThePictureReturnsWhereNoConsoleIsActiveAndTheDisplayMayGo)
{
	outputOf("chvt 1");
	startProgram("exec sleep 600");
	EXPECT_TRUE(shows(Image(size_)));
	program_->stop();
	EXPECT_TRUE(showsText("before"));

	startProgram("exec sleep 600 <$FRAMEBUFFER");
	stop();
	start(fmt::format("{} --rotate 90", kRunDaemon));
	EXPECT_EQ(program_->stop().errors, "");
}

TEST_F(Run, AProgramThatNeverOpensThePanelGetsAdvice)
{
	const std::string advice = "start it with 'sudo glcdctl run --terminal --'";
	const std::string glcdctl = "glcdctl run --control /run/control -- ";
	EXPECT_THAT(run(glcdctl + "true").errors, testing::HasSubstr(advice));
	for (const char *device : {"/dev/fb1", "/dev/dri/card1"})
		EXPECT_EQ(run(fmt::format("{}sh -c ': <{}'", glcdctl, device)).errors, "");

	startProgram("exec sleep 600");
	EXPECT_TRUE(eventuallyTrue(
		[&] { return program_->errorsSoFar().find(advice) != std::string::npos; }));
	program_->stop();
}

TEST_F(Run, ATerminalProgramHasATerminalOfItsOwnWhoseFontAndTextGoWithIt)
{
	const Outcome outcome =
		run("COLUMNS=200 TERM=xterm glcdctl run --control /run/control --terminal -- sh -c "
	            "'echo $(tty) $TERM$COLUMNS $(stty size </dev/tty) >seen; "
	            "setfont spleen-6x12; echo no such song >&2; exit 3'",
	            folder_.path());
	EXPECT_EQ(contentOf(folder_ / "seen"), "/dev/tty8 linux 8 25\n");
	EXPECT_EQ(outcome.status, 3);
	EXPECT_THAT(outcome.errors, testing::HasSubstr("left this on the panel: no such song\n"));
	EXPECT_TRUE(showsText("before"));
}

TEST_F(Run, ATerminalThatCannotBeHadIsExplainedAndChangesNothing)
{
	outputOf("udevadm settle && chmod 777 . /run/control && cp \"$(command -v glcdctl)\" .",
	         folder_.path());
	const std::string glcdctl = "./glcdctl run --control /run/control ";
	const auto outcomeOf = [&](const std::string &command) {
		return run(command, folder_.path());
	};
	EXPECT_TRUE(failedWith(outcomeOf("setpriv --reuid 65534 --regid 65534 --groups video " +
	                                 glcdctl + "--terminal -- true"),
	                       1, "run this with sudo"));
	EXPECT_TRUE(failedWith(outcomeOf(glcdctl + "--terminal --font none -- true"), 2, "'none'"));
	EXPECT_TRUE(
		failedWith(outcomeOf(glcdctl + "--font spleen-5x8 -- true"), 2, "add --terminal"));
	EXPECT_TRUE(
		failedWith(outcomeOf(glcdctl + "--terminal -- no-such-program"), 2, "cannot run"));
	EXPECT_EQ(outputOf("fgconsole"), "2\n");
	EXPECT_TRUE(showsText("before"));
}

TEST_F(Run, TheConsoleReturnsFromATerminalWhoseRunIsKilled)
{
	for (const bool killBoth : {false, true}) {
		const auto process = startInTerminal("doomed");
		ASSERT_TRUE(eventuallyPrints("pgrep -c -r R,S,D glcd-deputy", "1\n"));
		controlTerminal(0, KDSETMODE, KD_GRAPHICS);
		controlTerminal(0, VT_LOCKSWITCH, 0);
		kill(process->pid(), SIGSTOP);
		if (killBoth)
			kill(std::stoi(contentOf(folder_ / "doomed")), SIGKILL);
		process->stop(SIGKILL);
		expectConsole(fmt::format("back {}", killBoth));
		EXPECT_TRUE(eventuallyPrints("pgrep -r R,S,D 'sleep|glcd-deputy'", ""));
	}
}

// systemd kills all of a unit's processes at once.
TEST_F(Run, ATerminalThatNobodyCouldGiveBackIsLeftByTheNextRunOrDaemon)
{
	for (const bool restarts : {false, true}) {
		const auto process = startInTerminal("doomed");
		ASSERT_TRUE(eventuallyPrints("pkill -KILL -r R,S,D glcd-deputy && echo killed",
		                             "killed\n"));
		process->stop(SIGKILL);
		kill(std::stoi(contentOf(folder_ / "doomed")), SIGKILL);
		ASSERT_EQ(outputOf("fgconsole"), "8\n");

		if (restarts) {
			stop();
			start(kRunDaemon);
		} else {
			startInTerminal("later")->stop();
		}
		expectConsole(fmt::format("back {}", restarts));
	}
}

TEST_F(Run, OfTwoTerminalProgramsTheLaterShowsWhicheverEndsFirst)
{
	for (const bool firstEndsFirst : {false, true}) {
		const auto first = startInTerminal("first");
		const auto second = startInTerminal("second");
		(firstEndsFirst ? first : second)->stop();
		EXPECT_EQ(outputOf("fgconsole"), firstEndsFirst ? "9\n" : "8\n");
		EXPECT_TRUE(showsText(firstEndsFirst ? "second" : "first"));
		(firstEndsFirst ? second : first)->stop();
		expectConsole(fmt::format("back {}", firstEndsFirst));
	}
}

TEST_F(Run, AGraphicalProgramKeepsItsPictureWhenAnEarlierOneEnds)
{
	Process first(
		"exec glcdctl run --control /run/control -- sh -c 'touch first; exec sleep 600'",
		folder_.path());
	ASSERT_TRUE(eventuallyTrue([this] { return std::filesystem::exists(folder_ / "first"); }));
	startProgram("exec sleep 600");
	const FbdevClient client("/dev/fb1");
	Image image = nextPicture();
	client.draw(image);

	first.stop();
	EXPECT_TRUE(stillShows(client, image));
	program_->stop();
	EXPECT_TRUE(showsText("before"));
}

TEST_F(Run, WhatProgramsLeaveRunningLivesOnAndUsesUpNoTerminal)
{
	for (unsigned round = 0; round < 6; round++)
		outputOf(
			R"(glcdctl run --control /run/control --terminal -- sh -c 'trap "" HUP; sleep 601 &')");
	EXPECT_TRUE(eventuallyPrints("pgrep -cxf 'sleep 601'", "6\n"));
	startInTerminal("seventh")->stop();
	expectConsole("back");
	outputOf("pkill -xf 'sleep 601'");
}

TEST_F(Run, ATerminalProgramKeepsTheStreamsThatWereRedirected)
{
	folder_.write("streams",
	              "for n in 0 1 2; do test -t $n && s=${s}t || s=${s}-; done; echo $s >seen");
	const auto terminalsOf = [this](const std::string &before, const std::string &after) {
		outputOf(before + " glcdctl run --control /run/control --terminal -- sh streams " +
		                 after,
		         folder_.path());
		return contentOf(folder_ / "seen");
	};

	// From a shell, and from a service.
	EXPECT_EQ(terminalsOf("", "</dev/tty3 >/dev/tty3 2>answer"), "tt-\n");
	EXPECT_EQ(terminalsOf("", "</dev/tty3 >out 2>answer"), "t--\n");
	EXPECT_EQ(terminalsOf("echo |", "2>/dev/tty3 | cat"), "--t\n");
	EXPECT_EQ(terminalsOf("", "2>&1 >/dev/null | cat"), "tt-\n");

	// As ssh starts it without -t.
	EXPECT_EQ(terminalsOf("echo |", "2>&1 | cat"), "ttt\n");
	EXPECT_EQ(terminalsOf("echo |", "<streams 2>answer | cat"), "-t-\n");
}

TEST_F(Run, TheLastWordsOfAProgramHaveNoFramesAndAreNotRepeatedAfterASignal)
{
	const std::string glcdctl = "exec glcdctl run --control /run/control --terminal -- sh -c ";
	EXPECT_THAT(run(glcdctl + R"('printf "┌─21°C─┐\n│bad│"; exit 1')").errors,
	            testing::EndsWith("left this on the panel: 21°C bad\n"));

	Process menu(
		glcdctl +
		R"('trap "exit 1" TERM; printf "\033[?25lmenu"; while sleep 0.1; do :; done')");
	ASSERT_TRUE(showsText("menu"));
	kill(menu.pid(), SIGTERM);
	EXPECT_EQ(menu.wait().errors, "");
}

TEST_F(Run, LayersThatCoverThePanelGiveWayUntilRunEndsEvenThroughARestart)
{
	const std::string daemon = fmt::format("{} --glass negative", kRunDaemon);
	stop();
	start(daemon);

	folder_.write("half.ppm", toPpm(Image({128, 32}, kWhite)));
	folder_.write("dot.ppm", toPpm(Image({8, 8}, kWhite)));
	const std::string show = "exec glcdctl --control /run/control show ";
	const Process upper(show + "half.ppm --follow --layer upper --area 128x32+0+0",
	                    folder_.path());
	const Process lower(
		show + "half.ppm --follow --layer lower --area 128x32+0+32 --priority -1",
		folder_.path());
	const Image white(size_, kWhite);
	ASSERT_TRUE(shows(white)) << upper.errorsSoFar();

	const auto process = startInTerminal("seen");
	stop();
	start(daemon);
	EXPECT_TRUE(eventuallyPrints(
		"glcdctl --control /run/control status --json | grep -o -e upper -e lower | sort",
		"lower\nupper\n"));
	EXPECT_TRUE(showsText("seen"));

	outputOf(show + "dot.ppm --layer later --area 8x8+100+40", folder_.path());
	Image expected = asOnGlass(typeset({{"seen", 7}}, size_));
	fill(expected, 100, 40, {8, 8}, kWhite);
	EXPECT_TRUE(shows(expected));
	process->stop(SIGKILL);
	EXPECT_TRUE(shows(white));

	outputOf("glcdctl --control /run/control resume --layer later");
	startProgram("exec sleep 600");
	EXPECT_TRUE(shows(Image(size_)));
	program_->stop();
	EXPECT_TRUE(shows(white));
}

// SDL 1.2 takes a terminal of its own.
TEST_F(Run, AProgramOfSdl1Shows)
{
	folder_.write("white.py", R"(import ctypes, time
sdl = ctypes.CDLL("libSDL-1.2.so.0")
sdl.SDL_SetVideoMode.restype = ctypes.c_void_p
assert sdl.SDL_Init(0x100020) == 0
sdl.SDL_ShowCursor(0)
screen = ctypes.c_void_p(sdl.SDL_SetVideoMode(128, 64, 32, 0))
assert screen
while True:
    sdl.SDL_FillRect(screen, None, 0xffffff)
    sdl.SDL_Flip(screen)
    time.sleep(0.5)
)");
	startProgram("exec python3 white.py");
	EXPECT_TRUE(shows(Image(size_, kWhite))) << program_->errorsSoFar();
	program_->stop(SIGKILL);
	expectConsole("back");
}

// Xorg does this, and may be killed. A desktop that somebody starts meanwhile does it too.
TEST_F(Run, ANewTerminalInGraphicsModeIsLeftOnlyIfItsProgramHasGone)
{
	for (const bool hasGone : {false, true}) {
		outputOf("chvt 2");
		startProgram("exec sleep 600");
		outputOf(hasGone ? "chvt 7" : "chvt 8");
		UniqueFd owner = openFile("/dev/tty0", O_RDWR);
		controlTerminal(0, KDSETMODE, KD_GRAPHICS);
		if (hasGone)
			owner = {};

		program_->stop();
		EXPECT_TRUE(eventuallyPrints("fgconsole", hasGone ? "2\n" : "8\n"));
		if (!hasGone)
			controlTerminal(8, KDSETMODE, KD_TEXT);
	}
	EXPECT_TRUE(showsTyped("after", 2));
}

// That framebuffer lacks our ioctl, as the module of release 0.1 does.
TEST_F(Run, OnAMirroredFramebufferTheTerminalIsSilencedInstead)
{
	stop();
	outputOf(fmt::format("chvt 2 && setfont -C /dev/tty2 {}", kFont));
	start("--module wg12864b --source fb:/dev/fb0 --fit crop --control /run/control");
	startProgram("exec sleep 600");

	const FbdevClient client("/dev/fb0");
	Image image = nextPicture();
	client.draw(image);
	type({{"meanwhile", 7}}, 2);
	EXPECT_TRUE(stillShows(client, image));

	program_->stop();
	EXPECT_TRUE(showsText("meanwhile"));
}

} // namespace
} // namespace glcd::test
