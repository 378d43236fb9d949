// SPDX-License-Identifier: MIT
// Plays a trace into a simulated panel.
#pragma once

#include <functional>

#include "sim/model.h"

namespace glcd::test {

struct Replay {
	std::vector<std::string> wires;
	std::vector<Image> frames; // the glass at each toggle of "frame"
	sim::Violations violations;
	uint64_t writes;
};

// Wires that the trace lacks are tied. `rewire` changes the levels on their way to the panel.
Replay replayVcd(const std::string &text, const sim::PanelSpec &spec,
                 const std::function<Wires(Wires)> &rewire = std::identity());

} // namespace glcd::test
