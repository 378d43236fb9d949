// SPDX-License-Identifier: MIT
// The wires between board and module, one bit each.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace glcd {

using Wire = uint32_t;

// A set of wires or, as levels, the set of those that are high.
using Wires = uint32_t;

namespace wire {

constexpr Wires Data = 0xffff;
constexpr Wire Dc = 1 << 16;
constexpr Wire Wr = 1 << 17;
constexpr Wire Rd = 1 << 18;
constexpr Wire E = 1 << 19;
constexpr Wire Rw = 1 << 20;
constexpr Wire Cs = 1 << 21;
constexpr Wire Cs1 = 1 << 22;
constexpr Wire Cs2 = 1 << 23;
constexpr Wire Cs3 = 1 << 24;
constexpr Wire Reset = 1 << 25;
// A level shifter's direction input: high while the board drives the data lines.
constexpr Wire Dir = 1 << 26;
// The backlight is no part of the bus, but its pin is claimed in the same way.
constexpr Wire Backlight = 1 << 27;

constexpr Wires Control = Dc | Wr | Rd | E | Rw | Cs | Cs1 | Cs2 | Cs3 | Reset | Dir;

constexpr Wire data(unsigned bit)
{
	return Wire{1} << bit;
}

constexpr Wires dataBus(unsigned width)
{
	return data(width) - 1;
}

} // namespace wire

// Traces and the --pin options use these names, such as "d0", "dc" and "reset".
std::string wireName(Wire wire);

std::vector<Wire> eachWire(Wires wires);

} // namespace glcd
