// SPDX-License-Identifier: MIT
// Which cells of a mono frame differ from the RAM that would show it, one bit each.
#pragma once

#include "controllers/update.h"

namespace glcd {

class CellChanges
{
public:
	struct Counts {
		unsigned cells = 0;
		unsigned runs = 0;
	};

	explicit CellChanges(unsigned cells);

	// The frame is compared with the RAM from the address `start` on. `known` has FFh for each
	// cell of the RAM whose content is known. Any other, or one beyond the RAM, differs in
	// every bit.
	void compare(const Frame &frame, const Frame &ram, std::span<const uint8_t> known,
	             int start);

	Counts count() const;

	// This lists the runs of changed cells, counted from the frame's first.
	void list(std::vector<Patch> &changes) const;

private:
	// Both are padded with at least one unchanged cell, so that the last run always ends.
	std::vector<uint8_t> bits_;   // of each cell, those that differ
	std::vector<uint32_t> cells_; // one bit for each cell
};

} // namespace glcd
