// SPDX-License-Identifier: MIT
// Up to 256 different tiles in numbered slots, with a chained hash table to find a tile's slot.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>

#include "controllers/update.h"

namespace glcd {

// A tile is the eight lines of one place in the text plane's grid, with the top line in the lowest
// byte.
using Tile = uint64_t;

class TileIndex
{
public:
	TileIndex() { clear(); }

	void clear()
	{
		chains_.fill(kEnd);
		filled_.reset();
	}

	bool isFilled(unsigned slot) const { return filled_[slot]; }
	Tile at(unsigned slot) const { return tiles_[slot]; }

	std::optional<uint8_t> find(Tile tile) const
	{
		for (unsigned slot = chains_[hash(tile)]; slot != kEnd; slot = next_[slot])
			if (tiles_[slot] == tile)
				return slot;
		return std::nullopt;
	}

	// Replaces what the slot held.
	void put(unsigned slot, Tile tile)
	{
		if (filled_[slot]) {
			uint16_t *link = &chains_[hash(tiles_[slot])];
			while (*link != slot)
				link = &next_[*link];
			*link = next_[slot];
		}
		filled_[slot] = true;
		tiles_[slot] = tile;
		next_[slot] = chains_[hash(tile)];
		chains_[hash(tile)] = slot;
	}

private:
	static constexpr uint16_t kEnd = 0xffff;
	static constexpr unsigned kHashBits = 10;

	// It works in 32 bits, which is all that a Pi Zero multiplies at once.
	static unsigned hash(Tile tile)
	{
		return (uint32_t(tile) * 0x9e3779b1 + uint32_t(tile >> 32) * 0x85ebca6b) >>
		       (32 - kHashBits);
	}

	std::array<Tile, TextPlane::kCodes> tiles_{};
	std::array<uint16_t, TextPlane::kCodes> next_{};
	std::array<uint16_t, 1 << kHashBits> chains_{};
	std::bitset<TextPlane::kCodes> filled_;
};

} // namespace glcd
