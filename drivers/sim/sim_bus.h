// SPDX-License-Identifier: MIT
// --bus sim: a simulated panel behind the real strobe code, and ways to watch it.
#pragma once

#include <memory>
#include <string>

#include "bus/bus.h"
#include "sim/model.h"
#include "sim/preview.h"

namespace glcd::sim {

struct Outputs {
	std::string snapshot;
	std::string trace;
	bool preview = false;
	Faults faults; // not an output, but it too is for the simulator alone

	bool any() const { return !snapshot.empty() || !trace.empty() || preview; }
};

// The preview may be null, and otherwise must outlive the bus.
std::unique_ptr<Bus> openSimBus(const BusConfig &config, const PanelSpec &spec,
                                const Outputs &outputs, Preview *preview);

} // namespace glcd::sim
