// SPDX-License-Identifier: MIT
// Which of a pin map's wires a PRU drives by itself.
#pragma once

#include "bus/bus.h"
#include "mmio/soc.h"

namespace glcd {

struct PruPins {
	unsigned core;
	WireTable r30; // the data lines in byte 0; strobe and dc in byte 1
};

// Throws an InputError that says what the PRU needs, if the map does not suit it.
PruPins findPruPins(const BusConfig &config, const PinMap &pins);

} // namespace glcd
