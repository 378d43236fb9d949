// SPDX-License-Identifier: MIT
#include "damage/tile_placement.h"

#include <gtest/gtest.h>

namespace glcd {
namespace {

// The fewest glyphs that any start of the window leaves, on a glass of 128 lines.
unsigned fewestGlyphs(unsigned ram, unsigned stride)
{
	unsigned fewest = TextPlane::kCodes;
	for (unsigned start = 0; start + stride * 128 <= ram; start++) {
		const AddressRange window{start, start + stride * 128};
		const TilePlacement placed =
			placeTiles(ram, window, stride * 16).value_or(TilePlacement{});
		const auto &[grid, glyphs] = placed;

		EXPECT_EQ(grid.size(), stride * 16);
		EXPECT_FALSE(grid.overlaps(window) || glyphs.overlaps(window) ||
		             grid.overlaps(glyphs));
		EXPECT_LE(std::max(grid.end, glyphs.end), ram);
		EXPECT_LE(glyphs.end, placed.plane().font + TextPlane::kFontBytes);
		EXPECT_EQ(glyphs.begin % 8, 0);
		fewest = std::min(fewest, glyphs.size() / 8);
	}
	return fewest;
}

// With read-back, the last two bytes are taken.
TEST(TilePlacement, FindsRoomIn8KiBWhereverThePictureHasScrolled)
{
	EXPECT_GE(fewestGlyphs(8192, 30), 255);
	EXPECT_GE(fewestGlyphs(8190, 30), 255);
	EXPECT_GE(fewestGlyphs(8190, 40), 190);
}

TEST(TilePlacement, LeavesRoomToScroll)
{
	const auto placed = placeTiles(8192, {0, 3840}, 480).value_or(TilePlacement{});
	EXPECT_EQ(placed.plane(), (TextPlane{.grid = 0x1800 - 480, .font = 0x1800}));
}

TEST(TilePlacement, GivesUpInARamThatThePictureNearlyFills)
{
	EXPECT_FALSE(placeTiles(4096, {0, 3840}, 480));
	EXPECT_FALSE(placeTiles(64, {0, 32}, 480));
}

} // namespace
} // namespace glcd
