// SPDX-License-Identifier: MIT
#include "text/typesetter.h"

#include <set>

#include <gmock/gmock.h>

#include "base/error.h"
#include "console/painter.h"
#include "support/allocations.h"
#include "support/images.h"
#include "support/process.h"
#include "text/font_search.h"
#include "text/page_painter.h"
#include "text/text_decoder.h"

namespace glcd::test {
namespace {

using testing::ElementsAre;

constexpr Size kTextCanvas{128, 64};

Image textImage(std::string_view text, const FontChoice &font = {}, Size canvas = kTextCanvas,
                const TextLook &look = {})
{
	Typesetter typesetter(font, canvas, Overflow::KeepStart);
	return paintPage(typesetter.set(decodeText(text)), canvas, look);
}

// Each row is spelled from left to right.
std::vector<std::u32string> rowsIn(const std::vector<TextRow> &rows)
{
	std::vector<std::u32string> texts;
	for (const TextRow &row : rows) {
		texts.emplace_back();
		for (const Cluster &cluster : row.clusters)
			texts.back() += cluster.character;
	}
	return texts;
}

Wrapped wrapInCells(std::string_view line, unsigned columns)
{
	static FontSet fonts({"spleen-8x16"}, kTextCanvas);
	return wrap(analyse(decodeText(std::string(line) + '\n').at(0)), fonts, 0, 8 * columns);
}

Area inkAreaOf(const Image &image)
{
	Area ink{image.size.width, image.size.height, 0, 0};
	for (unsigned y = 0; y < image.size.height; y++)
		for (unsigned x = 0; x < image.size.width; x++)
			if (image.at(x, y) != kBlack)
				ink = ink.unitedWith({x, y, x + 1, y + 1});
	return ink;
}

std::set<Color> colorsIn(const Image &image)
{
	return {image.pixels.begin(), image.pixels.end()};
}

TEST(Typesetter, LinesBreakAtSpaces)
{
	const Wrapped text = wrapInCells("one two  three ", 7);
	EXPECT_THAT(rowsIn(text.rows), ElementsAre(U"one two", U"three"));
	EXPECT_FALSE(text.splitsWord);
	EXPECT_THAT(rowsIn(wrapInCells("", 7).rows), ElementsAre(U""));
	EXPECT_THAT(rowsIn(wrapInCells("  in", 7).rows), ElementsAre(U"  in"));
	EXPECT_THAT(rowsIn(wrapInCells("      seven", 7).rows), ElementsAre(U"seven"));

	const Wrapped word = wrapInCells("a bcdefgh i", 3);
	EXPECT_THAT(rowsIn(word.rows), ElementsAre(U"a", U"bcd", U"efg", U"h i"));
	EXPECT_TRUE(word.splitsWord);
}

TEST(Typesetter, AWordThatIsTooLongBreaksAtItsHyphens)
{
	const auto rowsOf = [](const char *line) { return rowsIn(wrapInCells(line, 8).rows); };
	EXPECT_THAT(rowsOf("one-two-three-four"), ElementsAre(U"one-two-", U"three-", U"four"));
	EXPECT_THAT(rowsOf("on Wi-Fi-6"), ElementsAre(U"on", U"Wi-Fi-6"));
	EXPECT_THAT(rowsOf("--verbosely"), ElementsAre(U"--verbos", U"ely"));
	EXPECT_THAT(rowsOf("three\u200bfour"), ElementsAre(U"three", U"four"));

	EXPECT_THAT(rowsOf("Wet\u00adter\u00ad"), ElementsAre(U"Wetter"));
	EXPECT_THAT(rowsOf("Wet\u00adter\u00adbe\u00adricht"), ElementsAre(U"Wetter-", U"bericht"));
}

TEST(Typesetter, JapaneseBreaksBetweenCharactersButNotBeforeAFullStop)
{
	const Wrapped text = wrapInCells("今日は晴れ。明日", 10);
	EXPECT_THAT(rowsIn(text.rows), ElementsAre(U"今日は晴", U"れ。明日"));
	EXPECT_FALSE(text.splitsWord);
}

TEST(Typesetter, HebrewRunsFromTheRightAndBeginsOnTheFirstRow)
{
	EXPECT_THAT(rowsIn(wrapInCells("\u05d0\u05d1 12 \u05d2\u05d3", 5).rows),
	            ElementsAre(U"12 \u05d1\u05d0", U"\u05d3\u05d2"));
	EXPECT_THAT(rowsIn(wrapInCells("a \u05d0\u05d1 b", 9).rows),
	            ElementsAre(U"a \u05d1\u05d0 b"));
	EXPECT_TRUE(
		sameImage(textImage("\u05d0 (\u05d1)"), textImage("\u200e(\u05d1)\u200e \u05d0")));
}

// Unicode also has a character for each joined form.
TEST(Typesetter, ArabicLettersJoin)
{
	EXPECT_TRUE(
		sameImage(textImage("\u0633\u0644\u0627\u0645"), textImage("\ufeb3\ufefc\ufee1")));
	EXPECT_TRUE(sameImage(textImage("\u0644\u0645"), textImage("\ufedf\ufee2")));
	EXPECT_TRUE(sameImage(textImage("\u0628\u200c\u0628"), textImage("\ufe8f\ufe8f")));
}

TEST(Typesetter, TakesTheLargestFontThatSplitsNoWord)
{
	for (const auto &[line, font] : std::vector<std::pair<std::string, std::string>>{
		     {"21°C", "32x64"},
		     {"Hello", "16x32"},
		     {"Backup done", "16x32"},
		     {"Temperature", "8x16"},
		     {"The quick brown fox jumps over the lazy dog, and then it does it again",
	              "6x12"},
		     {std::string(300, 'x'), "5x8"}})
		EXPECT_TRUE(sameImage(textImage(line), textImage(line, {"spleen-" + font})))
			<< font;
}

TEST(Typesetter, ATableKeepsItsRowsButProseIsWrapped)
{
	for (const auto &[text, font] : std::vector<std::pair<std::string, std::string>>{
		     {"tank    61 %  filling\nboiler", "6x12"},
		     {"tank\tfull\tclosed\nboiler\thot", "5x8"},
		     {"host: the front door\nload 1", "6x12"},
		     {"The backup is now done\nSleep well", "8x16"}})
		EXPECT_TRUE(sameImage(textImage(text), textImage(text, {"spleen-" + font})))
			<< text;
}

TEST(Typesetter, TabsCountWideAndCombiningCharactersByTheirWidth)
{
	const FontChoice font{"spleen-8x16"};
	EXPECT_TRUE(sameImage(textImage("音q\u0308\tx", font), textImage("音q\u0308     x", font)));
}

TEST(Typesetter, CentresInBothDirections)
{
	const auto imageOf = [](Alignment alignment) {
		return textImage("abc", {"spleen-8x16"}, kTextCanvas, {alignment});
	};

	const Image word = windowOf(imageOf(Alignment::Left), 0, 0, {24, 16});
	EXPECT_NE(word, Image({24, 16}));
	EXPECT_TRUE(sameImage(windowOf(imageOf(Alignment::Center), 52, 24, {24, 16}), word));
	EXPECT_TRUE(sameImage(windowOf(imageOf(Alignment::Right), 104, 0, {24, 16}), word));
}

TEST(Typesetter, WhatAConsoleFontCoversLooksAsOnTheConsole)
{
	const char *text = "Ag_|é°ß ─┼╔█▃░→“–”…\u00a0€\U0010fffd";
	const TextLine line = decodeText(text).at(0);
	for (const char *name : {"spleen-5x8", "spleen-6x12", "spleen-8x16", "spleen-32x64"}) {
		const Font font = loadFont(name, kTextCanvas);
		TextScreen screen{.size = {static_cast<unsigned>(line.size()), 1}};
		for (const Letter &letter : line)
			screen.cells.push_back({letter.character});
		const Size canvas{screen.size.width * font.glyphSize.width, font.glyphSize.height};
		Painter painter(font, canvas, CursorShape::None, true);
		const Picture &console = painter.paint(screen);

		Image expected(canvas);
		for (unsigned y = 0; y < canvas.height; y++)
			std::copy_n(console.words(y), canvas.width, &expected.at(0, y));
		EXPECT_TRUE(sameImage(textImage(text, {name}, canvas), expected)) << name;
	}
}

TEST(Typesetter, AccentsJoinTheirLettersAndMarksWithoutAShapeVanish)
{
	for (const auto &[text, plain] : std::vector<std::pair<std::string, std::string>>{
		     {"Cafe\u0301 Mu\u0308ller", "Café Müller"},
		     {"Vie\u0323\u0302t", "Việt"},
		     {"\u1112\u1161\u11ab", "한"},
		     {"\ufeff\u200eSide\u200d A\u200b\u2060", "Side A"},
		     {"❤\ufe0f👍\U0001f3fd", "❤👍"}})
		EXPECT_TRUE(sameImage(textImage(text), textImage(plain))) << plain;

	// Unicode has no character for this pair, and no version of Spleen has the letter.
	const Area plain = inkAreaOf(textImage("җ"));
	const Area stressed = inkAreaOf(textImage("җ\u0301"));
	EXPECT_LT(stressed.top, plain.top);
	EXPECT_EQ(stressed.right, plain.right);
}

TEST(Typesetter, EveryScriptHasItsOwnCrispLettersInEverySize)
{
	for (const unsigned size : {8, 12, 16, 24, 32}) {
		Typesetter typesetter({.size = size}, kTextCanvas, Overflow::KeepStart);
		std::set<std::vector<Color>> seen;
		for (const char *letter :
		     {"",  "\ufffd", "s",  "ș",  "l",  "ł", "ệ",      "ж",      "ф",      "λ",
		      "ξ", "音",     "简", "の", "한", "ก", "\u05d0", "\u05d1", "\u0634", "क",
		      "⠿", "♪",      "★",  "☀",  "≤",  "<", "🎵",      "🔥"}) {
			const Image image =
				paintPage(typesetter.set(decodeText(letter)), kTextCanvas, {});
			EXPECT_TRUE(seen.insert(image.pixels).second) << letter << " at " << size;
			EXPECT_LE(colorsIn(image).size(), 2U);
		}
	}
}

TEST(Typesetter, ARowGrowsForLettersThatNeedMoreDots)
{
	Typesetter typesetter({"spleen-5x8"}, kTextCanvas, Overflow::KeepStart);
	std::vector<unsigned> heights;
	for (const TextRow &row : typesetter.set(decodeText("a\nЖизнь\na 音楽\n简体")).rows)
		heights.push_back(row.tallest.height());
	EXPECT_THAT(heights, ElementsAre(8, 8, 12, 16));
	EXPECT_NE(textImage("音", {}, {64, 8}), textImage("楽", {}, {64, 8}));
}

TEST(Typesetter, TheSizeStaysWhileOnlyValuesChange)
{
	Typesetter typesetter({}, kTextCanvas, Overflow::KeepStart);
	const auto heightOf = [&](const char *text) {
		return typesetter.update(decodeText(text)).rows.at(0).tallest.height();
	};

	EXPECT_EQ(heightOf("9 %"), 32U);
	EXPECT_EQ(heightOf("100 %"), 32U);
	EXPECT_EQ(heightOf("pump on"), 32U);
	EXPECT_EQ(heightOf("pump overheating"), 16U);
	EXPECT_EQ(heightOf("pump on"), 16U);
	EXPECT_EQ(heightOf("Done"), 64U);
}

TEST(Typesetter, APageLooksTheSameWhateverWasSetBeforeIt)
{
	Typesetter log({}, kTextCanvas, Overflow::KeepEnd);
	std::string text;
	for (const char *line : {"a", "a", "\x1b[7ma\x1b[m", "a line that is wrapped in any size",
	                         "", "a", "b", "a line that is wrapped in any size", "c", "d"}) {
		text += std::string(line) + '\n';
		Typesetter fresh({}, kTextCanvas, Overflow::KeepEnd);
		EXPECT_TRUE(sameImage(paintPage(log.set(decodeText(text)), kTextCanvas, {}),
		                      paintPage(fresh.set(decodeText(text)), kTextCanvas, {})))
			<< text;
	}
}

TEST(Typesetter, ALogShapesOnlyItsNewLine)
{
	Typesetter log({.size = 8}, {240, 128}, Overflow::KeepEnd);
	TextLines lines;
	const auto allocationsFor = [&](unsigned count) {
		while (count--)
			lines.push_back(decodeText(fmt::format("line {} of a log that scrolls",
			                                       lines.size()))
			                        .at(0));
		const uint64_t before = allocationCount();
		log.set(lines);
		return allocationCount() - before;
	};
	const uint64_t first = allocationsFor(20);
	EXPECT_LT(allocationsFor(1), first / 2);
}

TEST(Typesetter, ColourCodesAreObeyedOnlyWhereThereIsColour)
{
	const char *text = "\x1b[38;2;1;2;3ma\x1b[0;48;2;4;5;6mb\x1b[0;30mc";
	EXPECT_TRUE(sameImage(textImage(text), textImage("abc")));

	const Image colored = textImage(text, {}, kTextCanvas, {.obeysColors = true});
	EXPECT_THAT(colorsIn(windowOf(colored, 0, 0, {32, 64})), ElementsAre(kBlack, 0x010203));
	EXPECT_THAT(colorsIn(windowOf(colored, 32, 0, {32, 64})), ElementsAre(0x040506, kWhite));
	EXPECT_THAT(colorsIn(windowOf(colored, 64, 0, {32, 64})), ElementsAre(kBlack, kWhite));

	EXPECT_TRUE(sameImage(textImage("\x1b[7mabc "),
	                      textImage("abc", {}, kTextCanvas, {.ink = kBlack, .paper = kWhite})));
}

TEST(Typesetter, AMarqueeRestsRunsAndComesRound)
{
	constexpr Size area{40, 8};
	Typesetter typesetter({}, area, Overflow::Marquee);
	EXPECT_FALSE(hasMarquee(typesetter.set(decodeText("12345678")), area));

	const TextPage page = typesetter.set(decodeText("a title that is long"));
	const Image whole = textImage("a title that is long", {}, {100, 8});
	ASSERT_TRUE(hasMarquee(page, area));
	for (const auto &[step, travelled] :
	     {std::pair(0, 0), {25, 0}, {26, 1}, {85, 60}, {141, 0}, {167, 1}})
		EXPECT_TRUE(sameImage(paintPage(page, area, {}, step),
		                      windowOf(whole, travelled, 0, area)))
			<< step;
}

TEST(Typesetter, AMarqueeRunsOnUntilItsOwnWordsChange)
{
	constexpr Size area{40, 16};
	Typesetter typesetter({"spleen-5x8"}, area, Overflow::Marquee);
	TextPage page;
	const auto topRowAt = [&](uint64_t tick, const char *text) {
		TextPage next = typesetter.update(decodeText(text));
		continueMarquees(next, page, tick);
		page = std::move(next);
		return windowOf(paintPage(page, area, {}, tick), 0, 0, {40, 8});
	};
	const auto movedBy = [](unsigned dots, const char *text) {
		return windowOf(textImage(text, {}, {100, 8}), dots, 0, {40, 8});
	};

	EXPECT_TRUE(sameImage(topRowAt(900, "a long title 1\nplay"), movedBy(0, "a long title 1")));
	EXPECT_TRUE(
		sameImage(topRowAt(935, "a long title 1\nstop"), movedBy(10, "a long title 1")));
	EXPECT_TRUE(
		sameImage(topRowAt(955, "a long title 2\nstop"), movedBy(30, "a long title 2")));
	EXPECT_TRUE(sameImage(topRowAt(960, "another title\nstop"), movedBy(0, "another title")));
}

TEST(Typesetter, AMarqueeOnMonoGlassTakesHalfTheStepsAtTheSameSpeed)
{
	for (const auto &[pace, steps] : {std::pair(kTftMarquee, 50U), {kMonoMarquee, 25U}}) {
		const Clock::time_point start(1h);
		std::set<uint64_t> ticks;
		for (auto time = start + 1ms; time < start + 4s; time += pace.timeToNextStep(time))
			ticks.insert(pace.tickAt(time));
		EXPECT_EQ(ticks.size(), steps);
		EXPECT_EQ(pace.tickAt(start + 4s) - pace.tickAt(start), 50U);
	}
}

TEST(Fonts, AreFoundByPathFileNameFamilyOrFullName)
{
	const std::string bold = "/usr/share/fonts/truetype/dejavu/DejaVuSans-Bold.ttf";
	for (const char *name :
	     {bold.c_str(), "DejaVuSans-Bold", "DejaVu Sans:bold", "dejavu sans bold"})
		EXPECT_EQ(searchFont(name).path, bold) << name;
	EXPECT_EQ(searchFont("monospace").format, FontFormat::Scalable);
	EXPECT_EQ(searchFont("9x15B").format, FontFormat::Bitmap);
	EXPECT_EQ(searchFont("spleen-8x16").format, FontFormat::Console);

	const TempDir folder;
	for (const std::string &name : {std::string("No Such Sans"), std::string(":"),
	                                folder.path(), folder.write("empty.ttf", ""),
	                                folder.write("cut.ttf", contentOf(bold).substr(0, 999))})
		EXPECT_THROW(searchFont(name), InputError) << name;
}

// Spleen is packaged in several formats.
TEST(Fonts, EveryFormatGivesTheSameDots)
{
	const Image expected = textImage("Hamburg 12", {"spleen-8x16"});
	EXPECT_TRUE(sameImage(textImage("Hamburg 12", {"spleen-8x16.pcf.gz"}), expected));
	EXPECT_TRUE(sameImage(textImage("Hamburg 12", {"spleen-8x16.otf", 16}), expected));

	const TempDir folder;
	const std::string bdf = folder.write(
		"one.bdf", "STARTFONT 2.1\nFONT one\nSIZE 2 75 75\nFONTBOUNDINGBOX 3 2 0 0\n"
			   "STARTPROPERTIES 2\nFONT_ASCENT 2\nFONT_DESCENT 0\nENDPROPERTIES\n"
			   "CHARS 1\nSTARTCHAR a\nENCODING 97\nSWIDTH 1 0\nDWIDTH 3 0\n"
			   "BBX 2 2 0 0\nBITMAP\n80\n40\nENDCHAR\nENDFONT\n");
	Image doubled(kTextCanvas);
	for (const auto &[x, y] : {std::pair(0, 0), {2, 2}, {6, 0}, {8, 2}})
		fill(doubled, x, y, {2, 2}, kWhite);
	EXPECT_TRUE(sameImage(textImage("aa", {bdf, 4}), doubled));
}

TEST(Fonts, AClockCanFillThePanel)
{
	constexpr Size panel{320, 240};
	const Image sharp = textImage("12:34", {"DejaVuSans-Bold"}, panel);
	EXPECT_GT(inkAreaOf(sharp).width(), 290U);
	EXPECT_GT(inkAreaOf(sharp).height(), 64U);
	EXPECT_EQ(colorsIn(sharp).size(), 2U);
	EXPECT_GT(colorsIn(textImage("12", {"DejaVuSans", 40, Rendering::Smooth})).size(), 16U);

	EXPECT_EQ(inkAreaOf(textImage("8", {.size = 200}, panel)).height(),
	          25 * inkAreaOf(textImage("8", {"spleen-5x8"})).height());
	EXPECT_EQ(inkAreaOf(textImage("8", {.size = 128}, panel)).height(),
	          2 * inkAreaOf(textImage("8")).height());
}

} // namespace
} // namespace glcd::test
