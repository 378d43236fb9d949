// SPDX-License-Identifier: MIT
// Chooses the runs in which to write changed cells. Between two changes, it is either cheaper to
// send the unchanged cells as well, or to stop and set the address again. The choice is not local,
// because a run's write method (a burst, or byte by byte) decides what its gaps cost.
//
// So this is dynamic programming over the changes, from first to last. For each write method, it
// keeps the cheapest plan whose last run uses that method. The next change either extends that run
// or starts a new one after the cheapest plan of all. Every plan ends in one of these ways, so the
// result is optimal. A test compares it with brute force.

#include "damage/run_planner.h"

#include <algorithm>
#include <stdexcept>

namespace glcd {

RunPlanner::RunPlanner(const Costs &costs, unsigned cells) : costs_(costs), cheapest_(cells / 2 + 1)
{
	if (costs.methods.empty() || costs.methods.size() > 2)
		throw std::logic_error("runs are planned for one or two write methods");
}

Duration RunPlanner::plan(std::span<const Patch> changes, unsigned pointer,
                          std::vector<Patch> &patches)
{
	cheapest_.resize(std::max(cheapest_.size(), changes.size()));
	if (costs_.methods.size() == 1)
		findCheapest<1>(changes, pointer);
	else
		findCheapest<2>(changes, pointer);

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
	return changes.empty() ? 0ns : cheapest_[changes.size() - 1].cost;
}

// With a fixed number of methods, the plans stay in registers.
template<size_t Methods>
void RunPlanner::findCheapest(std::span<const Patch> changes, unsigned pointer)
{
	std::array<WriteMethod, Methods> methods;
	std::copy_n(costs_.methods.begin(), Methods, methods.begin());
	const Duration address = costs_.address;

	// These hold the cheapest plan so far, and the cheapest whose last run uses each method.
	Duration before{};
	std::array<Plan, Methods> open;
	open.fill({.cost = 1h});

	unsigned gapStart = 0;
	for (unsigned i = 0; i < changes.size(); i++) {
		const Patch change = changes[i];
		const bool pointsIntoGap = pointer - gapStart <= change.start - gapStart;

		Plan best{Duration::max()};
#pragma GCC unroll 2
		for (size_t m = 0; m < Methods; m++) {
			const WriteMethod &method = methods[m];
			Plan plan{before + address + method.setup, i, change.start};
			const auto consider = [&](Plan other, unsigned from) {
				other.cost += (change.start - from) * method.perCell;
				if (other.cost <= plan.cost)
					plan = other;
			};

			if (pointsIntoGap) [[unlikely]]
				consider({before + method.setup, i, pointer}, pointer);
			consider(open[m], gapStart);
			plan.cost += change.length * method.perCell;
			open[m] = plan;

			plan.cost -= change.lastBit ? method.oneBitSaving : 0ns;
			best = plan.cost < best.cost ? plan : best;
		}
		cheapest_[i] = best;
		before = best.cost;
		gapStart = change.end();
	}
}

} // namespace glcd
