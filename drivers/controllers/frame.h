// SPDX-License-Identifier: MIT
// A picture as a controller's RAM holds it, and the parts of it that changed.
#pragma once

#include <cstdint>
#include <cstring>
#include <vector>

#include "base/units.h"

namespace glcd {

// A cell is what one RAM address holds: a byte of dots, or a colour pixel.
enum class Packing {
	RowMsbLeft,
	RowLsbLeft,
	ColumnLsbTop,
	Rgb565, // in the machine's byte order
};

struct FrameLayout {
	Packing packing;
	Size dots;  // the glass
	Size cell;  // dots in a cell
	Size cells; // may reach past the glass

	bool isMono() const { return packing != Packing::Rgb565; }
	unsigned cellBytes() const { return isMono() ? 1 : 2; }
	unsigned bytes() const { return cells.area() * cellBytes(); }

	// A dot's bit in its cell. A cell is one dot high or one dot wide, so one term is zero.
	unsigned bitOf(unsigned x, unsigned y) const
	{
		const unsigned place = x % cell.width + y % cell.height;
		return packing == Packing::RowMsbLeft ? cell.width - 1 - place : place;
	}
};

// The cells, row by row.
using Frame = std::vector<uint8_t>;

inline uint16_t colorCell(const Frame &frame, size_t index)
{
	uint16_t pixel = 0;
	std::memcpy(&pixel, &frame[index * sizeof(pixel)], sizeof(pixel));
	return pixel;
}

// `length` cells from the cell `start` on, in each of `rows` rows.
// A patch of one row may run on past the row's end if the controller's address does.
struct Patch {
	unsigned start;
	unsigned length;
	unsigned rows = 1;

	bool operator==(const Patch &) const = default;
};

// One way of writing neighbouring cells.
struct WriteMethod {
	Duration setup; // addressing, and whatever opens and closes the transfer
	Duration perCell;

	Duration cost(unsigned cells) const { return setup + cells * perCell; }
};

// The bus time that patches take, under the waits in force.
struct Costs {
	std::vector<WriteMethod> methods;

	// Whether a patch is a rectangle. If not, it is a run along the RAM's addresses...
	bool rectangles = false;
	// ...which stops at every multiple of this many cells.
	unsigned segment = ~0U;
};

} // namespace glcd
