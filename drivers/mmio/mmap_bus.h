// SPDX-License-Identifier: MIT
#pragma once

#include "bus/bus.h"
#include "mmio/soc.h"

namespace glcd {

// Claims the pins only once it is sure of them and of the registers.
std::unique_ptr<Bus> openMmapBus(const Soc &soc, const BusConfig &config, const PinMap &pins,
                                 std::vector<FoundChip> chips);

} // namespace glcd
