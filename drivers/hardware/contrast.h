// SPDX-License-Identifier: MIT
// What a mono module's datasheet asks of the contrast voltage.
#pragma once

#include "hardware/hardware.h"

namespace glcd {

// False if the user named only a controller, or gave another size. The module's row then tells
// nothing of the pins' numbers, the backlight or the contrast.
bool isListedModule(const Hardware &hardware);

// "Vdd - Vo should be about 19.5 V, and never above 21 V", or a like clause for any other module.
std::string contrastAdvice(const Hardware &hardware);

} // namespace glcd
