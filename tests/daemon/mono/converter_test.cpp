// SPDX-License-Identifier: MIT
#include "mono/converter.h"

#include <gmock/gmock.h>

#include "base/file.h"
#include "support/dots.h"
#include "support/rig.h"

namespace glcd::test {
namespace {

using testing::ElementsAre;

constexpr std::array kMonoModes{MonoMode::Auto, MonoMode::Text, MonoMode::Threshold,
                                MonoMode::Dither};

Image mixedScreen()
{
	return readPng(GLCDD_SOURCE_DIR "/docs/images/mono-source.png").value();
}

Image letterL(Color ink, Color paper)
{
	Image image({16, 16}, paper);
	fill(image, 5, 4, {1, 7}, ink);
	fill(image, 5, 10, {4, 1}, ink);
	return image;
}

TEST(Mono, TextInEveryConsoleColourIsOn)
{
	for (const Color ink : std::span(kConsoleColors).subspan(1))
		EXPECT_TRUE(sameImage(mono(letterL(ink, kBlack), MonoMode::Text),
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

// One grey pixel keeps the converter from taking its short way.
TEST(Mono, BlackAndWhiteComeOutDotForDotInEveryMode)
{
	for (const MonoMode mode : kMonoModes) {
		RandomFrames frames({101, 70}, true, 1);
		for (int frame = 0; frame < 30; frame++) {
			Image image = frames.next();
			ASSERT_TRUE(sameImage(mono(image, mode), image));
			image.at(0, 69) = 0x808080;
			ASSERT_TRUE(sameImage(windowOf(mono(image, mode), 0, 0, {101, 60}),
			                      windowOf(image, 0, 0, {101, 60})));
		}
	}
}

// In a small picture a blot can become the page, and `auto` remembers whether that was on.
Image withPolarityOf(const Image &model, const Image &dots)
{
	const Color flip = model.pixels.front() ^ dots.pixels.front();
	return mapColors(dots, [flip](Color color) { return color ^ flip; });
}

// Returns where the image has changed. It is new every 30 frames, and gets a box otherwise.
Area changeForFrame(Image &image, Size size, int frame, std::mt19937 &random)
{
	const Area box = randomBox(random, size);
	if (frame % 30 == 0) {
		image = frame % 60 ? Image(size) : windowOf(mixedScreen(), 0, 0, size);
		return kEverything;
	}
	const Color color = frame % 30 < 20 ? random() % 2 * kWhite : random();
	fill(image, box.left, box.top, {box.width(), box.height()}, color);
	return box;
}

TEST(Mono, DependsNeitherOnEarlierPicturesNorOnHints)
{
	std::mt19937 random(1);
	for (const MonoMode mode : kMonoModes) {
		for (const Size size : {Size{240, 128}, Size{101, 37}, Size{19, 30}, Size{1, 1}}) {
			MonoConverter converter(size, mode, 128);
			Image image;
			for (int frame = 0; frame < 120; frame++) {
				const Area box = changeForFrame(image, size, frame, random);
				const Image dots = convertWith(converter, image,
				                               frame % 2 ? box : kEverything);
				const Image fresh = mono(image, mode);
				const bool mayFlip = mode == MonoMode::Auto && size.width < 20;
				ASSERT_TRUE(sameImage(mayFlip ? withPolarityOf(fresh, dots) : dots,
				                      fresh))
					<< int(mode) << ", " << size.width << ", frame " << frame;
			}
		}
	}
}

TEST(Mono, FollowsAnOnlyGreyPixelFromRowToRow)
{
	MonoConverter converter({64, 64}, MonoMode::Auto, 128);
	for (const unsigned y : {5, 50, 5}) {
		Image image({64, 64});
		image.at(31, y) = 0x404040;
		EXPECT_TRUE(sameImage(
			convertWith(converter, image),
			mapColors(image, [](Color color) { return color ? kWhite : kBlack; })));
	}
}

TEST(Mono, TheManualShowsWhatEachModeGives)
{
	constexpr std::array names{"auto", "text", "threshold", "dither"};
	for (size_t mode = 0; mode < names.size(); mode++) {
		const auto path =
			fmt::format(GLCDD_SOURCE_DIR "/docs/images/mono-{}.png", names[mode]);
		const Image dots = mono(mixedScreen(), kMonoModes[mode]);
		if (std::getenv("GLCDD_UPDATE_DOCS"))
			replaceFile(path, encodePng(dots), Durability::Cached);
		EXPECT_TRUE(sameImage(readPng(path).value(), dots)) << path;
	}
}

} // namespace
} // namespace glcd::test
