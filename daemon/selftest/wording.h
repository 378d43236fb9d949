// SPDX-License-Identifier: MIT
// How the selftest names wires and faults.
#pragma once

#include "hardware/hardware.h"
#include "selftest/line_swap.h"
#include "sim/faults.h"

namespace glcd::selftest {

// An example is "DB3 (module pin 10, GPIO23 on header pin 16)".
std::string describeWire(const Hardware &hardware, Wire wire);

// These are whole sentences.
std::string describeFault(const Hardware &hardware, const sim::WireFault &fault);
std::string describeLineSwap(const Hardware &hardware, const LineSwap &swap);
std::string describeOtherSelectLevel(const BusConfig &bus);

// An example is "--wait-data-us 20 --wait-command-us 300".
std::string waitOptions(const Waits &waits);

// The margin is a quarter, rounded up to whole microseconds.
Duration withMargin(Duration wait);

} // namespace glcd::selftest
