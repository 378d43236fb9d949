// SPDX-License-Identifier: MIT
#pragma once

// For RAM behind a window: lets each span of changes extend a rectangle that reaches down to
// it, if the pixels wasted cost less than a new window. Greedy, but never dearer than the whole.
#include "controllers/update.h"

namespace glcd {

class RectanglePlanner
{
public:
	RectanglePlanner(const Costs &costs, Size cells);

	// The most cells that are cheaper to send than a new window in the same row.
	unsigned gap() const { return sameRowCost_ / cellCost_; }

	// Spans come row by row, and from left to right.
	void add(unsigned row, unsigned left, unsigned right);

	// Also makes ready for the next frame.
	void finish(std::vector<Patch> &patches);

private:
	int wasteOfJoining(const Area &rectangle, const Area &span) const;
	void beginRow(unsigned row);

	Size cells_;
	int cellCost_;
	int sameRowCost_;
	int windowCost_;

	std::vector<Area> rectangles_;
	unsigned row_ = kUnknown;

	// From left to right, those that reach the row above and those that reach this one.
	std::vector<unsigned> above_;
	std::vector<unsigned> here_;
	size_t nextAbove_ = 0;
};

} // namespace glcd
