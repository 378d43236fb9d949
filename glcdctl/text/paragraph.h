// SPDX-License-Identifier: MIT
// What Unicode says about a line of text, whatever the font.
#pragma once

#include <string>

#include "text/text_line.h"

namespace glcd {

// Spaces, digits, punctuation and symbols belong to no script.
constexpr uint32_t kNoScript = 0;

// Says whether a word that is too long for a row may be broken before a character.
enum class Seam : uint8_t { None, Plain, NeedsHyphen };

// A character and the marks that combine with it.
struct Grapheme {
	std::u32string characters;
	TextStyle style;
	uint32_t script = kNoScript;
	uint8_t level = 0; // of the bidirectional algorithm; an odd one runs from right to left
	Seam seam = Seam::None;
};

struct Paragraph {
	std::vector<Grapheme> graphemes;
	bool rightToLeft = false;
};

// Accents are joined to their letters where Unicode has one character for both. Characters without
// a shape are left out, once they have had their effect on the direction.
Paragraph analyse(const TextLine &line);

// Chinese and Japanese have no spaces, so a row may end between most of their characters.
bool mayBreakBetween(char32_t before, char32_t after);

} // namespace glcd
