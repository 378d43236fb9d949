// SPDX-License-Identifier: MIT
// A shortest path through the changes. At each one, and for each write method,
// the cheapest plan either extends the run before it or starts a new one.

#include <algorithm>

#include "damage/planner.h"

namespace glcd {

namespace {

unsigned endOf(const Patch &patch)
{
	return patch.start + patch.length;
}

class RunPlanner final : public Planner
{
public:
	explicit RunPlanner(const Costs &costs) : costs_(costs), open_(costs.methods.size()) {}

	unsigned segment() const override { return costs_.segment; }

	void plan(std::span<const Patch> changes, std::vector<Patch> &patches) override
	{
		findCheapest(changes);

		patches.clear();
		for (size_t end = changes.size(); end > 0; end = runStart_[end - 1]) {
			const unsigned start = changes[runStart_[end - 1]].start;
			patches.push_back({start, endOf(changes[end - 1]) - start});
		}
		std::ranges::reverse(patches);
	}

private:
	// A plan for the changes so far, whose last run began at the change `first`.
	struct Plan {
		Duration cost;
		size_t first;
	};

	void findCheapest(std::span<const Patch> changes)
	{
		runStart_.clear();
		Duration cheapest{};

		for (size_t i = 0; i < changes.size(); i++) {
			const bool joinable = i > 0 && changes[i].start / segment() ==
			                                       changes[i - 1].start / segment();
			const unsigned gap =
				joinable ? changes[i].start - endOf(changes[i - 1]) : 0;

			for (size_t m = 0; m < open_.size(); m++) {
				const WriteMethod &method = costs_.methods[m];
				const Plan extended{open_[m].cost + gap * method.perCell,
				                    open_[m].first};
				const Plan fresh{cheapest + method.setup, i};

				open_[m] =
					joinable && extended.cost <= fresh.cost ? extended : fresh;
				open_[m].cost += changes[i].length * method.perCell;
			}

			const Plan best = std::ranges::min(open_, {}, &Plan::cost);
			cheapest = best.cost;
			runStart_.push_back(best.first);
		}
	}

	Costs costs_;
	std::vector<Plan> open_;       // the cheapest that ends with each method
	std::vector<size_t> runStart_; // `first` of the cheapest plan up to each change
};

} // namespace

std::unique_ptr<Planner> makeRunPlanner(const Costs &costs)
{
	return std::make_unique<RunPlanner>(costs);
}

} // namespace glcd
