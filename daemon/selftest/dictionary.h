// SPDX-License-Identifier: MIT
// A fault dictionary. A stuck, open or shorted line garbles commands as well as data, so what the
// chip answers is hard to reason about. Instead, the simulator runs the same scripts with each
// fault in turn, and the faults that predict the real answers best are the suspects.
#pragma once

#include "selftest/chip_scripts.h"
#include "sim/faults.h"

namespace glcd::selftest {

// The result is empty if no single fault explains the readings.
std::vector<sim::WireFault> lookUpFault(ScriptRunner &runner, const ChipScripts &scripts);

} // namespace glcd::selftest
