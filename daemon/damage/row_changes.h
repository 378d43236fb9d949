// SPDX-License-Identifier: MIT
// Finds the spans of a row of colour pixels that have changed, and estimates what they cost.
//
// Each changed pixel sets a bit, and each bit is then smeared over the `gap` bits after it. That
// joins changes that are cheaper to send together. It also leaves `gap` extra bits after each span,
// which is about what the span's window costs, so the count of set bits is the row's cost.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <stdexcept>

#include "damage/count_bits.h"
#include "simd/kernels.h"

namespace glcd {

class RowChanges
{
public:
	// Changes at most `gap` apart count as one span, with the cells between them.
	RowChanges(unsigned width, unsigned cellBytes, unsigned gap)
		: width_(width), hasWideCells_(cellBytes == 4), gap_(gap)
	{
		unsigned reach = 0;
		for (unsigned &shift : shifts_) {
			shift = std::min(reach + 1, gap_ - reach);
			reach += shift;
		}
		if (reach < gap_)
			throw std::logic_error("the gap between spans is too wide");
	}

	// A row's bits take this many words, with room for the smear after its last pixel.
	size_t words() const { return (width_ + gap_) / 64 + 1; }

	// Returns about what it costs to send the row, in cells.
	unsigned mark(const uint8_t *old, const uint8_t *fresh, std::span<uint64_t> bits) const
	{
		bits.back() = 0;
		if (hasWideCells_)
			markWideCells(old, fresh, bits);
		else
			kernels_.markChanges(old, fresh, width_, bits.data());

		unsigned cost = 0;
		uint64_t before = 0;
		for (uint64_t &word : bits) {
			const uint64_t changed = word;
			if (changed | before) {
				// Three doublings spread each bit over the gap.
				for (const unsigned shift : shifts_)
					word |= word << shift;
				word |= before;
				cost += countBits(word);

				// The smear may reach into the next word.
				const int past = int(gap_) - std::countl_zero(changed);
				before = (uint64_t{1} << std::max(past, 0)) - 1;
			}
		}
		return cost;
	}

	static bool areEqual(std::span<const uint64_t> one, std::span<const uint64_t> other)
	{
		uint64_t difference = 0;
		for (size_t index = 0; index < one.size(); index++)
			difference |= one[index] ^ other[index];
		return !difference;
	}

	// Calls visit(left, right) from left to right.
	template<typename Visit>
	void forEachSpan(std::span<const uint64_t> bits, Visit visit) const
	{
		unsigned left = 0;
		uint64_t carry = 0;
		for (unsigned index = 0; index < bits.size(); index++) {
			const uint64_t word = bits[index];
			for (uint64_t edges = word ^ (word << 1 | carry); edges;
			     edges &= edges - 1) {
				const unsigned bit = std::countr_zero(edges);
				if (word >> bit & 1)
					left = index * 64 + bit;
				else
					visit(left, index * 64 + bit - gap_);
			}
			carry = word >> 63;
		}
	}

private:
	void markWideCells(const uint8_t *old, const uint8_t *fresh,
	                   std::span<uint64_t> bits) const;

	const Kernels &kernels_ = fastestKernels();
	unsigned width_;
	bool hasWideCells_;
	unsigned gap_;
	std::array<unsigned, 3> shifts_{};
};

} // namespace glcd
