// SPDX-License-Identifier: MIT
// What makers print beside a module's bus pins.
#pragma once

#include <optional>
#include <string_view>

#include "bus/wire.h"

namespace glcd {

// Takes labels such as "RS", "C/D", "/RST", "nCS", "DB3" or "LCD_WR", in any case. Returns nothing
// for a label that is unknown, or that different makers use for different wires.
std::optional<Wire> wireByLabel(std::string_view label);

} // namespace glcd
