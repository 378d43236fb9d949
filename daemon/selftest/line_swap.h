// SPDX-License-Identifier: MIT
// Data lines that have changed places. Swapping them again in software undoes that, so a
// guess is right if the panel then works.
#pragma once

#include <bit>
#include <vector>

#include "bus/wire.h"

namespace glcd::selftest {

struct LineSwap {
	std::vector<Wires> pairs;

	uint16_t apply(uint16_t value) const
	{
		for (const Wires pair : pairs)
			if (std::has_single_bit(value & pair))
				value ^= pair;
		return value;
	}
};

// These are every swap of two lines, and the whole bus in reverse. The likeliest come first.
inline std::vector<LineSwap> likelyLineSwaps(unsigned width)
{
	LineSwap reversed;
	for (unsigned bit = 0; bit < width / 2; bit++)
		reversed.pairs.push_back(wire::data(bit) | wire::data(width - 1 - bit));

	std::vector<LineSwap> swaps{reversed};
	for (unsigned distance = 1; distance < width; distance++)
		for (unsigned bit = 0; bit + distance < width; bit++)
			swaps.push_back({{wire::data(bit) | wire::data(bit + distance)}});
	return swaps;
}

} // namespace glcd::selftest
