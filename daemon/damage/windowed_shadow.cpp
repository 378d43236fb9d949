// SPDX-License-Identifier: MIT
// A colour panel's RAM is no larger than its glass, but one band of its rows can be rotated as a
// ring, which scrolls them. The seam is the row of the glass at which the ring wraps round.
//
// Each frame is compared with the RAM row by row (RowChanges), which also estimates each row's
// cost. BandSearch may then choose another band or rotation, and the rows are compared again under
// it. RectanglePlanner covers the changes that are left. Rows are always compared with the row of
// RAM that will show them, so the picture is exact whatever the search chooses.

#include <utility>

#include "damage/band_search.h"
#include "damage/rectangle_planner.h"
#include "damage/shadow.h"

namespace glcd {

namespace {

class WindowedShadow final : public Shadow
{
public:
	WindowedShadow(const FrameLayout &layout, const Costs &costs, bool scrolls)
		: cells_(layout.cells), cellBytes_(layout.cellBytes()),
		  rowBytes_(layout.rowBytes()), scrolls_(scrolls), planner_(costs, cells_),
		  rowChanges_(cells_.width, cellBytes_, planner_.gap()),
		  search_(layout, costs, rowChanges_), ram_(layout.bytes()), costs_(cells_.height),
		  changes_(rowChanges_.words() * cells_.height)
	{
		patches_.reserve(planner_.mostPatches());
	}

	Update update(const Frame &frame, const Area &changed,
	              const Pointers & /*pointers*/) override
	{
		const View before = view_;
		if (!known_) {
			known_ = true;
			return sendWhole(frame, before);
		}

		patches_.clear();
		const unsigned cost = compare(frame, changed.within(cells_));
		if (cost == 0)
			return {ram_, patches_, view_};
		if (scrolls_)
			scroll(frame, cost);

		// The rows go in the order of the RAM, not of the glass, since a rectangle is a
		// window on the RAM.
		const unsigned seam = view_.top + view_.height - view_.start;
		plan(frame, 0, view_.top);
		plan(frame, seam, view_.top + view_.height);
		plan(frame, view_.top, seam);
		plan(frame, view_.top + view_.height, cells_.height);
		if (!planner_.finish(patches_, view_ != before))
			return sendWhole(frame, before);
		return {ram_, patches_, view_};
	}

	void forget() override
	{
		known_ = false;
		view_ = {};
	}

	View view() const override { return view_; }

	Update repaint(unsigned first, unsigned count) override
	{
		patches_.assign(1, {first * cells_.width, cells_.width, count});
		return {ram_, patches_, view_};
	}

	unsigned lineCount() const override { return cells_.height; }

private:
	uint8_t *ramAt(unsigned row) { return &ram_[ramRow(view_, row) * rowBytes_]; }

	Update sendWhole(const Frame &frame, const View &view)
	{
		view_ = view;
		for (unsigned row = 0; row < cells_.height; row++)
			std::memcpy(ramAt(row), &frame[row * rowBytes_], rowBytes_);
		return repaint(0, cells_.height);
	}

	std::span<uint64_t> changesOf(unsigned row)
	{
		return std::span(changes_).subspan(row * rowChanges_.words(), rowChanges_.words());
	}

	void mark(const Frame &frame, unsigned row)
	{
		costs_[row] = rowChanges_.mark(ramAt(row), &frame[row * rowBytes_], changesOf(row));
	}

	// A stretch is a series of rows of the glass that follow each other in the RAM too.
	unsigned stretchEnd(unsigned row) const
	{
		const unsigned bottom = view_.top + view_.height;
		for (const unsigned end : {view_.top, bottom - view_.start, bottom})
			if (row < end)
				return end;
		return cells_.height;
	}

	unsigned compare(const Frame &frame, const Area &changed)
	{
		std::ranges::fill(costs_, 0);
		unsigned total = 0;
		for (unsigned row = changed.top; row < changed.bottom;) {
			const unsigned end = std::min(stretchEnd(row), changed.bottom);
			row += kernels_.equalPrefix(ramAt(row), &frame[row * rowBytes_],
			                            (end - row) * rowBytes_) /
			       rowBytes_;

			// Changed rows come in groups, so mark rows until one is unchanged.
			for (bool more = true; more && row < end; row++) {
				mark(frame, row);
				total += costs_[row];
				more = costs_[row];
			}
		}
		return total;
	}

	void scroll(const Frame &frame, unsigned cost)
	{
		const View view = search_.choose({ram_, frame, view_, costs_, changes_}, cost);
		if (view_ == view)
			return;
		view_ = view;

		for (unsigned row = 0; row < cells_.height; row++) {
			costs_[row] = 0;
			if (!search_.isRowUpToDate(row))
				mark(frame, row);
		}
	}

	void plan(const Frame &frame, unsigned top, unsigned bottom)
	{
		size_t begin = 0; // the bytes from a row's first change to its last
		size_t end = 0;
		for (unsigned row = top; row < bottom; row++) {
			if (!costs_[row])
				continue;

			const unsigned target = ramRow(view_, row);
			if (row > top && costs_[row] == costs_[row - 1] &&
			    RowChanges::areEqual(changesOf(row), changesOf(row - 1))) {
				planner_.repeatRow();
			} else {
				begin = rowBytes_;
				rowChanges_.forEachSpan(
					changesOf(row), [&](size_t left, size_t right) {
						planner_.add(target, left, right);
						begin = std::min(begin, cellBytes_ * left);
						end = cellBytes_ * right;
					});
			}
			std::memcpy(&ram_[target * rowBytes_ + begin],
			            &frame[row * rowBytes_ + begin], end - begin);
		}
	}

	const Kernels &kernels_ = fastestKernels();
	Size cells_;
	size_t cellBytes_;
	size_t rowBytes_;
	bool scrolls_;
	RectanglePlanner planner_;
	RowChanges rowChanges_;
	BandSearch search_;

	Frame ram_;
	View view_;
	bool known_ = false;

	// Each row of the glass has a cost and its changes. Those are stale if its cost is 0.
	std::vector<unsigned> costs_;
	std::vector<uint64_t> changes_;
	std::vector<Patch> patches_;
};

} // namespace

std::unique_ptr<Shadow> makeWindowedShadow(const FrameLayout &layout, const Costs &costs,
                                           bool scrolls)
{
	return std::make_unique<WindowedShadow>(layout, costs, scrolls);
}

} // namespace glcd
