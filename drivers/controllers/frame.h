// SPDX-License-Identifier: MIT
// A picture as a controller's RAM holds it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "base/units.h"

namespace glcd {

// A cell is what one RAM address holds: a byte of dots, or a colour pixel.
enum class Packing {
	RowMsbLeft,
	RowLsbLeft,
	ColumnLsbTop,
	Rgb565, // in the machine's byte order
	Rgb666, // a word of XRGB8888, with zeros in X and in the two lowest bits of each colour
};

struct FrameLayout {
	Packing packing;
	Size dots;  // the glass
	Size cell;  // dots in a cell
	Size cells; // may reach past the glass

	// An RGB565 pixel whose fields agree in their top five bits shows as the grey of its green.
	bool hasNeutralGreys = false;

	bool isMono() const { return packing != Packing::Rgb565 && packing != Packing::Rgb666; }
	unsigned cellBytes() const { return isMono() ? 1 : packing == Packing::Rgb565 ? 2 : 4; }
	unsigned rowBytes() const { return cells.width * cellBytes(); }
	unsigned bytes() const { return cells.area() * cellBytes(); }

	// An RGB666 cell takes four bytes in a frame, but only three on the bus.
	unsigned sentBytes() const { return cells.area() * std::min(cellBytes(), 3U); }

	// This gives a dot's bit in its cell. A cell is one dot high or one dot wide, so one term
	// is zero.
	unsigned bitOf(unsigned x, unsigned y) const
	{
		const unsigned place = x % cell.width + y % cell.height;
		return packing == Packing::RowMsbLeft ? cell.width - 1 - place : place;
	}
};

// A frame holds its cells row by row.
using Frame = std::vector<uint8_t>;

template<typename Cell = uint16_t>
Cell colorCell(std::span<const uint8_t> frame, size_t index)
{
	Cell pixel = 0;
	std::memcpy(&pixel, &frame[index * sizeof(pixel)], sizeof(pixel));
	return pixel;
}

} // namespace glcd
