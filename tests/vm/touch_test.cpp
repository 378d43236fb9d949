// SPDX-License-Identifier: MIT
// A faked touch panel, through the daemon and udev, to libinput and Qt.

#include <algorithm>
#include <filesystem>

#include "base/text.h"
#include "config/config_file.h"
#include "fake_touch_panel.h"
#include "guest.h"
#include "setup/input_rules.h"

namespace glcd::test {
namespace {

using testing::HasSubstr;
using testing::Not;

constexpr Size kTouchGlass{240, 128};
constexpr double kTouchTolerance = 2;

// Corners, edges and the middle, and none of them a target.
constexpr std::array<Point, 5> kTouchedDots{
	{{2.5, 1.5}, {237.5, 3.5}, {101.5, 70.5}, {40.5, 126.5}, {236.5, 124.5}}};

constexpr const char *kTapPrinter = R"(
from PyQt6.QtWidgets import QApplication, QWidget

class Window(QWidget):
    # The first paint comes before the window is on the screen, where a tap would find it.
    def paintEvent(self, event):
        if self.size() == self.screen().size():
            print("painted", flush=True)

    def mousePressEvent(self, event):
        print("pressed", event.position().x(), event.position().y(), flush=True)

app = QApplication([])
window = Window()
window.showFullScreen()
app.exec()
)";

// A program that prints a line for each event.
class Listener
{
public:
	explicit Listener(const std::string &command, const std::string &folder = ".")
		: process_("exec " + command + " >&2", folder)
	{}

	std::string text() const { return process_.errorsSoFar(); }
	void stop() { process_.stop(); }

	// What follows the word, in each whole line that has it.
	std::vector<std::string> after(std::string_view word) const
	{
		const std::string all = text();
		std::vector<std::string> rests;
		for (const std::string_view line : linesOf(all))
			if (const size_t at = line.find(word);
			    at != std::string::npos && line.ends_with('\n'))
				rests.emplace_back(line.substr(at + word.size()));
		return rests;
	}

	testing::AssertionResult says(std::string_view word, size_t times) const
	{
		return eventually([&] {
			return testing::AssertionResult(after(word).size() == times)
			       << word << " is not " << times << " times in:\n"
			       << text();
		});
	}

private:
	Process process_;
};

std::string libinputOn(const std::string &seat)
{
	return "stdbuf -oL libinput debug-events --udev " + seat;
}

// libinput prints "+1.234s 0 (0) 12.50/75.00 (...)", in percent.
Point lastTouchOf(const Listener &libinput, Size canvas)
{
	const std::string line = libinput.after("TOUCH_DOWN").back();
	const std::vector<std::string> words = split(line.substr(line.find(')') + 1), " /");
	return {std::stod(words.at(0)) * canvas.width / 100,
	        std::stod(words.at(1)) * canvas.height / 100};
}

// The pixel of the canvas that shows at this dot, by turning a picture whose colours are its
// coordinates.
Point pixelUnder(Point dot, unsigned rotation, bool mirror)
{
	Image canvas(canvasSize(kTouchGlass, rotation));
	for (unsigned y = 0; y < canvas.size.height; y++)
		for (unsigned x = 0; x < canvas.size.width; x++)
			canvas.at(mirror ? canvas.size.width - 1 - x : x, y) = rgb(0, x, y);
	const Color color = rotated(canvas, rotation).at(unsigned(dot.x), unsigned(dot.y));
	return {double(greenOf(color)), double(blueOf(color))};
}

std::optional<Point> middleOfLitDots(const Image &glass)
{
	Point sum;
	double count = 0;
	for (unsigned y = 0; y < glass.size.height; y++) {
		for (unsigned x = 0; x < glass.size.width; x++) {
			if (glass.at(x, y) != kBlack) {
				sum = {sum.x + x + 0.5, sum.y + y + 0.5};
				count++;
			}
		}
	}
	return count > 0 ? std::optional(Point{sum.x / count, sum.y / count}) : std::nullopt;
}

class Touch : public Guest
{
protected:
	// The daemon runs as in its service: as a user who has only what setup's rules give.
	void SetUp() override
	{
		ASSERT_NO_FATAL_FAILURE(Guest::SetUp());
		folder_.write("rules", touchRules({.device = "auto"}));
		folder_.write("conf", "# Mine\nmodule = wg240128b\ntouch = auto\n");
		outputOf("{ id glcdd || echo glcdd:x:64:44::/:/bin/false >>/etc/passwd; } && "
		         "cp rules /usr/lib/udev/rules.d/72-glcdd-touch.rules && "
		         "udevadm control --reload && "
		         "chmod 777 . && chmod 644 conf && cp \"$(command -v glcdd)\" .",
		         folder_.path());
		loadModule("evdev");
		loadModule("uinput");
	}

	void TearDown() override
	{
		panel_.reset();
		Guest::TearDown();
	}

	void startDaemon(const std::string &more = "")
	{
		start(fmt::format("--config {} --control control {}", folder_ / "conf", more),
		      "setpriv --reuid glcdd --regid video --clear-groups env PATH=.");
	}

	void configure(const std::vector<Setting> &changes) const
	{
		folder_.write("conf", editConfig(contentOf(folder_ / "conf"), "conf", changes));
	}

	static std::string glcdctl(const std::string &arguments)
	{
		return "glcdctl --control control " + arguments;
	}
	std::string ask(const std::string &arguments) const
	{
		return outputOf(glcdctl(arguments), folder_.path());
	}

	testing::AssertionResult statusSays(std::string_view words) const
	{
		return eventually([&] {
			const std::string status = ask("status");
			return testing::AssertionResult(status.find(words) != std::string::npos)
			       << status;
		});
	}

	void plugIn()
	{
		panel_.emplace(kTouchGlass);
		ASSERT_TRUE(statusSays("Touch:       'ADS7846 Touchscreen'"));
	}

	// Waits until the glass shows another than the last.
	Point nextTarget()
	{
		EXPECT_TRUE(eventuallyOnGlass([this](const Image &glass) {
			const auto middle = middleOfLitDots(glass);
			if (!middle || middle->distanceTo(target_) < 1)
				return testing::AssertionFailure() << "there is no new target";
			target_ = *middle;
			return testing::AssertionSuccess();
		}));
		return target_;
	}

	// One tap slides, and one misses.
	void calibrate()
	{
		Listener program(glcdctl("calibrate --config conf"), folder_.path());
		ASSERT_TRUE(statusSays("State:       overlay"));
		const Point first = nextTarget();
		panel_->slide(first, {first.x + 40, first.y + 10});
		ASSERT_TRUE(program.says("That tap slid", 1));
		panel_->tap(first);

		const Point second = nextTarget();
		panel_->tap({second.x + 15, second.y - 8});
		for (unsigned i = 2; i < 6; i++)
			panel_->tap(nextTarget());
		ASSERT_LT(nextTarget().distanceTo(second), 1) << program.text();
		panel_->tap(second);
		ASSERT_TRUE(program.says("stored in conf", 1));
	}

	void expectTaps(const Listener &libinput, const Listener &qt, unsigned rotation,
	                bool mirror = false)
	{
		SCOPED_TRACE(fmt::format("rotated by {}, mirror {}", rotation, mirror));
		for (const Point dot : kTouchedDots) {
			const size_t touches = libinput.after("TOUCH_UP").size();
			const size_t presses = qt.after("pressed").size();
			panel_->tap(dot);
			ASSERT_TRUE(libinput.says("TOUCH_UP", touches + 1));
			ASSERT_TRUE(qt.says("pressed", presses + 1));

			const Point expected = pixelUnder(dot, rotation, mirror);
			const std::vector<std::string> words =
				split(qt.after("pressed").back(), " ");
			const double libinputMiss =
				lastTouchOf(libinput, canvasSize(kTouchGlass, rotation))
					.distanceTo(expected);
			const double qtMiss = expected.distanceTo(
				{std::stod(words.at(0)), std::stod(words.at(1))});
			EXPECT_LE(libinputMiss, kTouchTolerance) << libinput.text();
			EXPECT_LE(qtMiss, kTouchTolerance) << qt.text();
			worstMiss_ = std::max({worstMiss_, libinputMiss, qtMiss});
		}
	}

	// Its log says when it has opened a touch screen.
	static std::string qtCommand()
	{
		return "env QT_LOGGING_RULES=qt.qpa.input=true " +
		       glcdctl("run -- python3 taps.py");
	}

	std::optional<FakeTouchPanel> panel_;
	Point target_;
	double worstMiss_ = 0;
};

TEST_F(Touch, OneCalibrationServesLibinputAndQtInEveryRotation)
{
	loadShim();
	folder_.write("taps.py", kTapPrinter);
	configure({{"rotate", "90"}, {"mirror", "true"}});
	const Listener libinput(libinputOn("seat-glcd"));
	startDaemon();
	ASSERT_NO_FATAL_FAILURE(plugIn());
	ASSERT_TRUE(libinput.says("DEVICE_ADDED", 1));
	ASSERT_NO_FATAL_FAILURE(calibrate());
	EXPECT_THAT(libinput.text(), Not(HasSubstr("TOUCH_DOWN")));
	EXPECT_THAT(contentOf(folder_ / "conf"),
	            testing::StartsWith("# Mine\nmodule = wg240128b\n"));

	Listener sideways(qtCommand(), folder_.path());
	ASSERT_TRUE(sideways.says("device name: glcd-wg240128b", 1));
	ASSERT_TRUE(eventuallyTrue([&] { return !sideways.after("painted").empty(); }));
	ASSERT_NO_FATAL_FAILURE(expectTaps(libinput, sideways, 90, true));

	// A reload keeps the device, and both programs find the new one after a restart.
	configure({{"mirror", "false"}});
	ask("reload");
	ASSERT_NO_FATAL_FAILURE(expectTaps(libinput, sideways, 90));
	EXPECT_EQ(libinput.after("DEVICE_ADDED").size(), 1);
	stop();
	configure({{"rotate", "270"}});
	startDaemon();
	ASSERT_TRUE(libinput.says("DEVICE_ADDED", 2));
	ASSERT_TRUE(sideways.says("device name: glcd-wg240128b", 2));
	ASSERT_NO_FATAL_FAILURE(expectTaps(libinput, sideways, 270));
	sideways.stop();

	configure({{"rotate", "0"}});
	ask("reload");
	ASSERT_TRUE(libinput.says("DEVICE_ADDED", 3));
	Listener upright(qtCommand(), folder_.path());
	ASSERT_TRUE(upright.says("device name: glcd-wg240128b", 1));
	ASSERT_TRUE(eventuallyTrue([&] { return !upright.after("painted").empty(); }));
	ASSERT_NO_FATAL_FAILURE(expectTaps(libinput, upright, 0));
	configure({{"rotate", "180"}});
	ask("reload");
	ASSERT_NO_FATAL_FAILURE(expectTaps(libinput, upright, 180));
	upright.stop();

	EXPECT_THAT(libinput.text(), Not(HasSubstr("TOUCH_MOTION")));
	fmt::print("The worst tap missed by {:.2f} pixels.\n", worstMiss_);
}

TEST_F(Touch, ThePanelComesLateGoesAndReturnsAndNeverReachesTheDesktop)
{
	const FakeTouchPanel monitor(kTouchGlass, "Monitor", BUS_USB);
	const Listener desktop(libinputOn("seat0"));
	const Listener libinput(libinputOn("seat-glcd"));
	startDaemon("--source file:fb");
	EXPECT_TRUE(statusSays("waiting: the kernel has no resistive touch panel"));
	EXPECT_TRUE(failedWith(run(glcdctl("calibrate"), folder_.path()), 1,
	                       "no resistive touch panel"));
	ASSERT_TRUE(libinput.says("DEVICE_ADDED", 1));

	ASSERT_NO_FATAL_FAILURE(plugIn());
	panel_->press({50, 50});
	ASSERT_TRUE(libinput.says("TOUCH_DOWN", 1));
	panel_.reset();
	ASSERT_TRUE(libinput.says("TOUCH_UP", 1));
	EXPECT_TRUE(statusSays("waiting"));

	// The pen-up is among the events that the kernel drops.
	ASSERT_NO_FATAL_FAILURE(plugIn());
	panel_->press({50, 50});
	ASSERT_TRUE(libinput.says("TOUCH_DOWN", 2));
	panel_->liftAndFlood();
	ASSERT_TRUE(libinput.says("TOUCH_UP", 2));

	// A calibration that fails changes nothing.
	const std::string config = contentOf(folder_ / "conf");
	EXPECT_TRUE(failedWith(run(glcdctl("calibrate --config conf --timeout 1"), folder_.path()),
	                       1, "no tap came within 1 s"));
	EXPECT_EQ(contentOf(folder_ / "conf"), config);

	// Nor does one that is killed keep the panel and its touches.
	Process killed("exec " + glcdctl("calibrate"), folder_.path());
	ASSERT_TRUE(statusSays("State:       overlay"));
	killed.stop(SIGKILL);
	ASSERT_TRUE(statusSays("State:       showing"));
	panel_->slide({20, 20}, {200, 100});
	ASSERT_TRUE(libinput.says("TOUCH_UP", 3));
	EXPECT_GE(libinput.after("TOUCH_MOTION").size(), 8);
	EXPECT_EQ(libinput.after("DEVICE_ADDED").size(), 1);

	EXPECT_TRUE(desktop.says("Monitor", 1));
	EXPECT_THAT(desktop.text(), Not(testing::ContainsRegex("ADS7846|glcd-|TOUCH")));
	configure({{"touch-shared", "true"}});
	ask("reload");
	EXPECT_TRUE(desktop.says("glcd-wg240128b", 1));
	EXPECT_TRUE(eventuallyTrue([] { return pathExists("/dev/input/glcd-wg240128b"); }));
}

TEST_F(Touch, TheTouchThatWakesThePanelIsNotPassedOn)
{
	panel_.emplace(kTouchGlass);
	configure({{"touch", "/dev/input/by-id/later"},
	           {"touch-calibration", panel_->calibration()}});
	const Listener libinput(libinputOn("seat-glcd"));
	startDaemon("--source file:fb --idle-blank 3");
	EXPECT_TRUE(statusSays("waiting: cannot open"));
	std::filesystem::create_directory("/dev/input/by-id");
	std::filesystem::create_symlink(panel_->path(), "/dev/input/by-id/later");
	ASSERT_TRUE(statusSays("'ADS7846 Touchscreen'"));
	std::filesystem::remove_all("/dev/input/by-id");
	ASSERT_TRUE(libinput.says("DEVICE_ADDED", 1));

	ASSERT_TRUE(statusSays("State:       idle"));
	panel_->slide({20, 20}, {60, 20});
	panel_->tap({200.5, 100.5});
	ASSERT_TRUE(eventuallyTrue([&] { return !libinput.after("TOUCH_UP").empty(); }));
	EXPECT_LE(lastTouchOf(libinput, kTouchGlass).distanceTo({200, 100}), kTouchTolerance);
	EXPECT_EQ(libinput.after("TOUCH_DOWN").size(), 1);
	EXPECT_THAT(libinput.text(), Not(HasSubstr("TOUCH_MOTION")));
}

} // namespace
} // namespace glcd::test
