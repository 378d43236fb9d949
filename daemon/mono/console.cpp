// SPDX-License-Identifier: MIT
#include "mono/console.h"

#include <optional>

#include "base/image.h"

namespace glcd {

namespace {

// Each channel is 0 or AAh, and the bright colours add 55h. Dark yellow is brown instead.
constexpr std::array<Yuv, 16> kConsolePalette = [] {
	std::array<Yuv, 16> palette;
	for (unsigned at = 0; at < palette.size(); at++) {
		Color color = rgb(at & 1, at >> 1 & 1, at >> 2 & 1) * 0xaa + at / 8 * 0x555555;
		color = color == 0xaaaa00 ? 0xaa5500 : color;
		const unsigned luma = brightness(color);
		palette[at] = {uint8_t(luma), uint8_t((512 + blueOf(color) - luma) / 4),
		               uint8_t((512 + redOf(color) - luma) / 4)};
	}
	return palette;
}();

// A bold letter has fewer pixels than this.
constexpr unsigned kLargerThanLetter = 64;
// The paper of a highlighted line is thinner than this, and that of a dialog is not.
constexpr unsigned kThickerThanLine = 8;

// In larger fonts, the paper of one character is a ground.
constexpr std::array<Size, 3> kCellSizes{{{8, 16}, {6, 12}, {5, 8}}};
constexpr unsigned kTallestCell = 16;

// A glyph has a bit for each pixel of ink, row by row.
using Glyph = std::array<Mask::Word, kTallestCell>;

bool isConsoleColor(Yuv color)
{
	return std::ranges::find(kConsolePalette, color) != kConsolePalette.end();
}

// A letter leaves the corners on its right free.
bool hasPaper(const Planes &planes, const Area &cell, uint8_t paper)
{
	const int right = int(cell.right) - 1;
	return planes.row(Plane::Luma, int(cell.bottom) - 1)[right] == paper &&
	       isConsoleColor(planes.yuvAt(right, int(cell.top)));
}

// Returns nothing if the cell has a third colour, or an ink that the console lacks.
std::optional<Glyph> glyphIn(const Planes &planes, const Area &cell, uint8_t paper)
{
	Glyph glyph{};
	uint8_t ink = paper;
	for (unsigned y = cell.top; y < cell.bottom; y++) {
		const uint8_t *luma = planes.row(Plane::Luma, int(y));
		for (unsigned x = cell.left; x < cell.right; x++) {
			if (luma[x] == paper)
				continue;
			if (luma[x] != ink &&
			    (ink != paper || !isConsoleColor(planes.yuvAt(int(x), int(y)))))
				return std::nullopt;
			ink = luma[x];
			glyph[y - cell.top] |= 1U << (x - cell.left);
		}
	}
	return glyph;
}

// The visitor gets each cell, and the luma of its paper.
template<typename Visit>
void forEachHighlight(const Planes &planes, Size picture, Size cellSize, Yuv page, Visit visit)
{
	const auto [width, height] = cellSize;
	for (unsigned y = 0; y + height <= picture.height; y += height) {
		const uint8_t *top = planes.row(Plane::Luma, int(y));
		for (unsigned x = width - 1; x < picture.width; x += width) {
			const Area cell{x + 1 - width, y, x + 1, y + height};
			if (top[x] != page.luma && hasPaper(planes, cell, top[x]))
				visit(cell, top[x]);
		}
	}
}

// On the font's own grid the cells end between letters, and on another they cut through them.
std::optional<Size> findCellSize(const Planes &planes, Size picture, Yuv page)
{
	std::optional<Size> best;
	unsigned most = 0;
	for (const Size size : kCellSizes) {
		unsigned covered = 0;
		forEachHighlight(planes, picture, size, page, [&](const Area &cell, uint8_t paper) {
			for (unsigned y = cell.top; y < cell.bottom; y++)
				if (planes.row(Plane::Luma, int(y))[cell.right - 1] != paper)
					return;
			covered += size.area();
		});
		if (covered > most) {
			most = covered;
			best = size;
		}
	}
	return best;
}

// The paper keeps the state that most of it has, so that a word stays of a piece.
void mendCell(const Area &cell, const Glyph &glyph, Mask &dots)
{
	const Mask::Word wholeRow = (1U << cell.width()) - 1;
	int onOverOff = 0;
	for (unsigned y = cell.top; y < cell.bottom; y++) {
		const Mask::Word paper = wholeRow ^ glyph[y - cell.top];
		const Mask::Word on = dots.bitsAt(cell.left, y, cell.width());
		onOverOff += std::popcount(paper & on) - std::popcount(paper & ~on);
	}

	for (unsigned y = cell.top; y < cell.bottom; y++)
		dots.setBits(cell.left, y, cell.width(),
		             glyph[y - cell.top] ^ (onOverOff > 0 ? wholeRow : 0));
}

} // namespace

bool isConsole(std::span<const Region> regions)
{
	return std::ranges::all_of(regions, isConsoleColor, &Region::color);
}

bool isConsoleBlack(const Region &ground, const Region &page)
{
	return ground.color.luma == 0 && ground.area >= kLargerThanLetter &&
	       isConsoleColor(page.color);
}

bool isConsoleText(const Region &ground)
{
	return ground.runs > ground.box.height() && !ground.isThick(kThickerThanLine) &&
	       ground.spread == 0 && isConsoleColor(ground.color);
}

void mendConsoleCells(const Planes &planes, Size picture, const Region *pageGround, Mask &dots)
{
	// A console that is full of highlights has no page, but its paper is black.
	const Yuv page = pageGround ? pageGround->color : Yuv();
	if (!isConsoleColor(page))
		return;
	const auto cellSize = findCellSize(planes, picture, page);
	if (!cellSize)
		return;
	forEachHighlight(planes, picture, *cellSize, page, [&](const Area &cell, uint8_t paper) {
		if (const auto glyph = glyphIn(planes, cell, paper); glyph && *glyph != Glyph{})
			mendCell(cell, *glyph, dots);
	});
}

} // namespace glcd
