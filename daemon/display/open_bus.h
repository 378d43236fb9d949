// SPDX-License-Identifier: MIT
#pragma once

#include "hardware/hardware.h"
#include "sim/sim_bus.h"

namespace glcd {

enum class BusKind { Auto, Gpiod, Sim };

// The simulator is built and strapped as the real module is said to be.
sim::PanelSpec simulatedPanel(const Hardware &hardware);

std::unique_ptr<Bus> openBus(BusKind kind, const Hardware &hardware, const sim::Outputs &outputs);

} // namespace glcd
