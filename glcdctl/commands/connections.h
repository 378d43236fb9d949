// SPDX-License-Identifier: MIT
// Every wire between a module and a board. The printed table and the manual's diagrams show these.
#pragma once

#include "hardware/hardware.h"

namespace glcd {

enum class Net { None, Signal, Ground, Volts3_3, Volts5 };

struct Connection {
	std::string number; // of the module's pin, or "pad"
	ModulePin pin;
	Net net = Net::None;
	std::string place; // on the board: "GPIO17 (pin 11)", "ground (P9_1)"
	std::string text;  // what to do, as the table says it
};

// The board's pin for ground or for a supply.
Connection railOf(const Header &header, Net net);

// Ground, by one of the header's pins that lie beside the signals.
Connection signalGroundOf(const Header &header, size_t index);

// They come in the order of the module's pins, and the pads follow. A module with few ground pins
// has its last one more than once, since each of the header's signal grounds gets a wire.
std::vector<Connection> connectionsOf(const Hardware &hardware);

// These sentences say where the power must come from, and how long the wires may be.
std::string powerAdvice(const Hardware &hardware);
std::string lengthAdvice(const Hardware &hardware);

} // namespace glcd
