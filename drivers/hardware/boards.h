// SPDX-License-Identifier: MIT
// The boards that we know: their GPIO chips, headers and default pin maps.
#pragma once

#include <array>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mmio/soc.h"

namespace glcd {

// A GPIO's number counts lines through the board's chips in order, as its documentation does.
struct HeaderPin {
	std::string_view name;
	unsigned gpio;
};

struct DefaultPins {
	std::vector<unsigned> data;
	std::map<Wire, unsigned> control; // for both bus families, so numbers may repeat
};

struct Header {
	std::vector<HeaderPin> pins;
	bool knownByGpioNumber; // as on the Pi; elsewhere people use the header's names
	std::string_view ground;
	std::string_view volts3_3;
	std::string_view volts5;
	unsigned mostMilliamps = 0; // from that pin, if the board's manual sets a limit

	// These lie beside the default data and strobe pins. Each gets a wire of its own, which
	// carries the signals' return current apart from the backlight's.
	std::array<std::string_view, 3> signalGrounds;

	DefaultPins bus8;
	DefaultPins bus16;

	// setup offers to move a wire to these. They are plain GPIOs from reset, and those that
	// other hardware wants least come first.
	std::vector<unsigned> spare;
};

struct PwmOutput {
	unsigned gpio;
	std::string_view device; // the end of its name
	unsigned channel;
};

constexpr unsigned kLinesPerChip = 32;

struct Board {
	std::string_view name;
	std::vector<std::string_view> compatible; // in the device tree's root
	const Soc *soc;
	const Header *header;
	std::vector<PwmOutput> pwmOutputs;
	bool hasPru = false;
};

std::span<const Board> boards();
std::vector<std::string> boardNames();

const Board &findBoard(std::string_view name);

// Returns the board that has one of the strings in this file, or null.
const Board *detectBoard(const std::string &compatibleFile = "/proc/device-tree/compatible");

} // namespace glcd
