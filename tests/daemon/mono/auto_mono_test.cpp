// SPDX-License-Identifier: MIT
// What `--mono auto` makes of simple screens, the console, photographs and pictures that change.

#include <filesystem>
#include <numeric>

#include <gmock/gmock.h>

#include "console/painter.h"
#include "support/allocations.h"
#include "support/dots.h"
#include "support/images.h"
#include "support/widgets.h"
#include "support/workloads.h"

namespace glcd::test {
namespace {

Image screenNamed(const std::string &name)
{
	return readPng(GLCDD_SOURCE_DIR "/tests/screens/" + name + ".png").value();
}

// Returns the share of the dots that are on, among those that have this number in the map.
double shareOn(const Image &dots, const Image &map, unsigned number)
{
	double on = 0;
	double all = 0;
	for (size_t at = 0; at < dots.pixels.size(); at++) {
		all += blueOf(map.pixels[at]) == number;
		on += blueOf(map.pixels[at]) == number && dots.pixels[at];
	}
	return on / all;
}

// Either polarity will do. tests/screens/README.md explains the map.
bool isLegible(const Image &dots, const Image &map, unsigned label)
{
	const double ground = shareOn(dots, map, 2 * label);
	const double ink = shareOn(dots, map, 2 * label + 1);
	return (ground <= 0.05 && ink >= 0.9) || (ground >= 0.95 && ink <= 0.1);
}

TEST(MonoAuto, KeepsEveryLabelAndBarOfTheScreensLegible)
{
	unsigned labels = 0;
	unsigned bars = 0;
	for (const auto &file :
	     std::filesystem::directory_iterator(GLCDD_SOURCE_DIR "/tests/screens")) {
		if (file.path().stem().extension() != ".truth")
			continue;
		const std::string name = file.path().stem().stem();
		const Image map = screenNamed(name + ".truth");
		const Image dots = mono(screenNamed(name));
		for (unsigned label = 1; label <= blueOf(std::ranges::max(map.pixels)) / 2;
		     label++, labels++)
			EXPECT_TRUE(isLegible(dots, map, label)) << name << ", label " << label;

		if (std::ranges::count(map.pixels, 1, blueOf) == 0)
			continue;
		bars++;
		const double endOfBar = shareOn(dots, map, 1);
		EXPECT_TRUE(endOfBar > 0 && endOfBar < 1) << name;
	}
	EXPECT_EQ(bars, 14);
	EXPECT_GE(labels, 100);
}

Image paintedImage(const Font &font, Size size, const TextScreen &screen, bool mono)
{
	Painter painter(font, size, CursorShape::None, mono);
	Image image(size);
	std::copy_n(painter.paint(screen).words(0), size.area(), image.pixels.begin());
	return image;
}

size_t countDifferent(const Image &one, const Image &other)
{
	return std::transform_reduce(one.pixels.begin(), one.pixels.end(), other.pixels.begin(),
	                             size_t{0}, std::plus(), std::not_equal_to());
}

// Each row has a pair of its own, between rows in other colours.
TEST(MonoAuto, KeepsNearlyEveryPairOfConsoleColoursLegible)
{
	std::vector<TextCell> pairs;
	for (uint8_t ink = 0; ink < 16; ink++)
		for (uint8_t paper = 0; paper < 8; paper++)
			if (ink != paper)
				pairs.push_back({U' ', ink, paper});
	std::shuffle(pairs.begin(), pairs.end(), std::mt19937(1));

	const std::string_view line = "eth0 192.0.2.7 Settings Jazz 38% quiet Volume   ";
	TextScreen colored{.size = {unsigned(line.size()), unsigned(pairs.size())}};
	TextScreen plain = colored;
	for (const TextCell &pair : pairs) {
		for (const char32_t character : line) {
			colored.cells.push_back({character, pair.foreground, pair.background});
			plain.cells.push_back({character});
		}
	}

	for (const char *name : {"spleen-5x8", "spleen-6x12", "spleen-8x16"}) {
		const Font font = loadFont(name, {240, 128});
		const unsigned height = font.glyphSize.height;
		const Size size{plain.size.width * font.glyphSize.width,
		                plain.size.height * height};
		const Image dots = mono(paintedImage(font, size, colored, false));
		const Image map = mapColors(paintedImage(font, size, plain, false),
		                            [](Color color) { return color ? 3U : 2U; });

		// The top and bottom lines of a row may hold the line between two bars.
		const Size inside{size.width, height - 2};
		unsigned legible = 0;
		for (unsigned top = 1; top < size.height; top += height)
			legible += isLegible(windowOf(dots, 0, top, inside),
			                     windowOf(map, 0, top, inside), 1);
		EXPECT_GE(legible, pairs.size() - 3) << name;
	}
}

TEST(MonoAuto, DrawsThinLinesAndOutlinesOneDotWide)
{
	Image image({90, 60}, kWhite);
	Image expected = image;
	fill(image, 5, 5, {80, 1}, 0xe0e0e0);
	fill(expected, 5, 5, {80, 1}, kBlack);
	fill(image, 20, 20, {50, 24}, 0xd0d0d0);
	fill(expected, 20, 20, {50, 24}, kBlack);
	fill(expected, 21, 21, {48, 22}, kWhite);
	EXPECT_TRUE(sameImage(mono(image), expected));
}

TEST(MonoAuto, DithersGradientsAndGrainToTheirBrightness)
{
	std::mt19937 random(1);
	const std::array<std::function<unsigned(unsigned, unsigned)>, 4> shades{
		[](unsigned x, unsigned) { return 40 + 2 * x; },
		[](unsigned, unsigned y) { return 40 + 2 * y; },
		[](unsigned x, unsigned y) { return 100 + (x + y) / 6; },
		[&](unsigned x, unsigned) { return 40 + x + random() % 40; },
	};
	for (const auto &shade : shades) {
		Image image({80, 80});
		for (unsigned at = 0; at < image.size.area(); at++)
			image.pixels[at] = shade(at % 80, at / 80) * rgb(1, 1, 1);
		const Image dots = windowOf(mono(image), 8, 8, {64, 64});
		const Image dither = windowOf(mono(image, MonoMode::Dither), 8, 8, {64, 64});
		EXPECT_LE(countDifferent(dots, dither), dots.pixels.size() / 50)
			<< &shade - shades.data();
	}
}

// The words have the colours of vim's syntax and highlights and of htop's tabs, and no room
// between them.
TextScreen highlightedWords(Size size, std::mt19937 &random)
{
	constexpr std::array<std::string_view, 10> words{"Main", "I/O ", "TODO",   "error ", "CPU%",
	                                                 " ",    "F1",   "[Mem] ", "gypsy ", "x "};
	constexpr std::array<std::pair<uint8_t, uint8_t>, 10> highlights{{{0, 2},
	                                                                  {0, 3},
	                                                                  {0, 6},
	                                                                  {0, 7},
	                                                                  {15, 4},
	                                                                  {7, 1},
	                                                                  {15, 1},
	                                                                  {1, 2},
	                                                                  {14, 1},
	                                                                  {15, 3}}};

	TextScreen screen{.size = size};
	while (screen.cells.size() < size.area()) {
		std::pair<uint8_t, uint8_t> colors(random() % 2 ? 7 : 1 + random() % 15, 0);
		if (random() % 5 == 0)
			colors = highlights[random() % highlights.size()];
		for (const char32_t character : words[random() % words.size()])
			screen.cells.push_back({character, colors.first, colors.second});
	}
	screen.cells.resize(size.area());
	return screen;
}

// The measure is what `--source console:` paints, which knows each cell's two colours.
unsigned countDamagedCells(const Font &font, const TextScreen &screen)
{
	constexpr Size panel{240, 128};
	const Size cell = font.glyphSize;
	const Image dots = mono(paintedImage(font, panel, screen, false));
	const Image exact = paintedImage(font, panel, screen, true);
	unsigned damaged = 0;
	for (unsigned at = 0; at < screen.size.area(); at++) {
		const auto cellOf = [&](const Image &image) {
			return windowOf(image, at % screen.size.width * cell.width,
			                at / screen.size.width * cell.height, cell);
		};
		const size_t different = countDifferent(cellOf(dots), cellOf(exact));
		damaged += std::min(different, cell.area() - different) > cell.area() / 16;
	}
	return damaged;
}

TEST(MonoAuto, KeepsTheLettersOfTheConsolesHighlights)
{
	std::mt19937 random(1);
	for (const char *name : {"spleen-5x8", "spleen-6x12", "spleen-8x16"}) {
		const Font font = loadFont(name, {240, 128});
		const Size cells{240 / font.glyphSize.width, 128 / font.glyphSize.height};
		unsigned damaged = 0;
		for (int page = 0; page < 4; page++)
			damaged += countDamagedCells(font, highlightedWords(cells, random));
		EXPECT_LE(damaged, 4 * cells.area() / 100) << name;
	}
}

// These are the colours of vim's matching bracket, errors and matches, and of vimdiff's changes.
TEST(MonoAuto, KeepsAHighlightOfOneCharacter)
{
	constexpr std::array<std::array<TextCell, 2>, 4> rows{{{{{' ', 7, 0}, {' ', 7, 6}}},
	                                                       {{{' ', 7, 0}, {' ', 15, 1}}},
	                                                       {{{' ', 7, 0}, {' ', 0, 3}}},
	                                                       {{{' ', 7, 5}, {' ', 15, 1}}}}};
	constexpr std::string_view letters = "(0)x[8]a{2}em";
	for (const char *name : {"spleen-5x8", "spleen-6x12", "spleen-8x16"}) {
		const Font font = loadFont(name, {240, 128});
		TextScreen screen{
			.size = {240 / font.glyphSize.width, 128 / font.glyphSize.height}};
		for (unsigned at = 0; at < screen.size.area(); at++) {
			const unsigned y = at / screen.size.width;
			TextCell cell =
				rows[y % rows.size()][(at % screen.size.width + y) % 4 == 0];
			cell.character = letters[at % letters.size()];
			screen.cells.push_back(cell);
		}
		EXPECT_EQ(countDamagedCells(font, screen), 0) << name;
	}
}

// Returns the mean difference between a block's brightness and its share of dots that are on, out
// of 255.
double shadeError(const Image &source)
{
	const Image dots = mono(source);
	const Size blocks{source.size.width / 8, source.size.height / 8};
	double sum = 0;
	for (unsigned at = 0; at < blocks.area(); at++) {
		const unsigned x = at % blocks.width * 8;
		const unsigned y = at / blocks.width * 8;
		sum += std::abs(blockBrightness(source, x, y) - blockBrightness(dots, x, y));
	}
	return sum / blocks.area();
}

TEST(MonoAuto, DithersPhotographsRampsAndTestCardsWhole)
{
	const Image cup = windowOf(widgetScreen("dash-cafe"), 138, 24, {96, 96});
	Image ramp({240, 128});
	for (unsigned at = 0; at < ramp.size.area(); at++)
		ramp.pixels[at] = at % 240 * 255 / 239 * rgb(1, 1, 1);

	const std::array pictures{cup,
	                          filtered(cup, "pamscale -width 240 -filter=triangle"),
	                          filtered(cup, "pamfunc -multiplier=0.4"),
	                          ramp,
	                          rotated(ramp, 90),
	                          loadWorkload("video-240x320").front()};
	for (const Image &picture : pictures) {
		SCOPED_TRACE(&picture - pictures.data());
		EXPECT_LT(shadeError(picture), 7);
		EXPECT_LT(shadeError(mapColors(picture, asPlainRgb565)), 7);
		EXPECT_LT(shadeError(filtered(picture, "pnmtojpeg | jpegtopnm")), 7);
	}
}

TEST(MonoAuto, AGrowingBarNeverFlipsThePage)
{
	for (const Color page : {0x202020, 0xf0f0f0, 0x2060c0}) {
		for (const Color bar : {0x101060, 0x308cc6, 0xe67e22, 0xffffff}) {
			MonoConverter converter({240, 128}, MonoMode::Auto, 128);
			Image image({240, 128}, page);
			const Color pageDot = convertWith(converter, image).at(239, 64);
			std::optional<Color> barDot;
			for (unsigned width = 12; width < 236; width += 14) {
				fill(image, 0, 0, {width, 128}, bar);
				const Image dots = convertWith(converter, image);
				barDot = barDot.value_or(dots.at(4, 64));
				ASSERT_EQ(dots.at(239, 64), pageDot)
					<< std::hex << page << " " << bar;
				ASSERT_EQ(dots.at(4, 64), barDot) << std::hex << page << " " << bar;
			}
		}
	}
}

// In Qt's dark theme, a bar's frame has nearly the colour of its empty part.
TEST(MonoAuto, ABarThatIsNearlyFullKeepsItsEmptyEnd)
{
	for (unsigned filled = 100; filled <= 222; filled += 2) {
		Image image({240, 128}, 0x353535);
		fill(image, 4, 20, {230, 14}, 0x262626);
		fill(image, 5, 21, {228, 12}, 0x232323);
		fill(image, 5, 21, {filled, 12}, 0x2a82da);
		const Image dots = mono(image);
		EXPECT_EQ(dots.at(filled, 26), kWhite) << filled;
		EXPECT_EQ(dots.at(230, 26), kBlack) << filled;
	}
}

TEST(MonoAuto, ALargeWindowThatOpensLeavesThePageAsItWas)
{
	MonoConverter converter({240, 128}, MonoMode::Auto, 128);
	Image image({240, 128}, 0x909090);
	ASSERT_EQ(convertWith(converter, image).at(2, 2), kWhite);
	fill(image, 8, 8, {224, 112}, 0xf8f8f8);
	EXPECT_EQ(convertWith(converter, image).at(2, 2), kWhite);
}

TEST(MonoAuto, AWindowKeepsItsLookAsItMovesOverThePage)
{
	const Image window = widgetScreen("qt-form");
	MonoConverter converter(window.size, MonoMode::Auto, 128);
	std::optional<Image> corner;
	for (unsigned left = 160; left > 0; left -= 8) {
		Image image(window.size, 0x008080);
		for (unsigned y = 0; y < 128; y++)
			for (unsigned x = left; x < 240; x++)
				image.at(x, y) = window.at(x - left, y);
		const Image dots = convertWith(converter, image);
		corner = corner.value_or(windowOf(dots, left + 2, 0, {70, 48}));
		ASSERT_EQ(dots.at(2, 64), kBlack) << left;
		ASSERT_TRUE(sameImage(windowOf(dots, left + 2, 0, {70, 48}), *corner)) << left;
	}
}

TEST(MonoAuto, ABarThatGrowsAltersOnlyItsOwnDots)
{
	std::optional<Image> first;
	for (const Image &frame : loadWorkload("progress-240x128")) {
		Image dots = mono(frame);
		fill(dots, 95, 74, {55, 20}, kBlack);
		first = first.value_or(dots);
		ASSERT_TRUE(sameImage(dots, *first));
	}
}

// A blot can change how the widget under it is drawn, so that is as far as it may reach.
TEST(MonoAuto, ABlotAltersOnlyDotsNearIt)
{
	std::mt19937 random(1);
	for (const char *name : {"qt-form", "gtk-form", "lvgl-controls", "dash-server"}) {
		const Image before = widgetScreen(name);
		const Image dotsBefore = mono(before);
		for (int change = 0; change < 25; change++) {
			const Area box = randomBox(random, before.size);
			Image after = before;
			fill(after, box.left, box.top, {box.width(), box.height()},
			     random() & kWhite);

			const unsigned top = box.top - std::min(box.top, 32U);
			std::array dots{dotsBefore, mono(after)};
			for (Image &image : dots)
				fill(image, 0, top, {240, box.bottom + 32 - top}, kBlack);
			ASSERT_TRUE(sameImage(dots[1], dots[0])) << name << ", change " << change;
		}
	}
}

TEST(MonoAuto, GivesTheSameDotsAfterAnyScreenAndAllocatesNothing)
{
	std::vector<Image> screens = loadWorkload("widgets-240x128");
	screens.push_back(filtered(screens[1], "pnmtojpeg | jpegtopnm"));
	screens.push_back(filtered(screens[1], "pamcut 6 6 60 32 | pamscale 4"));
	screens.push_back(screenNamed("console-on-black"));

	std::mt19937 random(1);
	MonoConverter converter({240, 128}, MonoMode::Auto, 128);
	Image image = screens.front();
	convertWith(converter, image);
	for (unsigned frame = 0; frame < 140; frame++) {
		const Area box = randomBox(random, image.size);
		if (frame % 10 == 0)
			image = screens[frame / 10 % screens.size()];
		fill(image, box.left, box.top, {box.width(), box.height()}, random() & kWhite);

		const uint64_t allocations = allocationCount();
		converter.convert({image.pixels.data(), 240}, kEverything);
		ASSERT_EQ(allocationCount(), allocations);
		ASSERT_TRUE(converter.convert({image.pixels.data(), 240}, kEverything).isEmpty());
		ASSERT_TRUE(sameImage(convertWith(converter, image), mono(image))) << frame;
	}
}

} // namespace
} // namespace glcd::test
