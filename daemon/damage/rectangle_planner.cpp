// SPDX-License-Identifier: MIT
// Joins the changes in a row into spans, then lets each span extend a rectangle
// that reaches down to it, if the pixels wasted cost less than a new window.

#include <algorithm>

#include "damage/planner.h"

namespace glcd {

namespace {

// Right and bottom are exclusive.
struct Rectangle {
	unsigned left;
	unsigned top;
	unsigned right;
	unsigned bottom;

	unsigned area() const { return (right - left) * (bottom - top); }

	Rectangle unitedWith(const Rectangle &other) const
	{
		return {std::min(left, other.left), std::min(top, other.top),
		        std::max(right, other.right), std::max(bottom, other.bottom)};
	}
};

class RectanglePlanner final : public Planner
{
public:
	RectanglePlanner(const Costs &costs, Size cells)
		: method_(costs.methods.at(0)), cells_(cells)
	{}

	unsigned segment() const override { return cells_.width; }

	void plan(std::span<const Patch> changes, std::vector<Patch> &patches) override
	{
		rectangles_.clear();
		growing_.clear();
		while (!changes.empty())
			add(takeSpan(changes));

		Duration total{};
		patches.clear();
		for (const Rectangle &rectangle : rectangles_) {
			total += cost(rectangle);
			patches.push_back({rectangle.top * cells_.width + rectangle.left,
			                   rectangle.right - rectangle.left,
			                   rectangle.bottom - rectangle.top});
		}
		if (total > method_.cost(cells_.area()))
			patches.assign(1, {0, cells_.width, cells_.height});
	}

private:
	Duration cost(const Rectangle &rectangle) const { return method_.cost(rectangle.area()); }

	Duration savingOfJoining(const Rectangle &one, const Rectangle &other) const
	{
		return cost(one) + cost(other) - cost(one.unitedWith(other));
	}

	Rectangle rectangleOf(const Patch &change) const
	{
		const unsigned x = change.start % cells_.width;
		const unsigned y = change.start / cells_.width;
		return {x, y, x + change.length, y + 1};
	}

	Rectangle takeSpan(std::span<const Patch> &changes) const
	{
		Rectangle span = rectangleOf(changes.front());
		for (changes = changes.subspan(1); !changes.empty(); changes = changes.subspan(1)) {
			const Rectangle next = rectangleOf(changes.front());
			if (next.top != span.top || savingOfJoining(span, next) < 0ns)
				break;
			span.right = next.right;
		}
		return span;
	}

	void add(const Rectangle &span)
	{
		std::erase_if(growing_,
		              [&](size_t index) { return rectangles_[index].bottom < span.top; });

		const auto saving = [&](size_t index) {
			return savingOfJoining(rectangles_[index], span);
		};
		const auto best = std::ranges::max_element(growing_, {}, saving);
		if (best != growing_.end() && saving(*best) >= 0ns) {
			rectangles_[*best] = rectangles_[*best].unitedWith(span);
		} else {
			growing_.push_back(rectangles_.size());
			rectangles_.push_back(span);
		}
	}

	WriteMethod method_;
	Size cells_;
	std::vector<Rectangle> rectangles_;
	std::vector<size_t> growing_; // those that reach the current row or the one above
};

} // namespace

std::unique_ptr<Planner> makeRectanglePlanner(const Costs &costs, Size cells)
{
	return std::make_unique<RectanglePlanner>(costs, cells);
}

} // namespace glcd
