// SPDX-License-Identifier: MIT
// From the names that users give pins to lines of GPIO chips.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "gpio/pin.h"
#include "hardware/boards.h"

namespace glcd {

// For each wire, the user wrote a pin's name or "none".
using PinNames = std::map<Wire, std::string>;

struct WireNeeds {
	Wires required; // cannot be tied
	Wires usual;    // have a pin unless the user says otherwise; includes the required
	Wires allowed;  // includes the usual
};

// It takes "17", "GPIO17", "GPIO3_14", "P9_31", "P9.31", or "CHIP:LINE" with a label or an address.
Pin parsePin(const Board &board, std::string_view name);

// A line of a chip other than the SoC's has no number.
std::optional<unsigned> gpioNumber(const Board &board, const Pin &pin);

// This lays the user's changes over the board's default map. No pin is in it twice.
PinMap mapPins(const Board &board, const WireNeeds &needs, const PinNames &names);

} // namespace glcd
