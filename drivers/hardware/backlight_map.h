// SPDX-License-Identifier: MIT
// From what users write for a backlight to its channels.
#pragma once

#include "backlight/backlight.h"
#include "hardware/boards.h"

namespace glcd {

// Each name is "PIN", "pwm:PIN", "pwm:DEVICE:CHANNEL" or "class:NAME". None may be on a pin of the
// bus.
std::vector<BacklightChannel>
mapBacklight(const Board &board, const std::vector<std::string> &names, const PinMap &busPins);

} // namespace glcd
