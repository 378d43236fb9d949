// SPDX-License-Identifier: MIT
#include "text/paragraph.h"

#include <fribidi.h>
#include <hb.h>

namespace glcd {

namespace {

// No character before these is a mark or runs from right to left.
constexpr char32_t kFirstMark = 0x300;
constexpr char32_t kFirstRightToLeft = 0x590;

constexpr char32_t kSoftHyphen = 0xad;
constexpr char32_t kZeroWidthSpace = 0x200b;

// No writing system stacks more on one letter.
constexpr size_t kLongestGrapheme = 8;

bool isWithin(char32_t character, char32_t first, char32_t last)
{
	return character >= first && character <= last;
}

hb_unicode_general_category_t categoryOf(char32_t character)
{
	return hb_unicode_general_category(hb_unicode_funcs_get_default(), character);
}

// Joiners decide whether the letters on either side of them join, as in Persian.
bool isJoiner(char32_t character)
{
	return character == 0x200c || character == 0x200d;
}

// Soft hyphens and marks of direction have no shape, nor do the choices of an emoji's style and
// skin.
bool hasNoShape(char32_t character)
{
	if (character < kFirstMark)
		return character == kSoftHyphen;
	return (categoryOf(character) == HB_UNICODE_GENERAL_CATEGORY_FORMAT ||
	        isWithin(character, 0xfe00, 0xfe0f) || isWithin(character, 0x1f3fb, 0x1f3ff) ||
	        isWithin(character, 0xe0000, 0xe0fff));
}

bool isCombining(char32_t character)
{
	const auto category = categoryOf(character);
	return category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
	       category == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK ||
	       category == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK;
}

// Kana and their punctuation count too, since they should come from the same font.
bool isChineseOrJapanese(char32_t character)
{
	return isWithin(character, 0x2e80, 0x30ff) || isWithin(character, 0x3400, 0x9fff) ||
	       isWithin(character, 0xf900, 0xfaff) || isWithin(character, 0xff00, 0xff9f) ||
	       isWithin(character, 0x20000, 0x3ffff);
}

uint32_t scriptOf(char32_t character)
{
	constexpr char32_t kTatweel = 0x640;

	if (isChineseOrJapanese(character))
		return HB_SCRIPT_HAN;
	if (character == kTatweel)
		return HB_SCRIPT_ARABIC;
	const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
	const bool isShared = script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED ||
	                      script == HB_SCRIPT_UNKNOWN;
	return isShared ? kNoScript : static_cast<uint32_t>(script);
}

struct Directions {
	std::vector<FriBidiLevel> levels;
	bool rightToLeft = false;
};

Directions directionsOf(const TextLine &line)
{
	Directions result{.levels = std::vector<FriBidiLevel>(line.size())};
	std::vector<FriBidiChar> text;
	for (const Letter &letter : line)
		text.push_back(letter.character);
	if (text.empty() || *std::max_element(text.begin(), text.end()) < kFirstRightToLeft)
		return result;

	std::vector<FriBidiCharType> types(text.size());
	std::vector<FriBidiBracketType> brackets(text.size());
	fribidi_get_bidi_types(text.data(), text.size(), types.data());
	fribidi_get_bracket_types(text.data(), text.size(), types.data(), brackets.data());
	FriBidiParType direction = FRIBIDI_PAR_ON;
	if (!fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), text.size(),
	                                         &direction, result.levels.data()))
		throw std::bad_alloc();
	result.rightToLeft = direction == FRIBIDI_PAR_RTL;
	return result;
}

// Returns false if the character begins a new grapheme.
bool extend(Grapheme &grapheme, char32_t character)
{
	std::u32string &characters = grapheme.characters;
	if (character < kFirstMark || characters.front() == U'\t')
		return false;

	hb_codepoint_t composed = 0;
	if (characters.size() == 1 &&
	    hb_unicode_compose(hb_unicode_funcs_get_default(), characters.front(), character,
	                       &composed)) {
		characters.front() = composed;
		return true;
	}

	const bool belongs = isJoiner(character) ? grapheme.script != kNoScript &&
	                                                   grapheme.script != HB_SCRIPT_LATIN
	                                         : isCombining(character) && !hasNoShape(character);
	if (belongs && characters.size() < kLongestGrapheme)
		characters += character;
	return belongs;
}

bool isDash(char32_t character)
{
	return character == U'-' || character == U'\u2010' ||
	       isWithin(character, U'\u2012', U'\u2014');
}

// A dash that begins a word is a sign or marks an option, and so stays with what follows.
Seam seamBefore(const TextLine &line, size_t index)
{
	if (index < 2)
		return Seam::None;
	const char32_t before = line[index - 1].character;
	const char32_t earlier = line[index - 2].character;
	if (before == kSoftHyphen)
		return Seam::NeedsHyphen;
	const bool followsHyphen = isDash(before) && !isDash(earlier) && !isSpaceOrTab(earlier);
	return followsHyphen || before == kZeroWidthSpace ? Seam::Plain : Seam::None;
}

} // namespace

Paragraph analyse(const TextLine &line)
{
	const Directions directions = directionsOf(line);
	Paragraph paragraph{.rightToLeft = directions.rightToLeft};
	std::vector<Grapheme> &graphemes = paragraph.graphemes;
	for (size_t index = 0; index < line.size(); index++) {
		const auto &[character, style] = line[index];
		const bool extended = !graphemes.empty() && extend(graphemes.back(), character);
		if (!extended && !hasNoShape(character))
			graphemes.push_back(
				{.characters = {character},
			         .style = style,
			         .script = scriptOf(character),
			         .level = static_cast<uint8_t>(directions.levels[index]),
			         .seam = seamBefore(line, index)});
	}
	return paragraph;
}

bool mayBreakBetween(char32_t before, char32_t after)
{
	constexpr std::u32string_view kOpening = U"([（［「『【〈《〔“‘";
	constexpr std::u32string_view kClosing =
		U")],.!?:;"
		U"）］」』】〉》〕”’、。，．！？：；・ー々ぁぃぅぇぉっゃゅょァィゥェォッャュョ";

	return (isChineseOrJapanese(before) || isChineseOrJapanese(after)) &&
	       kOpening.find(before) == std::u32string_view::npos &&
	       kClosing.find(after) == std::u32string_view::npos;
}

} // namespace glcd
