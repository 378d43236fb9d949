// SPDX-License-Identifier: MIT
#pragma once

#include <functional>

#include "config/bus_kind.h"
#include "sim/sim_bus.h"

namespace glcd {

// The simulator is built and strapped as the real module is said to be.
sim::PanelSpec simulatedPanel(const Hardware &hardware);

struct OpenedBus {
	std::unique_ptr<Bus> bus;
	BusKind kind;
	std::string reason; // why "auto" came to this one
};

// Opens the fastest bus that can reach the pins and that `open` does not refuse.
OpenedBus openFastestBus(const Board &board, bool pinsWithPru,
                         const std::function<std::unique_ptr<Bus>(BusKind)> &open);

OpenedBus openBus(BusKind kind, const Hardware &hardware, const sim::Outputs &outputs,
                  sim::Preview *preview);

} // namespace glcd
