// SPDX-License-Identifier: MIT
#include "image/layout.h"

#include <gmock/gmock.h>

#include "image/exif.h"
#include "image/survey.h"
#include "support/images.h"
#include "support/widgets.h"

namespace glcd::test {
namespace {

Image laidOut(const Image &image, Size canvas, Glass glass, unsigned orientation = 1)
{
	const auto solid = [](Color color) { return color | kOpaque; };
	return layOutPicture(upright(mapColors(image, solid), orientation), canvas, glass);
}

// Like a QR code, it has random squares with four blank ones around them.
Image squareCode(unsigned side)
{
	std::mt19937 random(side);
	Image code({side + 8, side + 8}, kWhite);
	for (unsigned y = 4; y < side + 4; y++)
		for (unsigned x = 4; x < side + 4; x++)
			code.at(x, y) = random() % 2 ? kWhite : kBlack;
	return code;
}

Image centred(const Image &image, unsigned scale, Size canvas)
{
	const unsigned left = (canvas.width - image.size.width * scale) / 2;
	const unsigned top = (canvas.height - image.size.height * scale) / 2;
	Image result(canvas);
	for (unsigned y = 0; y < image.size.height; y++)
		for (unsigned x = 0; x < image.size.width; x++)
			fill(result, left + x * scale, top + y * scale, {scale, scale},
			     image.at(x, y));
	return result;
}

TEST(PictureLayout, ACodeKeepsEqualSquaresHoweverItWasEnlarged)
{
	const Image code = squareCode(21);
	const Image negative = mapColors(code, [](Color color) { return color ^ kWhite; });

	for (const char *filter : {"cat", "pamenlarge 3", "pamenlarge 10",
	                           "pamscale -nomix -width 200", "pamscale -width 333"}) {
		const Image file = filtered(code, filter);
		EXPECT_TRUE(sameImage(laidOut(file, {128, 64}, Glass::Positive),
		                      centred(negative, 2, {128, 64})))
			<< filter;
		EXPECT_TRUE(sameImage(laidOut(file, {240, 320}, Glass::Tft),
		                      centred(code, 8, {240, 320})))
			<< filter;
	}

	const Image jpeg = filtered(code, "pamenlarge 7 | pnmtojpeg | jpegtopnm");
	EXPECT_TRUE(sameImage(laidOut(jpeg, {240, 128}, Glass::Negative),
	                      centred(code, 4, {240, 128})));
}

TEST(PictureLayout, ACodeThatIsJustTooLargeGivesUpItsBorder)
{
	const Image code = squareCode(57);
	EXPECT_TRUE(sameImage(laidOut(code, {128, 64}, Glass::Negative),
	                      centred(windowOf(code, 0, 1, {65, 64}), 1, {128, 64})));
}

TEST(PictureLayout, ADrawingShrinksWithStraightEdgesAndKeepsItsThinLines)
{
	Image drawing({640, 320});
	fill(drawing, 51, 51, {200, 100}, kWhite);
	fill(drawing, 402, 0, {1, 320}, kWhite);

	Image expected({128, 64});
	fill(expected, 10, 10, {40, 20}, kWhite);
	fill(expected, 80, 0, {1, 64}, kWhite);
	EXPECT_TRUE(sameImage(laidOut(drawing, {128, 64}, Glass::Negative), expected));
}

TEST(PictureLayout, TheRulesOfATableAreNotTakenForAGridOfSquares)
{
	Image table({100, 100});
	for (unsigned at = 5; at < 100; at += 10) {
		fill(table, at, 0, {1, 100}, kWhite);
		fill(table, 0, at, {100, 1}, kWhite);
	}
	EXPECT_TRUE(sameImage(laidOut(table, {240, 128}, Glass::Negative),
	                      centred(table, 1, {240, 128})));
}

TEST(PictureLayout, AScreenOfAnyToolkitKeepsItsColoursAndLooksDrawn)
{
	std::string screen;
	for (const WidgetCheck &check : widgetChecks()) {
		if (check.screen == screen)
			continue;
		screen = check.screen;
		const Image source = widgetScreen(screen);
		EXPECT_TRUE(sameImage(laidOut(source, source.size, Glass::Negative), source))
			<< screen;
		EXPECT_TRUE(looksDrawn(source)) << screen;
		EXPECT_TRUE(looksDrawn(laidOut(source, {160, 80}, Glass::Positive))) << screen;
		EXPECT_TRUE(looksDrawn(filtered(source, "pnmtojpeg -quality=85 | jpegtopnm")))
			<< screen;
	}
}

TEST(PictureLayout, StrokesInSeveralColoursAreNotTakenForTwoTones)
{
	Image figures({128, 64});
	for (unsigned x = 4; x < 120; x += 5)
		fill(figures, x, 20, {1, 12}, x < 60 ? kWhite : 0xe02020);
	EXPECT_TRUE(sameImage(laidOut(figures, figures.size, Glass::Negative), figures));
}

TEST(PictureLayout, AHalftoneShrinksToShades)
{
	Image halftone({512, 256});
	for (unsigned y = 0; y < 256; y += 2)
		for (unsigned x = 0; x < 512; x += 2)
			halftone.at(x, y) = kWhite;
	EXPECT_NEAR(brightness(laidOut(halftone, {128, 64}, Glass::Negative).at(60, 30)), 64, 2);
}

TEST(PictureLayout, ALogoOfOneColourShowsOnAnyGlass)
{
	for (const Color ink : {kBlack, kWhite, 0x808080U, 0x000080U, 0xffff00U}) {
		Image logo({32, 32}, ink ^ 0x00ff00);
		fill(logo, 8, 8, {16, 16}, kOpaque | ink);

		Image dots({128, 64});
		fill(dots, 48, 16, {32, 32}, kWhite);
		for (const Glass glass : {Glass::Positive, Glass::Negative})
			EXPECT_TRUE(sameImage(layOutPicture(logo, {128, 64}, glass), dots)) << ink;

		Image colors({128, 64}, brightness(ink) < 64 ? kWhite : kBlack);
		fill(colors, 48, 16, {32, 32}, ink);
		EXPECT_TRUE(sameImage(layOutPicture(logo, {128, 64}, Glass::Tft), colors)) << ink;
	}
}

TEST(PictureLayout, ALogoWithAnOutlineKeepsItsInside)
{
	Image logo({64, 64});
	fill(logo, 8, 8, {48, 48}, kOpaque | kBlack);
	fill(logo, 16, 16, {32, 32}, kOpaque | kWhite);

	Image expected({64, 64}, kWhite);
	fill(expected, 8, 8, {48, 48}, kBlack);
	fill(expected, 16, 16, {32, 32}, kWhite);
	EXPECT_TRUE(sameImage(layOutPicture(logo, {64, 64}, Glass::Negative), expected));
}

TEST(PictureLayout, InvertingLeavesTheMarginsOffUnlessTheyAreThePicturesGround)
{
	const auto inverted = [](const Image &image, Glass glass) {
		return PictureLayout(Filmstrip(image),
		                     {.canvas = {128, 64}, .glass = glass, .isInverted = true})
		        .layOut(image);
	};
	Image logo({64, 64});
	fill(logo, 8, 8, {16, 16}, kOpaque | kWhite);
	const Image card = mapColors(logo, [](Color color) { return color | kOpaque; });

	Image expected({128, 64}, kWhite);
	fill(expected, 40, 8, {16, 16}, kBlack);
	for (const Glass glass : {Glass::Positive, Glass::Negative, Glass::Tft})
		EXPECT_TRUE(sameImage(inverted(logo, glass), expected));

	for (const unsigned left : {0, 96})
		fill(expected, left, 0, {32, 64}, kBlack);
	for (const Glass glass : {Glass::Negative, Glass::Tft})
		EXPECT_TRUE(sameImage(inverted(card, glass), expected));
}

class ListedFrames : public Animation
{
public:
	explicit ListedFrames(std::vector<Image> frames) : frames_(std::move(frames)) { next(); }

	bool next() final
	{
		if (shown_ == frames_.size())
			return false;
		image_ = frames_[shown_++];
		return true;
	}

private:
	std::vector<Image> frames_;
	size_t shown_ = 0;
};

std::vector<Image> played(const std::vector<Image> &frames, Size canvas)
{
	ListedFrames animation(frames);
	const PictureLayout layout(Filmstrip(animation), {canvas, Glass::Negative});
	std::vector<Image> result;
	result.reserve(frames.size());
	for (const Image &frame : frames)
		result.push_back(layout.layOut(frame));
	return result;
}

// Alone, the frames would differ in their squares, their tones, or the ground that suits them.
TEST(PictureLayout, AnAnimationStandsStillWhereItsFramesDo)
{
	for (const Color ground : {kOpaque | kWhite, Color{0}}) {
		for (const Color lastColor : {kBlack, 0x808080U}) {
			std::vector<Image> frames;
			for (const unsigned left : {8, 11, 12}) {
				Image &frame = frames.emplace_back(Size{40, 40}, ground);
				fill(frame, 4, 4, {32, 4}, kOpaque);
				fill(frame, left, 28, {8, 8},
				     kOpaque | (left == 12 ? lastColor : kBlack));
			}
			const std::vector<Image> shown = played(frames, {128, 64});
			EXPECT_NE(shown[0], shown[1]);
			for (const Image &frame : shown)
				EXPECT_TRUE(sameImage(windowOf(frame, 0, 0, {128, 32}),
				                      windowOf(shown[0], 0, 0, {128, 32})))
					<< ground << ' ' << lastColor;
		}
	}
}

TEST(PictureLayout, CodesThatTakeTurnsKeepEqualSquares)
{
	const Image code = squareCode(21);
	std::vector<Image> frames;
	for (const unsigned degrees : {0, 90})
		frames.push_back(
			mapColors(filtered(rotated(code, degrees), "pamscale -nomix -width 200"),
		                  [](Color color) { return color | kOpaque; }));
	EXPECT_TRUE(sameImage(played(frames, {128, 64}).at(1),
	                      centred(rotated(code, 90), 2, {128, 64})));
}

TEST(PictureLayout, ALongFilmKeepsItsShadesAfterATitleInBlackAndWhite)
{
	std::vector<Image> frames(4, Image({1024, 1024}, kOpaque));
	fill(frames[0], 0, 0, {512, 512}, kOpaque | kWhite);
	frames.back() = Image({1024, 1024}, kOpaque | 0x404040);
	EXPECT_EQ(played(frames, {64, 64}).back(), Image({64, 64}, 0x404040));
}

TEST(PictureLayout, EachOrientationComesOutUpright)
{
	Image photograph({6, 4});
	for (size_t i = 0; i < photograph.pixels.size(); i++)
		photograph.pixels[i] = rgb(i, 0, 0);

	// What a viewer does for each value of the tag.
	unsigned orientation = 1;
	for (const std::string flip : {"-null", "-lr", "-r180", "-tb", "-xy", "-cw",
	                               "-xform=transpose,leftright,topbottom", "-ccw"}) {
		const Image expected = filtered(photograph, "pamflip " + flip);
		EXPECT_TRUE(sameImage(laidOut(photograph, expected.size, Glass::Tft, orientation++),
		                      expected))
			<< flip;
	}
}

} // namespace
} // namespace glcd::test
