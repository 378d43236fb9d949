// SPDX-License-Identifier: MIT
// Draws the part of a terminal that fits the panel.
#pragma once

#include <optional>

#include "console/font.h"
#include "console/text_screen.h"
#include "image/picture.h"

namespace glcd {

class Painter
{
public:
	// For a mono panel, each cell gets black and white in the way that keeps it legible.
	Painter(Font font, Size canvas, CursorShape cursor, bool mono);

	// The picture is valid until the next call. The view moves to keep the cursor in it.
	const Picture &paint(const TextScreen &screen);

	// Returns where the last picture differs from the one before it.
	const Area &changed() const { return changed_; }

private:
	using PaintedCell = std::optional<std::pair<TextCell, CursorShape>>;

	unsigned glyphFor(char32_t character);
	void paintCell(unsigned column, unsigned row, const TextCell &cell, CursorShape cursor);

	Font font_;
	CursorShape cursor_;
	bool mono_;
	Size view_; // in cells
	unsigned left_ = 0;
	unsigned top_ = 0;
	unsigned blankGlyph_;
	unsigned unknownGlyph_;
	Picture picture_;
	std::vector<PaintedCell> painted_;
	Area changed_;
};

} // namespace glcd
