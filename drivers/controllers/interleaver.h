// SPDX-License-Identifier: MIT
// Reorders writes so that one chip is written while the others are busy.
#pragma once

#include <array>

#include "bus/bus.h"

namespace glcd {

class Interleaver
{
public:
	explicit Interleaver(const BusTiming &timing) : timing_(timing) {}

	// Each chip sees its own writes in their order, and is left alone for their waits.
	// What is appended has as its waits only what remains of those.
	void append(Batch &batch, std::span<const Write> writes);

private:
	void skipToOwnWrites(std::span<const Write> writes);
	size_t soonest(std::span<const Write> writes) const;
	Duration readyTime(unsigned chips) const;

	BusTiming timing_;
	std::array<size_t, kMaxChips> next_{}; // the first write that each chip has not had
	std::array<Duration, kMaxChips> readyAt_{};
};

} // namespace glcd
