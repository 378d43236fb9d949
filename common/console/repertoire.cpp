// SPDX-License-Identifier: MIT
#include "console/repertoire.h"

#include <array>
#include <set>

#include "console/glyph_drawing.h"
#include "console/line_drawing.h"

namespace glcd {

namespace {

// The characters get the font's free places in this order.
constexpr std::u32string_view kWorthDrawing =
	U"\ufffd─│┌┐└┘├┤┬┴┼°←→↑↓"
	U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿ"
	U"█▀▄▌▐░▒▓¡¢£¤¥¦§¨©ª«¬®¯±²³´µ¶·¸¹º»¼½¾¿×÷"
	U"●•▲▼◀▶…€✓↔↕↵▁▂▃▅▆▇▉▊▋▍▎▏";

// The first character of each group stands in for the rest. It may have a stand-in of its own,
// further up.
constexpr std::array kLookAlikes = std::to_array<std::u32string_view>({
	U"AÀÁÂÃÄÅĀĂĄÆ",
	U"aàáâãäåāăąæª",
	U"Bß",
	U"CÇĆĈĊČ",
	U"cçćĉċč¢©",
	U"DĎÐĐ",
	U"dďðđ",
	U"EÈÉÊËĒĔĖĘĚ€",
	U"eèéêëēĕėęě",
	U"GĜĞĠĢ",
	U"gĝğġģ",
	U"HĤĦ",
	U"hĥħ",
	U"IÌÍÎÏĨĪĬĮİ",
	U"iìíîïĩīĭįıℹ",
	U"JĴ",
	U"jĵ",
	U"KĶ",
	U"kķ",
	U"LĹĻĽŁĿ£",
	U"lĺļľłŀ",
	U"NÑŃŅŇŊ",
	U"nñńņňŋ",
	U"OÒÓÔÕÖŌŎŐØŒ",
	U"oòóôõöōŏőøœº°¤○◦",
	U"PÞ¶",
	U"pþ",
	U"RŔŖŘ®",
	U"rŕŗř",
	U"SŚŜŞŠ§",
	U"sśŝşš",
	U"TŢŤŦ",
	U"tţťŧ",
	U"UÙÚÛÜŨŪŬŮŰŲ",
	U"uùúûüũūŭůűųµ",
	U"v↓▼✓",
	U"WŴ",
	U"wŵ",
	U"x×",
	U"YÝŶŸ¥",
	U"yýÿŷ",
	U"ZŹŻŽ",
	U"zźżž",
	U"1¹",
	U"2²",
	U"3³",
	U"!¡‼⚠",
	U"?¿",
	U"|¦↕",
	U"+±",
	U"/÷",
	U".·…",
	U",¸‚",
	U"*•●■◆★",
	U"'´‘’′",
	U"\"¨“”„″",
	U"-\u00ad¬¯‐‑‒–—―−↔",
	U"~≈",
	U"<«‹≤←◀↵",
	U">»›≥→▶",
	U"^↑▲",
	U"#█▒",
	U" \u00a0\u2002\u2003\u2007\u2009\u202f",
	U"█▀▄▌▐▁▂▃▅▆▇▉▊▋▍▎▏",
	U"▒░▓",
	U"µμ",
	U"×✗✘✕",
	U"✓✔",
	U"•∙‣",
	U"←⇐⟵⬅",
	U"→⇒⟶➔➜➡↳",
	U"↑⇑⬆",
	U"↓⇓⬇",
	U"↔⇔",
	U"↵⏎↩",
	U"◀◄◂",
	U"▶►▸❯",
	U"▲▴△",
	U"▼▾▽",
	U"?\ufffd",
});

bool isEmptyGlyph(std::span<const uint8_t> bitmap)
{
	return std::ranges::all_of(bitmap, std::logical_not());
}

// Spaces of all widths count as blank, and so does the braille pattern with no dots.
bool isMeantToBeBlank(char32_t character)
{
	return character <= U' ' || (character >= 0x2000 && character <= 0x200f) ||
	       std::u32string_view(U"\u00a0\u202f\u205f\u2060\u2800\u3000\ufeff").find(character) !=
	               std::u32string_view::npos;
}

// Hands out the places in a font that no character uses.
class FreePlaces
{
public:
	// It cuts the font to its final length, and moves the glyphs from beyond that into free
	// places.
	explicit FreePlaces(Font &font) : font_(font)
	{
		// The kernel clears the screen with these two.
		std::set<unsigned> used{0, ' '};
		for (const auto &[character, glyph] : font.glyphOf)
			used.insert(glyph);

		const unsigned count = used.size() <= 256 ? 256
		                       : used.size() <= 512
		                               ? 512
		                               : font.glyphCount() + kWorthDrawing.size();
		for (unsigned glyph = count; glyph-- > 0;)
			if (!used.contains(glyph))
				free_.push_back(glyph);

		const Font old = font;
		font.bitmaps.resize(size_t{count} * font.bytesPerGlyph());
		std::map<unsigned, unsigned> moved;
		for (auto &[character, glyph] : font.glyphOf) {
			if (glyph >= count && !moved.contains(glyph))
				moved[glyph] = put(old.bitmap(glyph));
			glyph = glyph < count ? glyph : moved[glyph];
		}
	}

	bool isFull() const { return free_.empty(); }

	unsigned put(std::span<const uint8_t> bitmap)
	{
		const unsigned glyph = free_.back();
		free_.pop_back();
		std::ranges::copy(bitmap, &font_.bitmaps[size_t{glyph} * font_.bytesPerGlyph()]);
		return glyph;
	}

private:
	Font &font_;
	std::vector<unsigned> free_; // the lowest last
};

// Heavy, double and rounded lines share the glyph of the plain line that is drawn like them.
void shareLines(Font &font)
{
	for (const char32_t plain : std::u32string_view(U"─│┌┐└┘├┤┬┴┼"))
		if (const auto found = font.glyphOf.find(plain); found != font.glyphOf.end())
			for (const char32_t line : linesLike(plain))
				font.glyphOf.emplace(line, found->second);
}

} // namespace

Font completeFont(Font font)
{
	std::erase_if(font.glyphOf, [&](const auto &entry) {
		return isEmptyGlyph(font.bitmap(entry.second)) && !isMeantToBeBlank(entry.first);
	});

	FreePlaces places(font);
	for (const char32_t character : kWorthDrawing)
		if (!places.isFull() && !font.glyphOf.contains(character))
			if (const auto glyph = drawGlyph(character, font))
				font.glyphOf[character] = places.put(*glyph);

	shareLines(font);
	for (const std::u32string_view alike : kLookAlikes)
		if (const auto found = font.glyphOf.find(alike[0]); found != font.glyphOf.end())
			for (const char32_t character : alike.substr(1))
				if (!font.glyphOf.contains(character)) {
					font.glyphOf[character] = found->second;
					font.borrowers += character;
				}
	return font;
}

} // namespace glcd
