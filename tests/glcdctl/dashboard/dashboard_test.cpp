// SPDX-License-Identifier: MIT
// Runs glcdctl dashboard as a user would, with its keys from a pipe.

#include <gmock/gmock.h>

#include "base/file.h"
#include "base/text.h"
#include "control/client.h"
#include "support/images.h"
#include "support/process.h"

namespace glcd::test {
namespace {

using testing::HasSubstr;

// These pages have no titles, and so no clock.
constexpr const char *kTwoPages =
	"turn = 0\n[gauge RAM]\nvalue = 38\n[page]\n[big Tank]\nvalue = 61\n";

class RunningDashboard : public testing::Test
{
protected:
	void SetUp() override { startDaemon(); }

	void startDaemon(const std::string &options = "")
	{
		daemon_.emplace(
			"exec glcdd --board pi --bus none --module wg12864b --source file:fb "
			"--control socket " +
				options,
			folder_.path());
		ASSERT_TRUE(eventuallyTrue([this] { return ctl("status").status == 0; }));
	}

	Outcome ctl(const std::string &arguments) const
	{
		return run("glcdctl --control socket " + arguments, folder_.path());
	}

	reply::Status status() const { return ask(folder_ / "socket", request::Status{}); }
	Image glass() const { return ask(folder_ / "socket", request::Screenshot{}).image; }

	// The file lies in another folder than the one in which the dashboard is started.
	void start(const std::string &text)
	{
		folder_.write("conf", text);
		outputOf("mkdir -p elsewhere && rm -f keys && mkfifo keys", folder_.path());
		dashboard_.emplace(
			"exec glcdctl --control ../socket dashboard ../conf --keys - <../keys",
			folder_ / "elsewhere");
		keys_ = openOutput(folder_ / "keys");
		ASSERT_TRUE(eventuallyTrue([this] { return !status().layers.empty(); }))
			<< dashboard_->errorsSoFar();
	}

	Image lookOf(const std::string &text)
	{
		start(text);
		Image image = glass();
		EXPECT_EQ(dashboard_->stop().status, 0);
		return image;
	}

	void press(const std::string &names) const { writeAll(keys_, names + "\n", "keys"); }

	testing::AssertionResult comesToShow(const Image &image) const
	{
		return eventually([&] { return sameImage(glass(), image); });
	}

	testing::AssertionResult leaves(const Image &image) const
	{
		return eventuallyTrue([&] { return glass() != image; });
	}

	testing::AssertionResult comesToHold(const std::string &name, const std::string &text) const
	{
		return eventuallyTrue([&] { return readFile(folder_ / name, 999) == text; })
		       << readFile(folder_ / name, 999).value_or("nothing");
	}

	testing::AssertionResult logs(const std::string &words) const
	{
		return eventuallyTrue([&] {
			       return dashboard_->errorsSoFar().find(words) != std::string::npos;
		       })
		       << dashboard_->errorsSoFar();
	}

	TempDir folder_;
	std::optional<Process> daemon_;
	std::optional<Process> dashboard_;
	UniqueFd keys_;
};

TEST_F(RunningDashboard, TurnsInOneFrameOutlivesTheDaemonAndTakesOnlyItsOwnLayer)
{
	start(kTwoPages);
	const Image first = glass();
	const uint64_t frames = status().frames;
	press("next");
	ASSERT_TRUE(leaves(first));
	EXPECT_EQ(status().frames, frames + 1);
	press("up");
	EXPECT_TRUE(comesToShow(first));

	daemon_->stop();
	startDaemon();
	EXPECT_TRUE(comesToShow(first));
	daemon_->stop();
	startDaemon("--rotate 90");
	EXPECT_TRUE(eventuallyTrue([this] {
		const auto layers = status().layers;
		return !layers.empty() && layers.front().size == Size{64, 128} &&
		       layers.front().priority == -1;
	}));

	ctl("text --layer mine hi");
	EXPECT_EQ(dashboard_->stop().status, 0);
	EXPECT_THAT(status().layers,
	            testing::ElementsAre(testing::Field(&reply::Status::Layer::name, "mine")));
}

TEST_F(RunningDashboard, PagesTurnByThemselves)
{
	const Image first = lookOf(kTwoPages);
	start("turn = 0.5" + std::string(kTwoPages).substr(8));
	EXPECT_TRUE(leaves(first));
	EXPECT_TRUE(comesToShow(first));
}

TEST_F(RunningDashboard, TheFirstKeyOnlyWakesADarkPanel)
{
	start(kTwoPages);
	const Image first = glass();
	ctl("blank on");
	press("next");
	ASSERT_TRUE(eventuallyTrue([this] { return !status().isDark(); }));
	EXPECT_TRUE(sameImage(glass(), first));
}

TEST_F(RunningDashboard, AValueLooksTheSameFromAnySourceUntilItIsStale)
{
	const Image low = lookOf("[gauge Level]\nvalue = 20");
	folder_.write("level", "tank 2: 20 l\n");
	for (const char *source : {"file = level", "run = cat level", "follow = tail -f level"}) {
		start(fmt::format("[gauge Level]\n{}\nfield = 2", source));
		EXPECT_TRUE(comesToShow(low)) << source;
		dashboard_->stop();
	}

	start("[gauge Level]\nfollow = while sleep 0.1; do cat live; done\nstale = 1");
	folder_.write("live", "20\n");
	EXPECT_TRUE(comesToShow(low));
	folder_.write("live", "");
	EXPECT_TRUE(leaves(low));
}

TEST_F(RunningDashboard, APictureFollowsItsFile)
{
	start("[picture]\nvalue = dots.ppm\nevery = 0.1");
	EXPECT_TRUE(logs("no picture file"));
	for (const Color color : {kBlack, kWhite}) {
		replaceFile(folder_ / "dots.ppm", toPpm(Image({8, 8}, color)), Durability::Cached);
		EXPECT_TRUE(eventuallyTrue([&] {
			const Image middle = windowOf(glass(), 48, 16, {32, 32});
			return middle ==
			       Image(middle.size,
			             status().glass == Glass::Positive ? color ^ kWhite : color);
		}));
	}
}

TEST_F(RunningDashboard, ABadCommandHarmsOnlyItsRowAndIsLoggedOnce)
{
	folder_.write("title", "$(touch bad) `touch bad`; touch bad");
	start("[text A]\nrun = echo >>tries; echo oh >&2; exit 3\nevery = 0.1\n"
	      "[text B]\nrun = yes\n[text C]\nfollow = yes\n[text D]\nfollow = echo 1\n"
	      "[gauge E]\nvalue = 1 of 2\n[text F]\nfile = title\n");
	for (const char *words : {"line 1 (A): the command failed with status 3: oh",
	                          "(B): the command prints too much", "(D): the command has ended",
	                          "(E): '1 of 2' has several numbers; choose one with field ="})
		EXPECT_TRUE(logs(words));
	EXPECT_TRUE(eventuallyTrue([this] { return contentOf(folder_ / "tries").size() > 2; }));
	EXPECT_EQ(linesOf(dashboard_->stop().errors).size(), 4U);
	EXPECT_FALSE(pathExists(folder_ / "bad"));
}

TEST_F(RunningDashboard, NoCommandOutlivesIt)
{
	for (const int signal : {SIGTERM, SIGKILL}) {
		folder_.write("held", "");
		start("[text A]\nfollow = trap '' TERM PIPE; exec 9>lock; flock 9; echo yes >held; "
		      "sleep 999 | cat");
		ASSERT_TRUE(comesToHold("held", "yes\n"));
		dashboard_->stop(signal);
		EXPECT_TRUE(eventuallyTrue(
			[this] { return run("flock -n lock true", folder_.path()).status == 0; }));
	}
}

TEST_F(RunningDashboard, KeysWorkAMenuThatScrolls)
{
	std::string menu = "turn = 0\n[text Hello]\n";
	for (int number = 1; number <= 12; number++)
		menu += fmt::format("[button B{0}]\npress = echo {0} >>log\n", number);
	start(menu + "[button Off]\npress = echo off >>log\nconfirm = true\n"
	             "[page]\n[button Play]\npress = echo play >>log\nkey = playpause\n");
	const Image idle = glass();
	press("ok");
	ASSERT_TRUE(leaves(idle));
	press("previous");
	EXPECT_TRUE(comesToShow(idle));

	press("ok ok");
	EXPECT_TRUE(comesToHold("log", "1\n"));
	press("next next next next next next next next next next next next ok next previous ok");
	EXPECT_TRUE(comesToHold("log", "1\n12\n"));
	press("next ok ok");
	EXPECT_TRUE(comesToHold("log", "1\n12\noff\n"));
	press("next KEY_PLAYPAUSE");
	EXPECT_TRUE(comesToHold("log", "1\n12\noff\nplay\n"));
	EXPECT_TRUE(comesToShow(idle));
}

TEST_F(RunningDashboard, AGaugeIsSetWithinItsScaleAndThenFollowsItsSource)
{
	const std::string gauge =
		"[gauge Volume]\nfile = volume\nevery = 0.1\nstep = 10\nset = echo $VALUE >volume";
	const Image low = lookOf("[gauge Volume]\nvalue = 5\nset = :");
	folder_.write("volume", "75\n");
	start(gauge);
	press("ok ok next");
	EXPECT_TRUE(comesToHold("volume", "85\n"));
	press("next next next previous");
	EXPECT_TRUE(comesToHold("volume", "90\n"));
	press("ok next");
	folder_.write("volume", "5\n");
	EXPECT_TRUE(comesToShow(low));
}

TEST_F(RunningDashboard, ABadFileOnSighupLeavesTheGoodOneRunning)
{
	const Image other = lookOf("[text New]");
	start(kTwoPages);
	const Image first = glass();
	folder_.write("conf", "[text A]\nraed = cpu");
	kill(dashboard_->pid(), SIGHUP);
	EXPECT_TRUE(logs("line 2"));
	EXPECT_TRUE(sameImage(glass(), first));
	EXPECT_TRUE(failedWith(ctl("dashboard conf --check"), 2, "'raed'"));

	folder_.write("conf", "[text New]");
	kill(dashboard_->pid(), SIGHUP);
	EXPECT_TRUE(comesToShow(other));
	EXPECT_THAT(ctl("dashboard conf --check").output, HasSubstr("fit 128x64"));
	EXPECT_TRUE(failedWith(ctl("dashboard conf --check --area 99x8+0+0"), 2, "does not fit"));
}

TEST_F(RunningDashboard, ALongValueRuns)
{
	start("[text Title]\nvalue = The long way round the northern lakes");
	EXPECT_TRUE(leaves(glass()));
}

TEST_F(RunningDashboard, TheCommandsForNumbersTakeTheSameWidgets)
{
	const auto after = [this](const std::string &input, const std::string &arguments) {
		folder_.write("input", input);
		EXPECT_EQ(ctl(arguments + " <input").status, 0) << arguments;
		return glass();
	};
	EXPECT_TRUE(sameImage(after("", "gauge 101"), after("", "gauge 100")));
	EXPECT_TRUE(sameImage(after("a=1 b=40\n", "gauge --field b --label B"),
	                      after("", "gauge --label B 40")));
	EXPECT_TRUE(sameImage(after("1010 1020", "graph --min auto"), after("0 10", "graph")));
	EXPECT_NE(after("1 5\n2 4\n", "graph --series"), after("1 5\n2 4\n", "graph"));
}

} // namespace
} // namespace glcd::test
