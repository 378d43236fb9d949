// SPDX-License-Identifier: MIT
#pragma once

#include <memory>

#include "bus/bus.h"
#include "gpio/chips.h"
#include "gpio/pin.h"

namespace glcd {

// Checks that every pin exists and is free, and only then claims them.
std::unique_ptr<Bus> openGpiodBus(const BusConfig &config, const PinMap &pins,
                                  std::vector<FoundChip> chips);

} // namespace glcd
