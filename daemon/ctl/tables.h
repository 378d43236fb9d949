// SPDX-License-Identifier: MIT
// What glcdctl prints about hardware.
#pragma once

#include <string>

#include "hardware/hardware.h"

namespace glcd {

std::string moduleTable();

std::string destination(const Hardware &hardware, const ModulePin &pin);

// Where each pin of the module goes, for this board and configuration.
std::string wiringTable(const Hardware &hardware);

} // namespace glcd
