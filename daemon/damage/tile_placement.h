// SPDX-License-Identifier: MIT
// Where the text plane's grid and glyphs go in the RAM that the graphics leave free.
#pragma once

#include "controllers/update.h"

namespace glcd {

// The end is exclusive.
struct AddressRange {
	unsigned begin = 0;
	unsigned end = 0;

	unsigned size() const { return end - begin; }
	bool overlaps(const AddressRange &other) const
	{
		return begin < other.end && other.begin < end;
	}
	AddressRange within(const AddressRange &other) const
	{
		return {std::clamp(begin, other.begin, other.end),
		        std::clamp(end, other.begin, other.end)};
	}
};

struct TilePlacement {
	AddressRange grid;
	AddressRange glyphs; // whole glyphs, within one font

	TextPlane plane() const
	{
		return {grid.begin, glyphs.begin - glyphs.begin % TextPlane::kFontBytes};
	}
};

// There is no placement without room for a useful count of glyphs.
std::optional<TilePlacement> placeTiles(unsigned ramBytes, const AddressRange &window,
                                        unsigned gridBytes);

} // namespace glcd
