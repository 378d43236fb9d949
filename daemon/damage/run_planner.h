// SPDX-License-Identifier: MIT
// For RAM with a running address: joins changed cells into runs, where sending the cells
// between them is cheaper than addressing again. No other choice of runs is cheaper.
#pragma once

#include "controllers/update.h"

namespace glcd {

class RunPlanner
{
public:
	// It never allocates again for frames of up to `cells`. The costs may have one or two
	// write methods.
	RunPlanner(const Costs &costs, unsigned cells);

	// `changes` are in order, with gaps between them. `pointer` is the chip's address, and
	// a patch that starts there is put first, since it needs no addressing.
	// Returns the bus time.
	Duration plan(std::span<const Patch> changes, unsigned pointer,
	              std::vector<Patch> &patches);

private:
	// A plan covers the changes so far. Its last run begins at `start` and has `first` as its
	// first change.
	struct Plan {
		Duration cost;
		unsigned first;
		unsigned start;
	};

	template<size_t Methods>
	void findCheapest(std::span<const Patch> changes, unsigned pointer);

	Costs costs_;
	std::vector<Plan> cheapest_; // up to each change
};

} // namespace glcd
