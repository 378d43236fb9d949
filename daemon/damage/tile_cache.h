// SPDX-License-Identifier: MIT
// Plans the writes that make a text plane, XORed onto the graphics as they are, show a frame.
#pragma once

#include "damage/cell_changes.h"
#include "damage/glyph_allocator.h"
#include "damage/run_planner.h"
#include "damage/tile_placement.h"

namespace glcd {

class TileCache
{
public:
	struct Pictures {
		std::span<const uint8_t> frame;
		std::span<const uint8_t> previous; // what the glass shows
		std::span<const uint8_t> graphics;
	};

	struct Estimate {
		Duration cost;
		Duration clearing; // the part of it that a plane that showed already would not need
	};

	TileCache(const FrameLayout &layout, const Costs &costs);

	unsigned gridBytes() const { return shown_.size(); }

	// Starts afresh, in RAM whose content is unknown.
	void moveTo(const TilePlacement &placement);
	const TilePlacement &placement() const { return placement_; }

	// There is no plan if the frame needs more glyphs than there are codes.
	std::optional<Estimate> plan(const Pictures &pictures, unsigned pointer);

	// Carries out the last plan in this copy of the RAM, and appends its patches.
	void commit(std::span<uint8_t> ram, std::vector<Patch> &patches);

	// The plane no longer shows. Its RAM stays as it is.
	void hide();

	// This finds the line of the glass that has as many tiles above it as below.
	unsigned medianLine() const;

private:
	struct Request {
		unsigned place;
		GlyphAllocator::Ticket ticket;
	};

	bool requestRow(const Pictures &pictures, unsigned row);
	Duration planGlyphs(unsigned pointer);
	Duration planGrid(const Frame &present, bool isKnown);

	Size cells_;
	RunPlanner planner_;
	GlyphAllocator glyphs_;
	TilePlacement placement_;

	// Each of these has a code for each place of the grid.
	Frame stored_; // in the RAM
	Frame shown_;  // on the glass: the same, or all blank while the plane is hidden
	Frame wanted_;
	bool isStored_ = false; // whether the grid and the blank glyph have been written
	bool isShown_ = false;

	std::vector<uint8_t> changedColumns_;
	std::vector<Request> requests_;
	std::vector<uint8_t> allKnown_;
	CellChanges gridChanges_;
	std::vector<Patch> changes_;
	std::vector<Patch> glyphPatches_;
	std::vector<Patch> gridPatches_;
};

} // namespace glcd
