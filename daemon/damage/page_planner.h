// SPDX-License-Identifier: MIT
// For chips side by side that can listen at once: chooses the cells of one page to write, so
// that they share as many commands and bytes as pays. No other choice is cheaper.
#pragma once

#include "controllers/update.h"

namespace glcd {

class PagePlanner
{
public:
	// `width` counts the columns of one chip.
	PagePlanner(const Costs &costs, unsigned chips, unsigned width);

	// `old` and `fresh` are the page, which starts at the cell `start`.
	// Appends the patches, and returns the time of their writes, one after the other.
	Duration plan(std::span<const uint8_t> old, std::span<const uint8_t> fresh, unsigned start,
	              const Pointers &pointers, std::vector<Patch> &patches);

private:
	// A step is the cheapest way to write exactly a given set of chips at a column.
	struct Step {
		Duration cost = 1h;  // as good as impossible
		unsigned before = 0; // the set at the column before
	};
	using Steps = std::array<Step, 1 << kMaxChips>;

	Steps advance(const Steps &last, unsigned changed, unsigned pointing,
	              std::span<const uint8_t> bytes) const;
	unsigned distinctBytes(unsigned chips, std::span<const uint8_t> bytes) const;
	void appendPatches(unsigned lastChips, unsigned start, std::vector<Patch> &patches) const;

	Duration command_;
	Duration data_;
	unsigned chips_;
	unsigned width_;
	std::vector<Steps> steps_; // for each column, after one entry for the start
};

} // namespace glcd
