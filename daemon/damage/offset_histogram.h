// SPDX-License-Identifier: MIT
// Counts at which offsets blocks of a new frame were found in the old one.
//
// When a picture scrolls, most of its blocks are found at one offset, and chance matches scatter
// over many. So the histogram's peak is the likeliest scroll. Each block has the same weight, which
// is shared out among its matches, so a block that matches in many places says little about each.
// One that matches in more than kMaxMatches, such as part of a border or of a fill, is left out.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace glcd {

class OffsetHistogram
{
public:
	static constexpr unsigned kMaxBlocks = 32;
	static constexpr unsigned kMaxMatches = 24;

	// This holds the offsets at which one block was found.
	class Matches
	{
	public:
		void clear() { count_ = 0; }
		bool areTooMany() const { return count_ > kMaxMatches; }
		// It must not be called once there are too many.
		void add(int offset) { offsets_[count_++] = offset; }
		std::span<const int> offsets() const { return {offsets_.data(), count_}; }

	private:
		std::array<int, kMaxMatches + 1> offsets_{};
		unsigned count_ = 0;
	};

	OffsetHistogram() { bins_.reserve(size_t{kMaxBlocks} * kMaxMatches); }

	void clear();
	bool isEmpty() const { return bins_.empty(); }

	// Up to kMaxBlocks blocks may be counted.
	void add(const Matches &matches);

	// The peak is the offset with most weight, of those at which at least this many blocks were
	// found. Each call gives the next highest peak.
	std::optional<int> takePeak(unsigned leastBlocks);

private:
	struct Bin {
		int offset;
		unsigned weight = 0;
		unsigned blocks = 0;
	};

	Bin &binOf(int offset);

	std::vector<Bin> bins_;
	std::array<uint16_t, 2048> slots_{}; // hashed by offset: a bin's index + 1, or 0
};

} // namespace glcd
