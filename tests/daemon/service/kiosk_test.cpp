// SPDX-License-Identifier: MIT
// The splashes and --idle-blank, on the simulated glass of a running daemon.

#include <gmock/gmock.h>

#include "control/client.h"
#include "service/splash.h"
#include "sources/polled_source.h"
#include "support/images.h"
#include "support/process.h"

namespace glcd::test {
namespace {

constexpr Size kKioskSize{128, 64};

Image screenWith(unsigned left, unsigned top, Size box, Color color = kWhite)
{
	Image image(kKioskSize);
	fill(image, left, top, box, color);
	return image;
}

class Kiosk : public testing::Test
{
protected:
	Kiosk()
	{
		folder_.write("start.ppm", toPpm(start_));
		folder_.write("stop.ppm", toPpm(stop_));
		draw(Image(kKioskSize));
	}

	std::string command(const std::string &options) const
	{
		return "exec glcdd --module wg12864b --glass negative --board pi --bus sim "
		       "--source file:fb --control socket --snapshot glass.png " +
		       options;
	}
	void start(const std::string &options)
	{
		daemon_.emplace(command(options), folder_.path());
	}

	void draw(const Image &image) const
	{
		folder_.write("fb", {reinterpret_cast<const char *>(image.pixels.data()),
		                     4 * image.pixels.size()});
	}
	std::string ask(const std::string &arguments) const
	{
		return outputOf("glcdctl --control socket " + arguments, folder_.path());
	}
	reply::Status status() const { return glcd::ask(folder_ / "socket", request::Status{}); }
	testing::AssertionResult shows(const Image &image) const
	{
		return eventuallyShows(folder_ / "glass.png", image);
	}

	Image start_ = screenWith(10, 10, {40, 20});
	Image stop_ = screenWith(60, 30, {50, 9});
	Image application_ = screenWith(90, 5, {3, 50});
	TempDir folder_;
	std::optional<Process> daemon_;
};

TEST_F(Kiosk, TheSplashShowsUntilAnApplicationDrawsAndNeverReturns)
{
	start("--splash start.ppm");
	ASSERT_TRUE(shows(start_)) << daemon_->errorsSoFar();
	EXPECT_EQ(status().state, PanelState::Splash);

	ask("show stop.ppm");
	EXPECT_TRUE(shows(stop_));
	ask("resume");
	EXPECT_TRUE(shows(start_));

	draw(application_);
	EXPECT_TRUE(shows(application_));
	draw(Image(kKioskSize));
	EXPECT_TRUE(shows(Image(kKioskSize)));
	EXPECT_EQ(status().state, PanelState::Showing);
}

TEST_F(Kiosk, ARestartUnderAnApplicationSendsNoSplash)
{
	draw(application_);
	start("--splash start.ppm");
	ASSERT_TRUE(shows(application_)) << daemon_->errorsSoFar();
	EXPECT_EQ(status().frames, 1);
}

TEST_F(Kiosk, TheShutdownSplashIsLeftEvenOnABlankPanel)
{
	draw(application_);
	start("--shutdown-splash stop.ppm --rotate 180");
	ASSERT_TRUE(shows(rotated(application_, 180))) << daemon_->errorsSoFar();
	ask("blank");
	EXPECT_EQ(daemon_->stop().status, 0);
	EXPECT_TRUE(shows(rotated(stop_, 180)));
}

TEST_F(Kiosk, ABadSplashIsRefusedBeforeAnyPinMoves)
{
	folder_.write("text", "no picture");
	outputOf("mkfifo pipe", folder_.path());
	for (const auto &[options, words] : std::vector<std::pair<std::string, std::string>>{
		     {"--splash gone.png", "--splash: cannot read 'gone.png'"},
		     {"--shutdown-splash text", "--shutdown-splash: 'text'"},
		     {"--splash pipe", "not a regular file"},
		     {"--splash start.ppm --trace start.ppm", "would be overwritten"}}) {
		EXPECT_TRUE(failedWith(run(command(options), folder_.path()), 2, words));
		EXPECT_FALSE(readPng(folder_ / "glass.png"));
	}
}

TEST_F(Kiosk, AStillPictureGoesDarkUntilItChanges)
{
	draw(application_);
	start("--idle-blank 1");
	ASSERT_TRUE(eventuallyTrue([this] {
		return run("glcdctl --control socket status | grep idle", folder_.path()).status ==
		       0;
	})) << daemon_->errorsSoFar();
	EXPECT_TRUE(shows(Image(kKioskSize)));
	EXPECT_EQ(status().frames, 1);

	// It may be dark again by the time that we look, so a black dot lights it for the
	// screenshot.
	draw(start_);
	EXPECT_TRUE(eventuallyTrue([this] { return status().frames == 2; }));
	glcd::ask(folder_ / "socket", request::Show{.image = Image({1, 1}), .x = 0, .wake = true});
	ask("screenshot shot.png");
	EXPECT_TRUE(sameImage(readPng(folder_ / "shot.png").value(), start_));
}

TEST(PictureChanges, OnlyOtherPixelsCountAsAChange)
{
	Picture copy;
	Picture picture(screenWith(0, 0, {9, 9}));
	EXPECT_EQ(takeChanges(picture, copy), kEverything);
	EXPECT_TRUE(takeChanges(picture, copy).isEmpty());
	picture.words(63)[127] = kWhite;
	EXPECT_EQ(takeChanges(picture, copy, {127, 63, 128, 64}), (Area{127, 63, 128, 64}));

	picture.words(10)[50] = picture.words(11)[20] = picture.words(30)[70] = kWhite;
	EXPECT_EQ(takeChanges(picture, copy), (Area{20, 10, 71, 31}));
	EXPECT_TRUE(copy == picture);
}

TEST(Splash, ACursorDoesNotEndItButALetterDoes)
{
	const auto ends = [](const Image &image) {
		return endsSplash(Picture(image), traitsOf({.kind = SourceKind::Virtual}));
	};
	EXPECT_FALSE(ends(Image(kKioskSize, 0xff000000)));
	EXPECT_FALSE(ends(screenWith(0, 14, {8, 2}, 0xaaaaaa)));
	EXPECT_FALSE(ends(screenWith(0, 0, {16, 32})));

	Image letter = screenWith(0, 0, {1, 7});
	fill(letter, 0, 6, {5, 1}, kWhite);
	EXPECT_TRUE(ends(letter));
	EXPECT_TRUE(ends(screenWith(5, 5, {4, 4})));
	EXPECT_TRUE(ends(Image(kKioskSize, 0x000001)));

	Picture rgb565;
	rgb565.reshape(kKioskSize, PIXMAN_r5g6b5);
	EXPECT_FALSE(endsSplash(rgb565, traitsOf({.kind = SourceKind::Virtual})));
	rgb565.bytes(63).back() = 0x80;
	EXPECT_TRUE(endsSplash(rgb565, traitsOf({.kind = SourceKind::Virtual})));
}

TEST(Splash, AMirroredTerminalEndsItOnlyOnceLoginsAreAllowed)
{
	const TempDir folder;
	const Picture text(screenWith(0, 0, {100, 7}));
	EXPECT_TRUE(endsSplash(text, traitsOf({.kind = SourceKind::Console}), folder / "nologin"));
	folder.write("nologin", "System is booting up.");
	EXPECT_FALSE(endsSplash(text, traitsOf({.kind = SourceKind::Console}), folder / "nologin"));
	EXPECT_TRUE(endsSplash(text, traitsOf({.kind = SourceKind::Virtual}), folder / "nologin"));
}

} // namespace
} // namespace glcd::test
