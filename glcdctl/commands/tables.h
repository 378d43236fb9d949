// SPDX-License-Identifier: MIT
// What glcdctl prints about hardware.
#pragma once

#include <string>

#include "hardware/hardware.h"
#include "setup/family.h"

namespace glcd {

std::string moduleTable();

// Says where each pin of the module goes, for this board and configuration. If the user named only
// a controller, the pins have no numbers.
std::string wiringTable(const Hardware &hardware);

// This follows the table above, and is empty if there is nothing to wire.
std::string touchTable(const TouchWiring &touch);

} // namespace glcd
