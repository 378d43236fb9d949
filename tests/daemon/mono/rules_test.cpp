// SPDX-License-Identifier: MIT
// The screens that need those rules of `--mono auto` which no stored screen needs.

#include <cmath>
#include <random>

#include <gmock/gmock.h>

#include "console/painter.h"
#include "support/dots.h"
#include "support/images.h"
#include "support/widgets.h"

namespace glcd::test {
namespace {

constexpr Size kGlass{240, 128};

void stamp(Image &image, unsigned left, unsigned top, std::string_view text, Color ink,
           const char *fontName = "spleen-6x12")
{
	const Font font = loadFont(fontName, kGlass);
	TextScreen screen{.size = {unsigned(text.size()), 1}};
	for (const char32_t character : text)
		screen.cells.push_back({character});
	const Size size{screen.size.width * font.glyphSize.width, font.glyphSize.height};
	Painter painter(font, size, CursorShape::None, true);
	const uint32_t *pixels = painter.paint(screen).words(0);
	for (unsigned at = 0; at < size.area(); at++)
		if (pixels[at] & kWhite)
			image.at(left + at % size.width, top + at / size.width) = ink;
}

bool isSolid(const Image &dots, unsigned left, unsigned top, Size size, Color state)
{
	return windowOf(dots, left, top, size).pixels == Image(size, state).pixels;
}

Image photoOfCup()
{
	return filtered(windowOf(widgetScreen("dash-cafe"), 138, 24, {96, 51}),
	                "pamscale -width 240 -height 128 -filter=triangle");
}

TEST(MonoRules, BarsOfOneColourStaySolidAtFullHeight)
{
	for (const Color page : {kBlack, kWhite}) {
		for (const unsigned first : {0, 3}) {
			Image image(kGlass, page);
			Image expected = image;
			for (unsigned left = first; left < 240; left += 30) {
				fill(image, left, 0, {24, 128}, 0xff0000);
				fill(expected, left, 0, {24, 128}, page ^ kWhite);
			}
			EXPECT_TRUE(sameImage(mono(image), expected)) << page << ", " << first;
		}
	}
}

TEST(MonoRules, AWedgeOfGreysIsDithered)
{
	Image image(kGlass);
	for (unsigned step = 0; step < 8; step++)
		fill(image, 30 * step, 0, {30, 128}, step * 0x202020);
	EXPECT_TRUE(sameImage(mono(image), mono(image, MonoMode::Dither)));
}

TEST(MonoRules, TheBlackMarginsOfAFittedPictureStayOff)
{
	std::vector<Image> pictures;
	for (const auto &[left, right] :
	     {std::pair{0x002395, 0xed2939}, {0x009246, 0xce2b37}, {0x169b62, 0xff883e}}) {
		Image &flag = pictures.emplace_back(kGlass);
		fill(flag, 24, 0, {64, 128}, left);
		fill(flag, 88, 0, {64, 128}, kWhite);
		fill(flag, 152, 0, {64, 128}, right);
	}
	for (const Color square : {0x204080, 0xc03030}) {
		Image &logo = pictures.emplace_back(kGlass);
		fill(logo, 56, 0, {128, 128}, square);
		fill(logo, 100, 44, {40, 40}, kWhite);
	}
	for (const Image &picture : pictures)
		for (const unsigned left : {0, 218})
			EXPECT_TRUE(isSolid(mono(picture), left, 0, {22, 128}, kBlack))
				<< &picture - pictures.data();
}

TEST(MonoRules, AFillThatDipsIntoAnotherKeepsItsOwnLook)
{
	Image image(kGlass, 0x202020);
	for (unsigned x = 10; x < 230; x++) {
		const auto depth = unsigned(30 * std::sin(x / 35.0) + 30);
		fill(image, x, 40 + depth, {1, 80 - depth}, 0xf0c010);
		if (x > 20 && x < 90)
			fill(image, x, 76, {1, depth - 36}, 0x30a0a0);
	}
	EXPECT_TRUE(isSolid(mono(image), 45, 80, {20, 12}, kWhite));
}

TEST(MonoRules, TheEmptyPartOfARingGaugeIsNotFilled)
{
	Image image(kGlass, kWhite);
	for (unsigned at = 0; at < kGlass.area(); at++) {
		const int x = int(at % 240) - 120;
		const int y = int(at / 240) - 64;
		if (const double radius = std::hypot(x, y); radius >= 41 && radius < 48)
			image.pixels[at] = x < 0 && y > 0 ? 0x2196f3 : 0xe0e0e0;
	}
	const Image dots = mono(image);
	EXPECT_EQ(dots.at(89, 95), kBlack);
	EXPECT_EQ(dots.at(151, 33), kWhite);
}

TEST(MonoRules, TheKnobOfASwitchStandsOutFromItsFill)
{
	const Image dots = mono(widgetScreen("lvgl-clock"));
	EXPECT_EQ(dots.at(60, 66), kWhite);
	EXPECT_EQ(dots.at(78, 66), kBlack);
}

TEST(MonoRules, ASelectedRowShowsInADialogThatIsInvertedItself)
{
	Image image(kGlass, 0x202020);
	fill(image, 40, 20, {160, 90}, 0xf0f0f0);
	fill(image, 46, 50, {148, 18}, 0x308cc6);
	const Image dots = mono(image);
	EXPECT_TRUE(isSolid(dots, 40, 20, {160, 30}, kWhite));
	EXPECT_TRUE(isSolid(dots, 46, 50, {148, 18}, kBlack));
}

TEST(MonoRules, FaintBoldLettersAreNotHollow)
{
	Image image(kGlass, kWhite);
	Image expected = image;
	stamp(image, 8, 8, "Locked 180 Buzz", 0xd0d0d0, "spleen-8x16");
	stamp(expected, 8, 8, "Locked 180 Buzz", kBlack, "spleen-8x16");
	EXPECT_TRUE(sameImage(mono(image), expected));
}

TEST(MonoRules, OnlyAFaintGreyLabelInTheMiddleMakesAControlDisabled)
{
	const auto isDotted = [](unsigned left, Color ink, Color border) {
		Image image(kGlass, 0xf8f8f8);
		fill(image, 20, 20, {120, 24}, border);
		fill(image, 21, 21, {118, 22}, 0xe4e4e4);
		stamp(image, left, 26, "Search", ink);
		return !isSolid(mono(image), 40, 20, {80, 1}, kBlack);
	};
	EXPECT_TRUE(isDotted(62, 0x808080, 0xa0a0a0));
	EXPECT_FALSE(isDotted(26, 0x808080, 0xa0a0a0)) << "the hint in an entry";
	EXPECT_FALSE(isDotted(62, 0x60b0f0, 0xa0a0a0)) << "a coloured label";
	EXPECT_FALSE(isDotted(62, 0x808080, 0xe4e4e4)) << "a soft theme without borders";
}

TEST(MonoRules, DimTextOnTheConsoleIsNoDisabledButton)
{
	Image image(kGlass);
	fill(image, 16, 16, {64, 16}, 0xaaaaaa);
	stamp(image, 24, 16, "Cancel", 0x555555, "spleen-8x16");
	EXPECT_TRUE(isSolid(mono(image), 16, 16, {8, 16}, kWhite));
}

TEST(MonoRules, TheShadowOfAConsoleDialogStaysOff)
{
	Image image(kGlass, 0x0000aa);
	fill(image, 48, 32, {160, 80}, kBlack);
	fill(image, 40, 16, {160, 80}, 0xaaaaaa);
	EXPECT_TRUE(isSolid(mono(image), 56, 100, {140, 8}, kBlack));
}

TEST(MonoRules, AButtonOnAPhotographIsNotDithered)
{
	Image image = photoOfCup();
	fill(image, 20, 96, {72, 24}, 0x1976d2);
	stamp(image, 38, 102, "Resume", kWhite);
	const Image dots = mono(image);
	EXPECT_TRUE(isSolid(dots, 22, 98, {12, 20}, dots.at(22, 98)));
	EXPECT_NEAR(blockBrightness(dots, 120, 56), blockBrightness(image, 120, 56), 24);
}

TEST(MonoRules, AWhiteCaptionOnAPalePhotographGetsAHalo)
{
	std::mt19937 random(1);
	Image image(kGlass);
	std::ranges::generate(image.pixels, [&] { return (140 + random() % 40) * rgb(1, 1, 1); });
	Image letters(kGlass);
	for (Image *paper : {&image, &letters})
		stamp(*paper, 20, 20, "Harbour at noon", kWhite);

	const Image dots = mono(image);
	for (unsigned at = 0; at < kGlass.area(); at++) {
		if (letters.pixels[at]) {
			for (unsigned near = at - 2; near <= at + 2; near++)
				ASSERT_EQ(dots.pixels[near], letters.pixels[near]) << near;
		}
	}
}

TEST(MonoRules, TheThinPageBetweenTheButtonsOfACrowdedScreenIsNoInk)
{
	EXPECT_TRUE(isSolid(mono(widgetScreen("qt-dark-small")), 62, 50, {4, 9}, kBlack));
}

TEST(MonoRules, ASmallPhotographOnALargePageIsDithered)
{
	const Image photo = windowOf(widgetScreen("dash-cafe"), 150, 40, {56, 56});
	Image image(kGlass, 0xefefef);
	for (unsigned y = 0; y < 56; y++)
		std::copy_n(&photo.pixels[size_t{y} * 56], 56, &image.at(16, 32 + y));
	for (const unsigned top : {4, 40, 100})
		stamp(image, 80, top, "Now playing track 3 of 12", 0x202020);
	EXPECT_LT(shareChanged(windowOf(mono(image), 16, 32, photo.size),
	                       mono(photo, MonoMode::Dither)),
	          0.15);
}

TEST(MonoRules, TextOnAGradientGetsAHaloAndTheRestIsDithered)
{
	Image image(kGlass);
	for (unsigned at = 0; at < kGlass.area(); at++)
		image.pixels[at] = rgb(40 + at % 240 / 3, 50 + at / 240 / 2, 200);
	Image letters(kGlass);
	stamp(image, 20, 20, "Wind 12 km/h", 0xa0a8e8);
	stamp(letters, 20, 20, "Wind 12 km/h", kWhite);

	const Image dots = mono(image);
	for (unsigned at = 0; at < kGlass.area(); at++) {
		const auto around = [at](const Image &whole) {
			return windowOf(whole, at % 240 - 2, at / 240 - 2, {5, 5});
		};
		if (letters.pixels[at]) {
			ASSERT_TRUE(sameImage(around(dots), around(letters))) << at;
		}
	}
	EXPECT_NEAR(blockBrightness(dots, 160, 80), blockBrightness(image, 160, 80), 8);
}

} // namespace
} // namespace glcd::test
