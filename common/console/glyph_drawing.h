// SPDX-License-Identifier: MIT
// Makes glyphs that a font lacks, in that font's size.
#pragma once

#include <optional>

#include "console/font.h"

namespace glcd {

// Draws lines, blocks, arrows, and the letters and signs of Latin-1. Returns nothing for any other
// character, or if the font is too small for it or lacks the letter that takes the accent.
std::optional<Glyph> drawGlyph(char32_t character, const Font &font);

} // namespace glcd
