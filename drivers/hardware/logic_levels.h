// SPDX-License-Identifier: MIT
// Where the board's 3.3 V may be too little for a 5 V module.
#pragma once

#include "hardware/hardware.h"

namespace glcd {

constexpr unsigned kWiresPerBuffer = 8;

// A wire needs a buffer if it has a pin, and some make of the controller wants over 3.3 V on it.
Wires wiresNeedingBuffer(const Hardware &hardware);

// The advice says whom that concerns and what to do. It is empty if no wire needs a buffer.
std::string logicLevelAdvice(const Hardware &hardware);

} // namespace glcd
