// SPDX-License-Identifier: MIT
// A shortest path through the changes. At each one, and for each write method,
// the cheapest plan either extends the run before it or starts a new one.

#include "damage/run_planner.h"

#include <algorithm>

namespace glcd {

RunPlanner::RunPlanner(const Costs &costs, unsigned cells)
	: costs_(costs), open_(costs.methods.size())
{
	cheapest_.reserve(cells);
}

Duration RunPlanner::plan(std::span<const Patch> changes, unsigned pointer,
                          std::vector<Patch> &patches)
{
	findCheapest(changes, pointer);

	patches.clear();
	for (size_t end = changes.size(); end > 0; end = cheapest_[end - 1].first) {
		const Patch &last = changes[end - 1];
		const unsigned start = cheapest_[end - 1].start;
		patches.push_back(
			{.start = start, .length = last.end() - start, .lastBit = last.lastBit});
	}
	std::ranges::reverse(patches);
	std::rotate(patches.begin(), std::ranges::find(patches, pointer, &Patch::start),
	            patches.end());
	return changes.empty() ? 0ns : cheapest_.back().cost;
}

void RunPlanner::findCheapest(std::span<const Patch> changes, unsigned pointer)
{
	cheapest_.clear();
	for (unsigned i = 0; i < changes.size(); i++) {
		const Patch &change = changes[i];
		const Duration before = i > 0 ? cheapest_.back().cost : 0ns;
		const unsigned gapStart = i > 0 ? changes[i - 1].end() : 0;

		Plan best{Duration::max()};
		for (size_t m = 0; m < open_.size(); m++) {
			const WriteMethod &method = costs_.methods[m];
			Plan plan{before + costs_.address + method.setup, i, change.start};
			const auto consider = [&](Plan other, unsigned from) {
				other.cost += (change.start - from) * method.perCell;
				if (other.cost <= plan.cost)
					plan = other;
			};

			if (pointer >= gapStart && pointer <= change.start)
				consider({before + method.setup, i, pointer}, pointer);
			if (i > 0)
				consider(open_[m], gapStart);
			plan.cost += change.length * method.perCell;
			open_[m] = plan;

			plan.cost -= change.lastBit ? method.oneBitSaving : 0ns;
			best = plan.cost < best.cost ? plan : best;
		}
		cheapest_.push_back(best);
	}
}

} // namespace glcd
