// SPDX-License-Identifier: MIT
// Turns spans of changed pixels into rectangles, for a RAM that is written through a window.
#pragma once

#include "controllers/update.h"

namespace glcd {

class RectanglePlanner
{
public:
	RectanglePlanner(const Costs &costs, Size cells);

	// Up to this many cells are cheaper to send than a new window in the same row.
	unsigned gap() const { return gap_; }

	// At worst each span is a patch, and the spans of a row are more than a gap apart.
	size_t mostPatches() const
	{
		return size_t{cells_.height} * divideUp(cells_.width, gap_ + 2);
	}

	// Spans come row by row, and from left to right.
	void add(unsigned row, unsigned left, unsigned right);

	// The next row has the same spans as the last.
	void repeatRow();

	// Gives the patches, and starts a new frame. Returns false if sending the whole frame
	// is cheaper than they are, with the scroll if there was one.
	bool finish(std::vector<Patch> &patches, bool scrolled);

private:
	void beginRow(unsigned row);
	void joinNeighbours();

	Size cells_;
	unsigned gap_;
	unsigned windowCost_; // of a window in another row, in cells
	unsigned scrollCost_; // in cells

	std::vector<Area> rectangles_;
	unsigned row_ = kUnknown;

	// These list the rectangles that reach the row above and this row, from left to right.
	std::vector<unsigned> above_;
	std::vector<unsigned> here_;
	size_t nextAbove_ = 0;
};

} // namespace glcd
