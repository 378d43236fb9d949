// SPDX-License-Identifier: MIT
// Our pins against those that other hardware has.
#pragma once

#include "setup/family.h"

namespace glcd {

struct Clash {
	Wires wires = 0;     // ours that are on a claimed pin
	std::string message; // who has them, and the ways out
};

// Both the bus's pins and the backlight's count.
PinMap allPinsOf(const Hardware &hardware);

std::optional<Clash> findClash(const Instance &instance, const Options &options,
                               const Hardware &hardware);

} // namespace glcd
