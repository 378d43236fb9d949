// SPDX-License-Identifier: MIT
#include "damage/shadow.h"

#include <algorithm>
#include <utility>

namespace glcd {

Shadow::Shadow(const FrameLayout &layout, const Costs &costs)
	: layout_(layout), planner_(costs.rectangles ? makeRectanglePlanner(costs, layout.cells)
                                                     : makeRunPlanner(costs)),
	  ram_(layout.bytes())
{}

std::span<const Patch> Shadow::update(const Frame &frame)
{
	if (!std::exchange(known_, true)) {
		std::ranges::transform(frame, ram_.begin(), [](uint8_t byte) { return ~byte; });
	}

	if (layout_.cellBytes() == 1)
		findChanges<1>(frame);
	else
		findChanges<2>(frame);
	planner_->plan(changes_, patches_);

	ram_ = frame;
	return patches_;
}

template<unsigned CellBytes>
void Shadow::findChanges(const Frame &frame)
{
	const auto same = [&](size_t cell, size_t count) {
		return std::memcmp(&frame[cell * CellBytes], &ram_[cell * CellBytes],
		                   count * CellBytes) == 0;
	};
	const unsigned total = layout_.cells.area();
	const unsigned segment = std::min(planner_->segment(), total);

	changes_.clear();
	for (unsigned begin = 0; begin < total; begin += segment) {
		if (same(begin, segment))
			continue;

		const unsigned end = begin + segment;
		for (unsigned cell = begin; cell < end; cell++) {
			const unsigned start = cell;
			while (cell < end && !same(cell, 1))
				cell++;
			if (cell > start)
				changes_.push_back({start, cell - start});
		}
	}
}

} // namespace glcd
