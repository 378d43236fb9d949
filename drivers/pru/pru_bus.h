// SPDX-License-Identifier: MIT
// The bus on which a PRU does the strobes and the waits.
#pragma once

#include <functional>

#include "bus/bus.h"
#include "gpio/chips.h"
#include "gpio/pin.h"
#include "pru/core.h"

namespace glcd {

using OpenPruCore = std::function<std::unique_ptr<PruCore>(unsigned number)>;

// It cannot read, since R30's pins cannot be turned round, so it always waits.
std::unique_ptr<Bus> openPruBus(const BusConfig &config, const PinMap &pins,
                                std::vector<FoundChip> chips, const OpenPruCore &openCore);

} // namespace glcd
