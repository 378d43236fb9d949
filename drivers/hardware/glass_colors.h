// SPDX-License-Identifier: MIT
// The colours of a module's glass and light, for every picture that is meant to look like it.
#pragma once

#include "backlight/backlight.h"
#include "hardware/modules.h"
#include "panel/glass_colors.h"

namespace glcd {

struct Lamp {
	size_t outputs = 0; // With none, the backlight is wired to be always on.
	bool isOn = true;
	Light light{};
};

// `name` is the module's as the user wrote it. A whole part number tells its backlight and glass.
GlassColors glassColorsOf(const Module &module, std::string_view name, bool isPositive,
                          const Lamp &lamp);

} // namespace glcd
