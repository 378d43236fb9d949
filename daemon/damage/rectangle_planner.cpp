// SPDX-License-Identifier: MIT
#include "damage/rectangle_planner.h"

namespace glcd {

namespace {

int cellsIn(const Area &area)
{
	return static_cast<int>(area.width() * area.height());
}

} // namespace

RectanglePlanner::RectanglePlanner(const Costs &costs, Size cells)
	: cells_(cells), cellCost_(costs.methods.at(0).perCell.count()),
	  sameRowCost_((costs.address + costs.methods.at(0).setup).count()),
	  windowCost_(sameRowCost_ + costs.address.count())
{
	// Spans are more than a gap apart.
	rectangles_.reserve(size_t{cells.height} * divideUp(cells.width, gap() + 2));
	above_.reserve(cells.width);
	here_.reserve(cells.width);
}

// In cells.
int RectanglePlanner::wasteOfJoining(const Area &rectangle, const Area &span) const
{
	return cellsIn(rectangle.unitedWith(span)) - cellsIn(rectangle) - cellsIn(span);
}

void RectanglePlanner::beginRow(unsigned row)
{
	std::swap(above_, here_);
	here_.clear();
	if (row != row_ + 1)
		above_.clear();
	nextAbove_ = 0;
	row_ = row;
}

void RectanglePlanner::add(unsigned row, unsigned left, unsigned right)
{
	if (row != row_)
		beginRow(row);

	const Area span{left, row, right, row + 1};
	const bool sharesRow = !rectangles_.empty() && rectangles_.back().top == row;
	int least = (sharesRow ? sameRowCost_ : windowCost_) / cellCost_ + 1;
	unsigned best = rectangles_.size();
	const auto consider = [&](unsigned index) {
		const int waste = wasteOfJoining(rectangles_[index], span);
		if (waste < least) {
			least = waste;
			best = index;
		}
	};

	while (nextAbove_ < above_.size() && rectangles_[above_[nextAbove_]].right + gap() < left)
		nextAbove_++;
	for (size_t next = nextAbove_;
	     next < above_.size() && rectangles_[above_[next]].left <= right + gap(); next++)
		consider(above_[next]);

	if (best == rectangles_.size())
		rectangles_.push_back(span);
	else
		rectangles_[best] = rectangles_[best].unitedWith(span);
	if (here_.empty() || here_.back() != best)
		here_.push_back(best);
}

void RectanglePlanner::finish(std::vector<Patch> &patches)
{
	int64_t total = 0;
	patches.clear();
	for (const Area &rectangle : rectangles_) {
		total += windowCost_ + int64_t{cellsIn(rectangle)} * cellCost_;
		patches.push_back({rectangle.top * cells_.width + rectangle.left, rectangle.width(),
		                   rectangle.height()});
	}
	if (total > windowCost_ + int64_t{cells_.area()} * cellCost_)
		patches.assign(1, {0, cells_.width, cells_.height});

	rectangles_.clear();
	here_.clear();
	row_ = kUnknown;
}

} // namespace glcd
