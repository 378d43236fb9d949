// SPDX-License-Identifier: MIT
#pragma once

#include "base/units.h"

namespace glcd {

// Returns after at least `time`: by spinning if it is short, else mostly asleep.
void delay(Duration time);

} // namespace glcd
