// SPDX-License-Identifier: MIT
// Breaks a line into rows.
#pragma once

#include "text/shaper.h"

namespace glcd {

struct TextRow {
	std::vector<Cluster> clusters; // from left to right
	unsigned width = 0;
	unsigned height = 0; // set by placeBaselines()
	ScaledFace tallest;  // It gives the row its least height and its baseline.
	bool rightToLeft = false;
	uint64_t firstTick = 0; // A marquee counts its motion from this tick.
};

struct Wrapped {
	std::vector<TextRow> rows; // at least one
	bool splitsWord = false;
};

// Breaks between words, and inside one only if that is longer than a row. It then breaks after a
// hyphen or at a soft one if it can.
Wrapped wrap(const Paragraph &paragraph, FontSet &fonts, size_t size, unsigned width);

// Gives the row its height and each cluster its baseline, so that no ink is cut off. This renders
// the glyphs, and so is left until a row is likely to be shown.
void placeBaselines(TextRow &row);

} // namespace glcd
