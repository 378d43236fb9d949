// SPDX-License-Identifier: MIT
// Layers, diagnoses and restarts, through glcdctl and on the glass of a running daemon.

#include <filesystem>

#include <gmock/gmock.h>

#include "base/file.h"
#include "control/client.h"
#include "hardware/glass_colors.h"
#include "service/layers.h"
#include "sim/preview.h"
#include "support/process.h"
#include "support/rig.h"

namespace glcd::test {
namespace {

using testing::HasSubstr;

class Layered : public testing::Test
{
protected:
	static constexpr Size kGlass{128, 64};

	void SetUp() override
	{
		drawSource();
		configure("");
		folder_.write("white.ppm", toPpm(Image({30, 10}, kWhite)));
		start();
		ASSERT_TRUE(shows(source_)) << daemon_->errorsSoFar();
	}

	void configure(const std::string &more) const
	{
		folder_.write("conf",
		              "module = wg12864b\nglass = negative\nsource = file:fb\n" + more);
	}
	void start()
	{
		daemon_.emplace("exec glcdd --config conf --board pi --bus sim --control socket "
		                "--snapshot glass.png",
		                folder_.path());
	}
	void drawSource()
	{
		source_ = frames_.next();
		folder_.write("fb", {reinterpret_cast<const char *>(source_.pixels.data()),
		                     4 * source_.pixels.size()});
	}

	Outcome ctl(const std::string &arguments) const
	{
		return run("glcdctl --control socket " + arguments, folder_.path());
	}
	std::string tell(const std::string &arguments) const
	{
		return outputOf("glcdctl --control socket " + arguments, folder_.path());
	}
	reply::Status status() const { return ask(folder_ / "socket", request::Status{}); }
	Image glass() const { return readPng(folder_ / "glass.png").value(); }
	testing::AssertionResult shows(const Image &image) const
	{
		return eventuallyShows(folder_ / "glass.png", image);
	}
	Image sourceWithBox(unsigned x, unsigned y) const
	{
		Image image = source_;
		fill(image, x, y, {30, 10}, kWhite);
		return image;
	}

	TempDir folder_;
	RandomFrames frames_{kGlass, true, 1};
	Image source_;
	std::optional<Process> daemon_;
};

TEST_F(Layered, TheSourceGoesOnBeneathALayerThatOutlastsNightAndReload)
{
	tell("show white.ppm --layer box --area 30x10+5+3 --priority -2");
	EXPECT_TRUE(shows(sourceWithBox(5, 3)));
	drawSource();
	EXPECT_TRUE(shows(sourceWithBox(5, 3)));

	tell("blank");
	tell("show white.ppm --layer box --area 30x10+98+54");
	EXPECT_THAT(tell("status"), HasSubstr("Layer:       box, 30x10+98+54, priority -2\n"));
	configure("rotate = 180\n");
	tell("reload");
	EXPECT_TRUE(shows(Image(kGlass)));
	tell("blank off");
	EXPECT_TRUE(shows(rotated(sourceWithBox(98, 54), 180)));

	tell("resume --layer box");
	EXPECT_TRUE(shows(rotated(source_, 180)));
}

TEST_F(Layered, AnAlertHidesATextThatChangesAndThenLeaves)
{
	tell("text 62");
	const Image newest = glass();
	tell("text 61");
	tell("text --for 1000 --layer alert FIRE");
	const Image alert = glass();
	tell("text 62");
	EXPECT_TRUE(sameImage(glass(), alert));
	EXPECT_GT(status().layers.back().seconds, 900);

	tell("text --for 0.2 --layer alert FIRE");
	EXPECT_TRUE(shows(newest));
	tell("text --for 1000 FIRE");
	tell("resume");
	EXPECT_TRUE(shows(source_));
}

TEST_F(Layered, BadOptionsChangeNothing)
{
	for (const auto &[options, words] :
	     {std::pair("--area 30x10+99+0", "reaches off the glass; keep within 128x64"),
	      std::pair("--area 30x10", "use WIDTHxHEIGHT+X+Y"),
	      std::pair("--area 0x10+0+0", "not valid"), std::pair("--area 30+10+0x0", "not valid"),
	      std::pair("--area 4x4+4294967295+0", "not valid"),
	      std::pair("--for 0", "--for: '0' is not valid"), std::pair("--for nan", "not valid"),
	      std::pair("--priority high", "use a whole number"),
	      std::pair("--layer \"$(printf 'a\\nb')\"", "cannot name a layer")})
		EXPECT_TRUE(failedWith(ctl(std::string("text hi ") + options), 2, words))
			<< options;
	EXPECT_TRUE(status().layers.empty());
	EXPECT_TRUE(shows(source_));
}

TEST_F(Layered, TheStatusOfAFullStackFitsTheProtocol)
{
	for (size_t index = 0; index < LayerStack::kMostLayers; index++)
		ask(folder_ / "socket", request::Show{.image = Image({10, 10}),
		                                      .layer = fmt::format("{:\">40}", index),
		                                      .x = 100,
		                                      .y = 50,
		                                      .priority = -2'000'000'000,
		                                      .seconds = 99'999'999,
		                                      .wake = true});
	EXPECT_TRUE(failedWith(ctl("text --layer more hi"), 2, "the limit is 64 layers"));
	EXPECT_EQ(status().layers.size(), LayerStack::kMostLayers);
}

TEST_F(Layered, APipeOutlivesARestartAndPutsItsPictureBack)
{
	const std::string text = "text --replace --layer line --area 64x16+8+8";
	outputOf("mkfifo pipe; echo two | glcdctl --control socket " + text, folder_.path());
	const Image two = glass();

	Process follower("glcdctl --control socket " + text + " <pipe", folder_.path());
	UniqueFd pipe = openOutput(folder_ / "pipe");
	writeAll(pipe, "one\n", "pipe");
	ASSERT_TRUE(eventuallyTrue([&] { return glass() != two; }));

	// The first restart has a line to catch up with, and the second has none.
	for (const char *meanwhile : {"two\n", ""}) {
		daemon_->stop();
		std::filesystem::remove(folder_ / "glass.png");
		writeAll(pipe, meanwhile, "pipe");
		start();
		EXPECT_TRUE(shows(two));
	}
	pipe = {};
	EXPECT_EQ(follower.wait().status, 0);
}

TEST_F(Layered, AMeasurementOutlastsATextAndGivesEverythingBack)
{
	tell("show white.ppm --area 30x10+0+0");
	ask(folder_ / "socket", request::Probe{"d0"});
	tell("text 12:00");
	tell("resume --layer plain");
	EXPECT_EQ(status().state, PanelState::Probing);
	tell("pins d0 --seconds 0");
	EXPECT_TRUE(shows(sourceWithBox(0, 0)));

	tell("blank");
	tell("pins d0 --seconds 0");
	EXPECT_EQ(status().state, PanelState::Blank);
	EXPECT_TRUE(shows(Image(kGlass)));
}

TEST_F(Layered, AReloadThatFailsKeepsTheTextAndTheDaemon)
{
	tell("text 12:00");
	const Image text = glass();
	configure("trace = absent/trace.vcd\n");
	EXPECT_TRUE(failedWith(ctl("reload"), 2, "absent/trace.vcd"));
	EXPECT_TRUE(shows(text));

	configure("");
	std::filesystem::resize_file(folder_ / "fb", 4096);
	EXPECT_TRUE(failedWith(ctl("reload"), 1, "has 4096 bytes"));
	EXPECT_TRUE(shows(text));
	drawSource();
	tell("resume");
	EXPECT_TRUE(shows(source_));
}

TEST_F(Layered, WatchFollowsTheGlassThroughARestartAndRestoresTheCursor)
{
	EXPECT_TRUE(failedWith(ctl("watch"), 2, "needs a terminal"));
	outputOf("mkfifo keys; touch seen", folder_.path());
	Process terminal("script -qefc 'stty cols 128 rows 40; exec glcdctl --control socket "
	                 "watch' seen <keys",
	                 folder_.path());
	const UniqueFd keys = openOutput(folder_ / "keys");
	size_t before = 0;
	const auto draws = [&](const Image &image, bool isPositive = false) {
		const std::vector<std::string> lines =
			sim::drawAsText(image, {128, 37},
		                        glassColorsOf(findModule("wg12864b"), "", isPositive, {}));
		const auto result = eventuallyTrue([&] {
			const std::string seen = contentOf(folder_ / "seen").substr(before);
			return seen.find(lines[2]) != std::string::npos;
		});
		before = contentOf(folder_ / "seen").size();
		return result;
	};

	EXPECT_TRUE(draws(source_));
	tell("show white.ppm --area 30x10+5+3");
	EXPECT_TRUE(draws(sourceWithBox(5, 3)));
	daemon_->stop();
	EXPECT_TRUE(draws(Image(kGlass)));
	start();
	EXPECT_TRUE(draws(source_));
	folder_.write("conf", "module = wg12864b\nglass = positive\nsource = file:fb\n");
	tell("reload");
	EXPECT_TRUE(draws(source_, true));

	writeAll(keys, "\x03", "keys");
	const Outcome outcome = terminal.wait();
	EXPECT_EQ(outcome.status, 0);
	EXPECT_THAT(outcome.output, testing::EndsWith("\x1b[?25h"));
}

TEST_F(Layered, ThePythonExampleDrawsItsBar)
{
	outputOf("env PYTHONPATH=" GLCDD_BINARY_DIR "/python " GLCDD_SOURCE_DIR
	         "/examples/layer.py 25 socket",
	         folder_.path());
	fill(source_, 0, 56, {128, 8}, kBlack);
	fill(source_, 0, 56, {32, 8}, kWhite);
	EXPECT_TRUE(shows(source_));
}

} // namespace
} // namespace glcd::test
