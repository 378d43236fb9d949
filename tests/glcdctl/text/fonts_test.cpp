// SPDX-License-Identifier: MIT
// Which face a name gives, and fonts of the odder kinds. The tests make their own.

#include <cstdlib>
#include <map>
#include <set>
#include <unistd.h>

#include <gmock/gmock.h>

#include "base/error.h"
#include "support/images.h"
#include "support/process.h"
#include "text/font_search.h"
#include "text/page_painter.h"
#include "text/text_decoder.h"

namespace glcd::test {
namespace {

constexpr Size kFontCanvas{128, 64};

Image setInFont(std::string_view text, const FontChoice &font, Size canvas = kFontCanvas)
{
	Typesetter typesetter(font, canvas, Overflow::KeepStart);
	return paintPage(typesetter.set(decodeText(text)), canvas, {});
}

TEST(Fonts, TheCacheOfGlyphsKeepsRecentOnesButNotAll)
{
	GlyphCache cache;
	unsigned rendered = 0;
	const auto render = [&rendered] {
		rendered++;
		return GlyphImage{.coverage = std::vector<uint8_t>(1000)};
	};
	for (const unsigned glyphs : {100, 100, 2000})
		for (unsigned glyph = 0; glyph < glyphs; glyph++)
			cache.find(glyph, render);
	EXPECT_EQ(rendered, 2000U);
	cache.find(0, render);
	EXPECT_EQ(rendered, 2001U);
}

TEST(Fonts, TheSizesOfAFontShareItsFileWithoutDisturbingEachOther)
{
	const auto mappings = [] {
		return outputOf(fmt::format("grep -c DejaVuSerif.ttf /proc/{}/maps", getpid()));
	};
	Typesetter typesetter({"DejaVuSerif"}, kFontCanvas, Overflow::KeepStart);
	for (const char *text : {"AV", "AVAVAV", "AV AVAVAVAVAV AV", "AV"}) {
		const Image image = paintPage(typesetter.set(decodeText(text)), kFontCanvas, {});
		EXPECT_EQ(mappings(), "1\n");

		const unsigned height =
			typesetter.set(decodeText(text)).rows.at(0).tallest.height();
		std::set<std::vector<Color>> alone;
		for (unsigned size = height * 3 / 4; size <= height; size++)
			alone.insert(setInFont(text, {"DejaVuSerif", size}).pixels);
		EXPECT_TRUE(alone.contains(image.pixels)) << text;
	}
}

std::string bigEndian(uint32_t value, unsigned bytes = 4)
{
	std::string text;
	while (bytes--)
		text += static_cast<char>(value >> 8 * bytes);
	return text;
}

uint32_t bigEndianAt(const std::string &bytes, size_t offset)
{
	uint32_t value = 0;
	for (const char byte : bytes.substr(offset, 4))
		value = value << 8 | static_cast<uint8_t>(byte);
	return value;
}

// In a collection, the offsets of each font's tables count from the start of the whole file.
std::string collectionOf(const std::vector<std::string> &names)
{
	std::string header = "ttcf" + bigEndian(0x10000) + bigEndian(names.size());
	const size_t headerSize = header.size() + 4 * names.size();
	std::string fonts;
	for (const std::string &name : names) {
		std::string font = contentOf(searchFont(name).path);
		const size_t start = headerSize + fonts.size();
		for (unsigned table = 0; table < bigEndianAt(font, 4) >> 16; table++) {
			const size_t offset = 20 + 16 * table;
			font.replace(offset, 4, bigEndian(bigEndianAt(font, offset) + start));
		}
		header += bigEndian(start);
		font.resize(roundUp(font.size(), 4));
		fonts += font;
	}
	return header + fonts;
}

TEST(Fonts, ANameGivesItsOwnFaceOfACollection)
{
	const Image regular = setInFont("Mill 41", {"DejaVuSansMono"});
	const Image bold = setInFont("Mill 41", {"DejaVuSansMono-Bold"});
	const TempDir folder;
	folder.write("all.ttc",
	             collectionOf({"DejaVuSerif", "DejaVuSansMono", "DejaVuSansMono-Bold"}));
	const std::string config = folder.write(
		"fonts.conf",
		fmt::format("<fontconfig><dir>{0}</dir><cachedir>{0}/cache</cachedir></fontconfig>",
	                    folder.path()));

	setenv("FONTCONFIG_FILE", config.c_str(), 1);
	EXPECT_EQ(searchFont("DejaVu Sans Mono").path, folder / "all.ttc");
	EXPECT_TRUE(sameImage(setInFont("Mill 41", {"DejaVu Sans Mono"}), regular));
	EXPECT_TRUE(sameImage(setInFont("Mill 41", {"DejaVu Sans Mono:bold"}), bold));
	EXPECT_TRUE(sameImage(setInFont("Mill 41", {"DejaVu Sans Mono Bold"}), bold));
	unsetenv("FONTCONFIG_FILE");
}

TEST(Fonts, ANameMayGiveTheSizeUnlessAnOptionDoes)
{
	const Image expected = setInFont("Mill", {"DejaVuSans-Bold", 12});
	for (const char *name : {"DejaVu Sans:bold:size=12", "DejaVu Sans:pixelsize=12:bold",
	                         "DejaVu Sans-12:bold", "DejaVu Sans Bold:size=12"})
		EXPECT_TRUE(
			sameImage(setInFont("Mill", {.name = name, .isForLog = true}), expected))
			<< name;
	EXPECT_TRUE(sameImage(setInFont("Mill", {"DejaVu Sans:bold:size=30", 12}), expected));
	EXPECT_EQ(searchFont("DejaVu Sans Book-12").path, searchFont("DejaVuSans").path);
	EXPECT_THROW(searchFont("DejaVu Sans:size=0"), InputError);
	EXPECT_THROW(searchFont("No Such Sans-12"), InputError);
}

// Each glyph is a block, 4 dots wide, that is so tall and stands so far above the baseline.
struct BdfBlock {
	char32_t code;
	int height;
	int lift;
};

std::string bdfOfBlocks(const std::vector<BdfBlock> &blocks)
{
	std::string text = fmt::format(
		"STARTFONT 2.1\nFONT blocks\nSIZE 9 75 75\nFONTBOUNDINGBOX 4 16 0 -4\n"
		"STARTPROPERTIES 2\nFONT_ASCENT 7\nFONT_DESCENT 2\nENDPROPERTIES\nCHARS {}\n",
		blocks.size());
	for (const auto &[code, height, lift] : blocks) {
		text += fmt::format("STARTCHAR c\nENCODING {}\nDWIDTH 5 0\nBBX 4 {} 0 {}\nBITMAP\n",
		                    unsigned{code}, height, lift);
		for (int row = 0; row < height; row++)
			text += "F0\n";
		text += "ENDCHAR\n";
	}
	return text + "ENDFONT\n";
}

TEST(Fonts, ABitmapFontThatNamesNoCharacterSetHasLatin1)
{
	const TempDir folder;
	Image expected(kFontCanvas);
	fill(expected, 0, 1, {4, 2}, kWhite);
	EXPECT_TRUE(sameImage(setInFont("°", {folder.write("a.bdf", bdfOfBlocks({{U'°', 2, 4}}))}),
	                      expected));
}

TEST(Fonts, ARowGrowsForAnAccentAboveTheFontsAscent)
{
	const TempDir folder;
	const std::string font = folder.write("a.bdf", bdfOfBlocks({{U'É', 9, 0}, {U'p', 6, -2}}));
	Image expected(kFontCanvas);
	fill(expected, 0, 0, {4, 9}, kWhite);
	fill(expected, 5, 5, {4, 6}, kWhite);
	fill(expected, 0, 14, {4, 6}, kWhite);
	EXPECT_TRUE(sameImage(setInFont("Ép\np", {font}), expected));

	// The size of an outline font is chosen so that the taller rows fit.
	Typesetter typesetter({"DejaVuSans"}, kFontCanvas, Overflow::KeepStart);
	const TextPage page = typesetter.set(decodeText("Ẳģ\nẲģ"));
	ASSERT_EQ(page.rows.size(), 2U);
	EXPECT_GT(page.rows[0].height, page.rows[0].tallest.height());
}

// Like the usual emoji font, it has PNGs for one size. Its sun is a yellow square with a black
// hole.
std::string sunFont()
{
	const auto word = [](int value) { return bigEndian(value, 2); };
	const auto zeros = [](size_t count) { return std::string(count, '\0'); };
	Image sun({96, 96}, 0xffc800);
	fill(sun, 32, 32, {32, 32}, kBlack);
	const std::string png = encodePng(sun);

	// The picture is 96 pixels square, and stands on the baseline at a size of 96.
	const std::string glyph = "\x60\x60" + zeros(1) + "\x60\x60" + bigEndian(png.size()) + png;
	const std::string line = "\x60" + zeros(1) + "\x60" + zeros(9);
	const std::map<std::string, std::string> tables{
		{"CBDT", bigEndian(0x30000) + glyph},
		{"CBLC", bigEndian(0x30000) + bigEndian(1) + bigEndian(56) + bigEndian(24) +
	                         bigEndian(1) + zeros(4) + line + line + word(1) + word(1) +
	                         "\x60\x60\x20\x01" + word(1) + word(1) + bigEndian(8) + word(1) +
	                         word(17) + bigEndian(4) + zeros(4) + bigEndian(glyph.size())},
		{"cmap", bigEndian(1) + word(3) + word(10) + bigEndian(12) + word(12) + zeros(2) +
	                         bigEndian(28) + zeros(4) + bigEndian(1) + bigEndian(U'☀') +
	                         bigEndian(U'☀') + bigEndian(1)},
		{"head", bigEndian(0x10000) + zeros(8) + bigEndian(0x5f0f3cf5) + zeros(2) +
	                         word(2048) + zeros(34)},
		{"hhea", bigEndian(0x10000) + word(2048) + zeros(28) + word(1)},
		{"hmtx", word(2048) + zeros(4)},
		{"maxp", bigEndian(0x5000) + word(2)},
		{"name", bigEndian(0) + word(6)},
		{"post", bigEndian(0x30000) + zeros(28)},
	};

	std::string directory = bigEndian(0x10000) + word(tables.size()) + zeros(6);
	std::string bodies;
	for (const auto &[tag, body] : tables) {
		directory += tag + zeros(4) + bigEndian(12 + 16 * tables.size() + bodies.size()) +
		             bigEndian(body.size());
		bodies += body + zeros(-body.size() % 4);
	}
	return directory + bodies;
}

TEST(Fonts, AColourEmojiTakesAnySizeAndKeepsItsDetailsOnMonoGlass)
{
	const TempDir folder;
	const std::string font = folder.write("sun.ttf", sunFont());
	const auto suns = [](unsigned side, Color color) {
		Image image({120, 48});
		for (const unsigned left : {0U, side}) {
			fill(image, left, 0, {side, side}, color);
			fill(image, left + side / 3, side / 3, {side / 3, side / 3}, kBlack);
		}
		return image;
	};
	EXPECT_TRUE(sameImage(setInFont("☀☀", {font}, {120, 48}), suns(48, kWhite)));
	EXPECT_TRUE(sameImage(setInFont("☀☀", {font, 12, Rendering::Smooth}, {120, 48}),
	                      suns(12, 0xffc800)));
}

} // namespace
} // namespace glcd::test
