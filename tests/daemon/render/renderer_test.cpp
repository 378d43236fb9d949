// SPDX-License-Identifier: MIT
#include "render/renderer.h"

#include <gmock/gmock.h>

#include "support/rig.h"

namespace glcd::test {
namespace {

using testing::ElementsAre;

Image mono(const Image &image, MonoMode mode, unsigned threshold = 128)
{
	MonoConverter converter(image.size, mode, threshold);
	converter.convert(image, kEverything.within(image.size));

	Image result(image.size);
	std::ranges::transform(converter.dots(), result.pixels.begin(),
	                       [](uint8_t dot) { return dot * kWhite; });
	return result;
}

Image letterL(Color ink, Color paper)
{
	Image image({16, 16}, paper);
	fill(image, 5, 4, {1, 7}, ink);
	fill(image, 5, 10, {4, 1}, ink);
	return image;
}

Image fitted(const Image &source, Size canvas, Fit fit)
{
	return mapColors(Fitter(canvas, fit).draw(Picture(source)),
	                 [](Color color) { return color & kWhite; });
}

TEST(Mono, TextInEveryConsoleColourIsOnByDefault)
{
	for (const Color ink : std::span(kConsoleColors).subspan(1))
		EXPECT_TRUE(sameImage(mono(letterL(ink, kBlack), RenderOptions().mono),
		                      letterL(kWhite, kBlack)))
			<< std::hex << ink;
}

TEST(Mono, DarkTextBesideBrightTextIsOn)
{
	Image image = letterL(0x0000aa, kBlack);
	fill(image, 4, 4, {1, 7}, kWhite);
	EXPECT_TRUE(sameImage(mono(image, MonoMode::Text), mapColors(image, [](Color color) {
				      return color ? kWhite : kBlack;
			      })));
}

TEST(Mono, TextOnAColouredBarStandsOut)
{
	EXPECT_TRUE(sameImage(mono(letterL(kBlack, 0x00aa00), MonoMode::Text),
	                      letterL(kBlack, kWhite)));
	EXPECT_TRUE(sameImage(mono(letterL(0xaa0000, 0xaaaaaa), MonoMode::Text),
	                      letterL(kBlack, kWhite)));

	Image onAPlate = letterL(kWhite, kWhite);
	fill(onAPlate, 3, 2, {5, 11}, kBlack);
	fill(onAPlate, 3, 8, {8, 5}, kBlack);
	fill(onAPlate, 5, 4, {1, 7}, kWhite);
	fill(onAPlate, 5, 10, {4, 1}, kWhite);
	EXPECT_TRUE(sameImage(mono(letterL(0xaaaaaa, 0x0000aa), MonoMode::Text), onAPlate));
}

TEST(Mono, ThresholdGoesByBrightness)
{
	Image image({4, 1});
	image.pixels = {0x636363, 0x646464, 0x0000ff, 0x00ff00};
	EXPECT_THAT(mono(image, MonoMode::Threshold, 100).pixels,
	            ElementsAre(kBlack, kWhite, kBlack, kWhite));
}

TEST(Mono, DitherTurnsOnAShareOfDotsAndSpreadsThem)
{
	for (unsigned grey = 0; grey < 256; grey++) {
		const Image dots = mono(Image({8, 8}, rgb(grey, grey, grey)), MonoMode::Dither);
		EXPECT_NEAR(std::ranges::count(dots.pixels, kWhite), grey * 64 / 255.0, 0.75)
			<< grey;
	}

	const Image half = mono(Image({2, 2}, 0x808080), MonoMode::Dither);
	EXPECT_THAT(half.pixels, ElementsAre(kWhite, kBlack, kBlack, kWhite));
}

TEST(Fitter, ScalesWithProportionsKeptAndCentres)
{
	Image expected({40, 40});
	fill(expected, 0, 10, {40, 20}, 0x204060);
	EXPECT_TRUE(sameImage(fitted(Image({150, 75}, 0x204060), {40, 40}, Fit::Scale), expected));
	EXPECT_TRUE(sameImage(fitted(Image({3, 6}, 0x204060), {40, 40}, Fit::Scale),
	                      rotated(expected, 90)));
}

TEST(Fitter, EnlargesAndShrinksByWholeFactorsExactly)
{
	const Image small = RandomFrames({20, 10}, true, 1).next();
	Image large({60, 30});
	for (unsigned y = 0; y < 30; y++)
		for (unsigned x = 0; x < 60; x++)
			large.at(x, y) = small.at(x / 3, y / 3);

	EXPECT_TRUE(sameImage(fitted(small, large.size, Fit::Scale), large));
	EXPECT_TRUE(sameImage(mapColors(fitted(large, small.size, Fit::Scale), asRgb565), small));
}

TEST(Fitter, KeepsThinLinesWhenItShrinks)
{
	for (unsigned x = 0; x < 4; x++) {
		Image source({16, 16});
		fill(source, x, 0, {1, 16}, kWhite);
		EXPECT_NEAR(greenOf(fitted(source, {4, 4}, Fit::Scale).at(0, 2)), 64, 2);
	}
}

TEST(Fitter, CropsAtTheTopLeftAndPadsWithBlack)
{
	const Image source = RandomFrames({30, 5}, false, 2).next();
	Image expected({10, 10});
	for (unsigned y = 0; y < 5; y++)
		for (unsigned x = 0; x < 10; x++)
			expected.at(x, y) = source.at(x, y);
	EXPECT_TRUE(sameImage(fitted(source, {10, 10}, Fit::Crop), expected));
}

TEST(Fitter, LeavesNothingOfAnEarlierSizeAndTakesExtremeOnes)
{
	Fitter fitter({8, 8}, Fit::Scale);
	fitter.draw(Picture(Image({8, 8}, kWhite)));
	const Image &canvas = fitter.draw(Picture(Image({kMaxPictureSide, 1}, kWhite)));
	EXPECT_EQ(std::ranges::count(canvas.pixels, kBlack), 56);
	EXPECT_EQ(canvas.at(4, 3) & kWhite, kWhite);
}

TEST(Renderer, PacksDotsAsTheDatasheetsSay)
{
	const auto firstBytes = [](const std::string &arguments) {
		const Hardware hardware = hardwareOf(arguments);
		Image image(hardware.panel.size);
		image.at(0, 0) = image.at(1, 2) = image.at(6, 0) = kWhite;
		Renderer renderer(hardware.layout(), {});
		renderer.render(Picture(image));
		return std::pair<int, int>(renderer.frame()[0], renderer.frame()[1]);
	};

	EXPECT_EQ(firstBytes("--module wg240128a"), std::pair(0x82, 0x00));
	EXPECT_EQ(firstBytes("--module wg240128a --cell-width 6"), std::pair(0x20, 0x20));
	EXPECT_EQ(firstBytes("--module wg12864b"), std::pair(0x01, 0x04));
	EXPECT_EQ(firstBytes("--module wg16080a"), std::pair(0x41, 0x00));
}

} // namespace
} // namespace glcd::test
