// SPDX-License-Identifier: MIT
// Keeps the text plane's font: finds the code of a tile, and gives codes to tiles that have none.
#pragma once

#include "damage/tile_index.h"

namespace glcd {

class GlyphAllocator
{
public:
	struct Definition {
		uint8_t code;
		Tile tile;
		Tile changedBits; // all of them, if the code had no glyph
	};

	// request() gives a code or, from kCodes on, the number of a new tile.
	using Ticket = uint16_t;

	explicit GlyphAllocator(const Costs &costs);

	// Forgets every glyph but that of the first code, which is blank for good.
	void reset(unsigned firstCode, unsigned endCode);
	uint8_t blankCode() const { return firstCode_; }

	// A plan is begin(), a request() for each place that changes, and allocate().
	// Those two fail if the codes run out. Nothing lasts without commit().
	void begin();
	std::optional<Ticket> request(Tile tile, uint8_t presentCode);
	bool allocate();

	// These are valid after allocate(). The definitions are in the order of their codes.
	uint8_t codeOf(Ticket ticket) const
	{
		return ticket < kCodes ? ticket : newCodes_[ticket - kCodes];
	}
	std::span<const Definition> definitions() const { return definitions_; }
	void commit();

	// A place on the glass changes from one code to another.
	void replace(uint8_t before, uint8_t after);

private:
	static constexpr unsigned kCodes = TextPlane::kCodes;
	static constexpr uint16_t kNoSuccessor = 0xffff;

	struct Candidate {
		uint8_t code;
		Duration evictionCost; // of overwriting its glyph
		Duration jumpCost;     // of getting to it from the candidate before
	};

	Duration evictionCostOf(unsigned code) const;
	void listCandidates();
	std::span<const Candidate> cheapestCandidates() const;

	Duration glyphCost_;
	Duration burstCost_;
	unsigned firstCode_ = 0;
	unsigned endCode_ = 0;

	TileIndex font_;
	std::array<uint16_t, kCodes> users_{};    // places on the glass
	std::array<unsigned, kCodes> lastUsed_{}; // a count of commits
	unsigned commits_ = 0;

	TileIndex newTiles_;
	unsigned newCount_ = 0;
	std::bitset<kCodes> requested_;
	std::array<uint16_t, kCodes>
		successors_{}; // the new tile that a code's only user changes to
	std::array<uint8_t, kCodes> newCodes_{};
	std::vector<Candidate> candidates_;
	std::vector<Definition> definitions_;
};

} // namespace glcd
