// SPDX-License-Identifier: MIT
// The buses that can be chosen, and what is known of them before one is opened.
#pragma once

#include "hardware/hardware.h"

namespace glcd {

enum class BusKind { Auto, Gpiod, Mmap, Pru, Sim, None };

constexpr bool drivesPins(BusKind kind)
{
	return kind != BusKind::Sim && kind != BusKind::None;
}

std::string_view busName(BusKind kind);

// This checks only what can be known without opening the bus.
void checkBus(BusKind kind, const Hardware &hardware);

} // namespace glcd
