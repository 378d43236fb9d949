// SPDX-License-Identifier: MIT
// No RAM is set aside for the text plane, because scrolling gains from every spare row. The plane
// goes wherever the graphics' window is not, and is lost when the window scrolls over it.
//
// A font starts at a multiple of 2 KiB, but need not be whole: codes whose glyphs would lie on
// something else are left unused. So each font is tried with the grid at each place where it packs
// tightly. The pair with most glyphs wins, and of equals the one that a scroll reaches last.

#include "damage/tile_placement.h"

#include <utility>

namespace glcd {

namespace {

constexpr unsigned kLeastGlyphs = 32;

// This gives the longer of the two parts that the obstacle leaves.
AddressRange avoiding(const AddressRange &range, const AddressRange &obstacle)
{
	const AddressRange cut = obstacle.within(range);
	const AddressRange before{range.begin, cut.begin};
	const AddressRange after{cut.end, range.end};
	return before.size() >= after.size() ? before : after;
}

AddressRange wholeGlyphsIn(const AddressRange &range)
{
	const unsigned begin = roundUp(range.begin, TextPlane::kGlyphLines);
	return {begin, std::max(begin, range.end - range.end % TextPlane::kGlyphLines)};
}

unsigned gapBetween(const AddressRange &one, const AddressRange &other)
{
	return std::max(one.begin, other.begin) - std::min(one.end, other.end);
}

} // namespace

std::optional<TilePlacement> placeTiles(unsigned ramBytes, const AddressRange &window,
                                        unsigned gridBytes)
{
	std::optional<TilePlacement> best;
	std::pair<unsigned, unsigned> bestScore;

	for (unsigned font = 0; font < ramBytes; font += TextPlane::kFontBytes) {
		const unsigned fontEnd = std::min(font + TextPlane::kFontBytes, ramBytes);
		const AddressRange free = avoiding({font, fontEnd}, window);

		// An address below 0 wraps round, and is refused as beyond the RAM.
		for (const unsigned address : {font - gridBytes, fontEnd, 0U, ramBytes - gridBytes,
		                               window.begin - gridBytes, window.end}) {
			const AddressRange grid{address, address + gridBytes};
			if (address >= ramBytes || grid.end > ramBytes || grid.overlaps(window))
				continue;
			const AddressRange glyphs = wholeGlyphsIn(avoiding(free, grid));
			const unsigned count = glyphs.size() / TextPlane::kGlyphLines;
			if (count < kLeastGlyphs)
				continue;

			// A glyph less is better than lying next to the window.
			const std::pair score(
				divideUp(count, 2),
				std::min(gapBetween(grid, window), gapBetween(glyphs, window)));
			if (score > bestScore) {
				best = {grid, glyphs};
				bestScore = score;
			}
		}
	}
	return best;
}

} // namespace glcd
