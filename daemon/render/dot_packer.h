// SPDX-License-Identifier: MIT
// Turns an upright mask of dots to the glass's orientation, and packs it into a mono controller's
// cells.
#pragma once

#include <array>

#include "controllers/frame.h"
#include "image/orientation.h"
#include "mono/mask.h"

namespace glcd {

class DotPacker
{
public:
	DotPacker(const FrameLayout &layout, Size canvas, Orientation orientation, bool inverts);

	// Brings the frame up to date where this part of the canvas lies.
	void pack(const Mask &dots, const Area &changed, Frame &frame);

private:
	void transpose(const Mask &dots, const Area &changed);
	void packLine(const uint8_t *line, unsigned first, unsigned end, uint8_t *cells) const;

	// A line is a row or a column of the canvas, whichever a cell's dots lie in.
	bool linesAreRows_;
	unsigned lineLength_;
	unsigned lineCount_;
	bool reversesDots_;
	bool reversesLines_;
	Mask columns_; // the canvas's columns as rows, if those are the lines

	unsigned cellDots_;
	size_t cellStep_; // in the frame, along a line
	size_t lineStep_;
	std::array<uint8_t, 256> cellOf_{}; // for the next eight bits of a line
	uint8_t lastCellMask_ = 0;          // the last cell may reach past the glass
};

} // namespace glcd
