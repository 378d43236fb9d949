// SPDX-License-Identifier: MIT
// glcdctl text, gauge and graph, on the simulated glass of a running daemon.

#include <gmock/gmock.h>

#include "base/file.h"
#include "charts/charts.h"
#include "support/images.h"
#include "support/process.h"
#include "support/text.h"

namespace glcd::test {
namespace {

class Drawing : public testing::Test
{
protected:
	static constexpr Size kSize{128, 64};

	void start(const std::string &module = "wg12864b")
	{
		daemon_.emplace("exec glcdd --board pi --bus sim --source file:fb --control socket "
		                "--snapshot glass.png --module " +
		                        module,
		                folder_.path());
		ASSERT_TRUE(eventuallyTrue([this] { return ctl("status").status == 0; }))
			<< daemon_->errorsSoFar();
	}

	Outcome ctl(const std::string &arguments, const std::string &input = "") const
	{
		folder_.write("input", input);
		return run("glcdctl --control socket <input " + arguments, folder_.path());
	}

	Image after(const std::string &arguments, const std::string &input = "") const
	{
		const Outcome outcome = ctl(arguments, input);
		EXPECT_EQ(outcome.status, 0) << outcome.errors;
		return readPng(folder_ / "glass.png").value();
	}

	void openPipeTo(const std::string &arguments)
	{
		outputOf("mkfifo pipe", folder_.path());
		reader_.emplace("exec glcdctl --control socket <pipe " + arguments, folder_.path());
		pipe_ = openOutput(folder_ / "pipe");
	}

	testing::AssertionResult showsAfterWriting(std::string_view bytes, const Image &image) const
	{
		writeAll(pipe_, bytes, "pipe");
		return eventuallyShows(folder_ / "glass.png", image);
	}

	int closePipe()
	{
		pipe_ = {};
		return reader_->wait().status;
	}

	TempDir folder_;
	std::optional<Process> daemon_;
	std::optional<Process> reader_;
	UniqueFd pipe_;
};

TEST_F(Drawing, AProgressLineShowsBeforeItEnds)
{
	start();
	openPipeTo("text --replace --font spleen-5x8");
	EXPECT_TRUE(showsAfterWriting("copy 10%\rcopy \x1b[32m55%\x1b[m\r",
	                              typeset({{"copy 55%", 15}}, kSize)));
	EXPECT_TRUE(showsAfterWriting("done\n", typeset({{"done", 15}}, kSize)));
	EXPECT_EQ(closePipe(), 0);
}

TEST_F(Drawing, APageReplacesTheOneBefore)
{
	start();
	openPipeTo("text --pages --font-size 8");
	EXPECT_TRUE(showsAfterWriting("a\nb\nc\n\fd\n",
	                              typeset({{"a", 15}, {"b", 15}, {"c", 15}}, kSize)));
	EXPECT_TRUE(showsAfterWriting("e\n\f", typeset({{"d", 15}, {"e", 15}}, kSize)));
	EXPECT_EQ(closePipe(), 0);
}

TEST_F(Drawing, APageThatClearBeginsShowsWithoutWaitingForTheNext)
{
	start();
	openPipeTo("text --pages --font-size 8");
	EXPECT_TRUE(
		showsAfterWriting("\x1b[H\x1b[Ja\nb\n", typeset({{"a", 15}, {"b", 15}}, kSize)));
	EXPECT_TRUE(showsAfterWriting("\x1b[H\x1b[Jc\n", typeset({{"c", 15}}, kSize)));
	EXPECT_EQ(closePipe(), 0);
}

TEST_F(Drawing, TextThatIsNotUtf8GetsOneHint)
{
	start();
	EXPECT_TRUE(failedWith(ctl("text", "K\xf6ln\nM\xfcnchen\n"), 0, "is not UTF-8"));
	EXPECT_TRUE(failedWith(ctl("text K\xf6ln"), 0, "is not UTF-8"));
	EXPECT_EQ(ctl("text", "Köln\x01\u009b\n").errors, "");
}

TEST_F(Drawing, AStyleThatTheFontLacksIsReported)
{
	start();
	for (const char *name : {"Unifont:bold", "Unifont:italic", "'DejaVu Sans:style=Gothic'"})
		EXPECT_TRUE(
			failedWith(ctl(fmt::format("text --font {} a", name)), 0, "in that style"))
			<< name;
	EXPECT_EQ(ctl("text --font 'DejaVu Sans:bold' a").errors, "");
}

TEST_F(Drawing, AMarqueeKeepsRunningOnlyIfItMoves)
{
	start();
	EXPECT_TRUE(sameImage(after("text --marquee --font-size 8 short"),
	                      typeset({{"short", 15}}, kSize)));

	// Only the letters that begin out of sight reach the bottom row.
	openPipeTo("text --marquee --font-size 8");
	writeAll(pipe_, std::string(26, 'x') + std::string(99, 'g'), "pipe");
	pipe_ = {};
	EXPECT_TRUE(eventuallyTrue([this] {
		const Image glass = readPng(folder_ / "glass.png").value();
		return windowOf(glass, 0, 7, {128, 1}) != Image({128, 1});
	}));
	EXPECT_EQ(reader_->stop().status, 128 + SIGTERM);
}

TEST_F(Drawing, AMarqueeFromAPipeShowsItsNewestLines)
{
	start();
	EXPECT_TRUE(sameImage(
		windowOf(after("text --marquee --font-size 8 --area 128x16+0+0", "a\nb\nc\nd\n"), 0,
	                 0, {128, 16}),
		typeset({{"c", 15}, {"d", 15}}, {128, 16})));
}

TEST_F(Drawing, RunningCommandsDrawAgainForAPanelThatHasBeenTurned)
{
	folder_.write("config", "");
	start("wg12864b --glass negative --config config");
	const auto turnTo = [this](unsigned degrees) {
		folder_.write("config", fmt::format("rotate = {}\n", degrees));
		ASSERT_EQ(ctl("reload").status, 0);
	};

	std::string log;
	std::vector<Line> lines;
	for (char letter = 'a'; letter <= 'p'; letter++) {
		log += {letter, '\n'};
		lines.push_back({{letter}, 15});
	}
	const Image wide = typeset({lines.begin() + 8, lines.end()}, kSize);
	openPipeTo("text --font-size 8");
	EXPECT_TRUE(showsAfterWriting(log, wide));
	turnTo(90);
	EXPECT_TRUE(eventuallyShows(folder_ / "glass.png", rotated(typeset(lines, {64, 128}), 90)));
	EXPECT_EQ(closePipe(), 0);

	outputOf("pbmmake -white 2 1 >picture", folder_.path());
	const Process follower("exec glcdctl --control socket show --follow picture",
	                       folder_.path());
	Image band(kSize);
	fill(band, 48, 0, {32, 64}, kWhite);
	EXPECT_TRUE(eventuallyShows(folder_ / "glass.png", band));
	turnTo(0);
	EXPECT_TRUE(eventuallyShows(folder_ / "glass.png", Image(kSize, kWhite)));
}

TEST_F(Drawing, TextMayHaveAFrameAndALabel)
{
	start();
	EXPECT_EQ(after("text --align center hi").at(2, 1), kBlack);
	const Image framed = after("text --align center --frame hi");
	EXPECT_EQ(framed.at(2, 1), kWhite);
	EXPECT_NE(after("text --align center --frame --label Alert hi"), framed);
	EXPECT_NE(after("text --align center --frame ho"), framed);
}

TEST_F(Drawing, ATftObeysColours)
{
	start("wf28e");
	const Image text = after("text --color blue", "a\x1b[38;5;196mb");
	EXPECT_THAT(text.pixels, testing::IsSupersetOf({0x0000ffU, 0xff0000U}));
	EXPECT_EQ(after("gauge --color green 100").at(120, 160), 0x00ff00U);
}

TEST_F(Drawing, AGaugeTakesAnArgumentOrFollowsAPipe)
{
	start();
	EXPECT_TRUE(sameImage(after("gauge 25%"), drawGauge(kSize, 0.25, {})));
	EXPECT_TRUE(sameImage(after("gauge --min=-20 --max 20 --invert -- -10"),
	                      drawGauge(kSize, 0.25, {kBlack, kWhite})));

	openPipeTo("gauge");
	EXPECT_TRUE(showsAfterWriting("10\n50\n7", drawGauge(kSize, 0.5, {})));
	EXPECT_TRUE(showsAfterWriting("00\n", drawGauge(kSize, 1, {})));
	EXPECT_EQ(closePipe(), 0);
}

TEST_F(Drawing, AGraphGrowsFromTheRightAndSpreadsAtTheEnd)
{
	start();
	const std::vector<double> values{1, 4, 2};
	EXPECT_TRUE(sameImage(after("graph --points 5 --max 8", "1 4 2"),
	                      drawGraph(kSize, {values}, 5, {0, 8}, {})));

	openPipeTo("graph");
	EXPECT_TRUE(showsAfterWriting("1\n4\n2\n", drawGraph(kSize, {values}, 128, {0, 4}, {})));
	EXPECT_EQ(closePipe(), 0);
	EXPECT_TRUE(
		eventuallyShows(folder_ / "glass.png", drawGraph(kSize, {values}, 3, {0, 4}, {})));
}

TEST_F(Drawing, BadInputLeavesThePictureAlone)
{
	start();
	const Image before = after("text before");
	for (const auto &[arguments, words] : std::vector<std::pair<std::string, std::string>>{
		     {"gauge nan", "'nan' is not valid"},
		     {"gauge --min 100 100", "is empty"},
		     {"graph --max high", "--max: 'high'"},
		     {"graph --points 1", "from 2 to"},
		     {"graph", "no number"},
		     {"text --pages a", "for standard input"},
		     {"text --marquee --for 1 a", "leave one out"},
		     {"text --font-size 0 a", "from 5 to"},
		     {"text --font input a", "is damaged"},
		     {"text --area 4x4+0+0 a", "too few for text"},
		     {"text --area 99x12+0+0 --font 9x15 a", "larger than"}})
		EXPECT_TRUE(failedWith(ctl(arguments), 2, words)) << arguments;
	EXPECT_TRUE(sameImage(after("status"), before));
}

} // namespace
} // namespace glcd::test
