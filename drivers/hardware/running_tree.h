// SPDX-License-Identifier: MIT
// What the device tree that has booted says about our pins.
#pragma once

#include "hardware/hardware.h"

namespace glcd {

// Our overlay may have given some of the panel's pins to the PRU. `root` stands in for /.
bool pinsAreWithPru(const Hardware &hardware, const std::string &root = "");

// The running device tree may promise a /dev/gpiomem that has not appeared yet.
bool expectsGpiomem(const std::string &root = "");

} // namespace glcd
