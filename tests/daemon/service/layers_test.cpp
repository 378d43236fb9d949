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

	std::vector<std::string> names() const
	{
		std::vector<std::string> all;
		for (const reply::Status::Layer &layer : status().layers)
			all.push_back(layer.isHidden ? "(" + layer.name + ")" : layer.name);
		return all;
	}
	testing::AssertionResult stackBecomes(const std::vector<std::string> &expected) const
	{
		return eventuallyTrue([&] { return names() == expected; });
	}
	void restart()
	{
		daemon_->stop();
		std::filesystem::remove(folder_ / "glass.png");
		start();
		ASSERT_TRUE(eventuallyTrue([this] { return ctl("status").status == 0; }));
	}

	// A glcdctl that keeps running, and reads what write() is given.
	struct Pipe {
		Pipe(const TempDir &folder, const std::string &name, const std::string &arguments)
			: made(outputOf("mkfifo " + name, folder.path())),
			  process("exec glcdctl --control socket " + arguments + " <" + name,
		                  folder.path()),
			  input(openOutput(folder / name))
		{}
		void write(std::string_view text) const { writeAll(input, text, "pipe"); }

		std::string made;
		Process process;
		UniqueFd input;
	};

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

TEST_F(Layered, AnOptionThatIsRepeatedIsNeverDroppedInSilence)
{
	EXPECT_EQ(ctl("text --layer a --layer a hi").errors, "");
	EXPECT_THAT(ctl("text --layer x --layer b hi").errors,
	            HasSubstr("--layer is given more than once, so 'b' replaces 'x'"));
	EXPECT_THAT(
		run("glcdd --config conf --board pi --fps 5 --fps=9 --check-config", folder_.path())
			.errors,
		HasSubstr("--fps is given more than once, so '9' replaces '5'"));
	tell("text --layer c hi");
	EXPECT_TRUE(failedWith(ctl("resume --layer a --layer ''"), 2, "cannot name a layer"));
	EXPECT_THAT(names(), testing::ElementsAre("a", "b", "c"));
	EXPECT_EQ(ctl("resume --layer a --layer c").errors, "");
	EXPECT_THAT(names(), testing::ElementsAre("b"));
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

TEST_F(Layered, PipesKeepTheirOrderAndPriorityThroughAReloadAndARestart)
{
	const Pipe clock(folder_, "a", "text --replace");
	clock.write("12:00\n");
	ASSERT_TRUE(stackBecomes({"plain"}));
	tell("gauge --layer top --area 64x8+0+0 --priority 3 0");
	const Pipe top(folder_, "b", "gauge --layer top --area 64x8+0+0");
	const Image empty = glass();
	top.write("50\n");
	ASSERT_TRUE(eventuallyTrue([&] { return glass() != empty; }));
	const Pipe disk(folder_, "c", "gauge --layer disk --area 64x8+0+56");
	disk.write("61\n");
	ASSERT_TRUE(stackBecomes({"plain", "disk", "top"}));

	tell("reload");
	EXPECT_TRUE(stackBecomes({"plain", "disk", "top"}));

	// The lowest comes back last.
	kill(clock.process.pid(), SIGSTOP);
	restart();
	EXPECT_TRUE(stackBecomes({"disk", "top"}));
	kill(clock.process.pid(), SIGCONT);
	EXPECT_TRUE(stackBecomes({"plain", "disk", "top"}));
	EXPECT_EQ(status().layers.back().priority, 3);
}

TEST_F(Layered, AnAlertThatHadEndedBeforeARestartComesBackOnTop)
{
	const Pipe alerts(folder_, "pipe", "text --replace --layer alert --for 2");
	const uint64_t frames = status().frames;
	alerts.write("door\n");
	ASSERT_TRUE(eventuallyTrue([&] { return status().frames == frames + 2; }));
	restart();
	tell("text --layer board tank");
	const uint64_t before = status().frames;
	alerts.write("fire\n");
	EXPECT_TRUE(eventuallyTrue([&] { return status().frames > before; }));
}

TEST_F(Layered, APipeDrawsAnewForAPanelThatAReloadHasTurned)
{
	tell("gauge 30");
	const Image upright = glass();
	configure("rotate = 90\nfile-size = 128x64\n");
	tell("reload");
	tell("gauge 30");
	const Image turned = glass();
	tell("resume");

	const Pipe pipe(folder_, "pipe", "gauge");
	pipe.write("30\n");
	EXPECT_TRUE(shows(turned));
	configure("");
	tell("reload");
	EXPECT_TRUE(shows(upright));
}

TEST_F(Layered, APipeWaitsForRoomAndRepairsWhatOthersHaveDrawn)
{
	const std::string gauge = "gauge --layer bar --area 100x9+3+5";
	tell(gauge + " 70");
	const Image seventy = glass();
	tell("resume");
	for (size_t index = 0; index < LayerStack::kMostLayers; index++)
		ask(folder_ / "socket", request::Show{.image = windowOf(source_, 0, 0, {1, 1}),
		                                      .layer = std::to_string(index),
		                                      .x = 0});

	Pipe pipe(folder_, "pipe", gauge);
	pipe.write("70\n");
	ASSERT_TRUE(eventuallyTrue(
		[&] { return pipe.process.errorsSoFar().find("no room") != std::string::npos; }));
	tell("resume --layer 0 --layer 1");
	EXPECT_TRUE(shows(seventy));
	EXPECT_EQ(status().layers.size(), LayerStack::kMostLayers - 1);

	// The pipe's next picture is the same as its last, but the layer's is not.
	tell(gauge + " 10");
	pipe.write("70\n");
	EXPECT_TRUE(shows(seventy));
	pipe.input = {};
	EXPECT_EQ(pipe.process.wait().status, 0);
}

TEST_F(Layered, AWakingLayerLightsABlankPanelWhileItLasts)
{
	const auto screenshot = [this] {
		return ask(folder_ / "socket", request::Screenshot{}).image;
	};
	tell("blank");
	EXPECT_TRUE(sameImage(screenshot(), Image(kGlass)));
	tell("show white.ppm --wake --area 30x10+5+3");
	EXPECT_TRUE(sameImage(glass(), sourceWithBox(5, 3)));
	EXPECT_TRUE(sameImage(screenshot(), sourceWithBox(5, 3)));
	EXPECT_THAT(tell("status"), HasSubstr("priority 0, waking\n"));

	tell("resume --layer 30x10+5+3");
	EXPECT_TRUE(status().isDark());
	EXPECT_TRUE(sameImage(glass(), Image(kGlass)));
}

TEST_F(Layered, APatternLiesOnTopAndACoveredTextSaysSo)
{
	tell("pattern");
	const Image pattern = glass();
	tell("text --layer board --priority 5 tank");
	EXPECT_THAT(ctl("text booting").errors, HasSubstr("other layers cover this picture"));
	tell("pattern");
	EXPECT_TRUE(sameImage(glass(), pattern));
}

TEST_F(Layered, LayersAreHiddenForAsLongAsAConnectionLastsEvenThroughARestart)
{
	const Pipe board(folder_, "pipe", "text --replace --layer board");
	board.write("tank 61\n");
	ASSERT_TRUE(stackBecomes({"board"}));

	std::optional<LayerHider> hider(folder_ / "socket");
	EXPECT_TRUE(sameImage(glass(), source_));
	restart();
	tell("show white.ppm --layer box --area 30x10+5+3");
	hider->renew();
	EXPECT_TRUE(stackBecomes({"(board)", "box"}));
	EXPECT_TRUE(shows(sourceWithBox(5, 3)));

	hider.reset();
	EXPECT_TRUE(stackBecomes({"board", "box"}));
}

// Each reply waits for its frame, so only a pace that is not kept could make this fail.
TEST_F(Layered, LayersKeepToThePaceAndManyClientsShareAFrame)
{
	constexpr unsigned kFps = 5;
	configure(fmt::format("fps = {}\n", kFps));
	tell("reload");
	const auto began = Clock::now();
	outputOf(
		"for x in $(seq 40); do (glcdctl --control socket show white.ppm --area 30x10+$x+3 "
		"|| touch failed) & done; wait; for n in 1 2 3 4; do glcdctl --control socket "
		"gauge "
		"--area 9x9+0+50 ${n}0; done; test ! -e failed",
		folder_.path());
	const reply::Status after = status();
	EXPECT_LE(after.frames, 3 + (Clock::now() - began) * kFps / 1s);
	EXPECT_EQ(after.layers.size(), 41);
	EXPECT_GT(after.latency.worstMs, 0);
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
