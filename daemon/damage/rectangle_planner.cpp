// SPDX-License-Identifier: MIT
// Covers the changed pixels of a colour panel with rectangles. Each rectangle costs the commands
// that set a window, and each unchanged pixel inside one costs a write.
//
// Finding the cheapest cover is too slow, so this is greedy. Going down the rows, a span of changes
// joins the rectangle above it that grows least by taking it, unless that wastes too many pixels;
// then it starts a new one. At the end, neighbours are merged where one window is cheaper than two.
// Rectangles only ever grow, so every change stays covered.
#include "damage/rectangle_planner.h"

namespace glcd {

namespace {

constexpr ptrdiff_t kNeighbours = 4;

int cellsIn(const Area &area)
{
	return static_cast<int>(area.width() * area.height());
}

} // namespace

RectanglePlanner::RectanglePlanner(const Costs &costs, Size cells)
	: cells_(cells),
	  gap_((costs.address + costs.methods.at(0).setup) / costs.methods[0].perCell),
	  windowCost_((2 * costs.address + costs.methods[0].setup) / costs.methods[0].perCell),
	  scrollCost_(costs.scroll / costs.methods[0].perCell)
{
	rectangles_.reserve(mostPatches());
	above_.reserve(cells.width);
	here_.reserve(cells.width);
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

	// Most often a span carries straight on from the span above.
	if (nextAbove_ < above_.size()) {
		const unsigned index = above_[nextAbove_];
		if (Area &above = rectangles_[index]; above.left == left && above.right == right) {
			above.bottom = row + 1;
			here_.push_back(index);
			nextAbove_++;
			return;
		}
	}

	const Area span{left, row, right, row + 1};

	// A wider rectangle wastes cells in the rows to come too, so it may waste only half a gap.
	int least = cellsIn(span) + int(gap_ / 2) + 1;
	unsigned best = rectangles_.size();

	while (nextAbove_ < above_.size() && rectangles_[above_[nextAbove_]].right + gap_ < left)
		nextAbove_++;
	for (const unsigned index : std::span(above_).subspan(nextAbove_)) {
		const Area &rectangle = rectangles_[index];
		if (rectangle.left > right + gap_)
			break;
		const int growth = cellsIn(rectangle.unitedWith(span)) - cellsIn(rectangle);
		if (growth < least) {
			least = growth;
			best = index;
		}
	}

	if (best == rectangles_.size())
		rectangles_.push_back(span);
	else
		rectangles_[best] = rectangles_[best].unitedWith(span);
	if (here_.empty() || here_.back() != best)
		here_.push_back(best);
}

void RectanglePlanner::repeatRow()
{
	row_++;
	for (const unsigned index : here_)
		rectangles_[index].bottom = row_ + 1;
}

// Two rectangles may have grown towards each other.
void RectanglePlanner::joinNeighbours()
{
	auto end = rectangles_.begin();
	for (const Area &rectangle : rectangles_) {
		const auto first = end - std::min(end - rectangles_.begin(), kNeighbours);
		const auto other = std::find_if(first, end, [&](const Area &earlier) {
			return cellsIn(earlier.unitedWith(rectangle)) <=
			       cellsIn(earlier) + cellsIn(rectangle) +
			               int(earlier.top == rectangle.top ? gap_ : windowCost_);
		});
		if (other == end)
			*end++ = rectangle;
		else
			*other = other->unitedWith(rectangle);
	}
	rectangles_.erase(end, rectangles_.end());
}

bool RectanglePlanner::finish(std::vector<Patch> &patches, bool scrolled)
{
	joinNeighbours();

	uint64_t total = scrolled ? scrollCost_ : 0;
	patches.clear();
	for (const Area &rectangle : rectangles_) {
		total += windowCost_ + 1 + cellsIn(rectangle);
		patches.push_back({rectangle.top * cells_.width + rectangle.left, rectangle.width(),
		                   rectangle.height()});
	}

	rectangles_.clear();
	here_.clear();
	row_ = kUnknown;
	return total <= windowCost_ + 1 + cells_.area();
}

} // namespace glcd
