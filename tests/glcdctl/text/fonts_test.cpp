// SPDX-License-Identifier: MIT
// Which face a name gives, and fonts of the odder kinds. The tests make their own.

#include <set>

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

} // namespace
} // namespace glcd::test
