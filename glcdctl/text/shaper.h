// SPDX-License-Identifier: MIT
// Gives each part of a paragraph a font, and its glyphs in that font.
#pragma once

#include "text/font_set.h"
#include "text/paragraph.h"

namespace glcd {

struct Cluster {
	char32_t character; // its first
	TextStyle style;
	uint8_t level;
	Seam seam;
	ScaledFace font;
	unsigned width;
	std::vector<PlacedGlyph> glyphs; // not yet scaled
	int baseline = 0;                // from the top of its row
};

// The clusters come in the order of their characters, whichever way those run.
std::vector<Cluster> shapeParagraph(const Paragraph &paragraph, FontSet &fonts, size_t size);

} // namespace glcd
