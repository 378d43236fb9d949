// SPDX-License-Identifier: MIT
// What can be wrong with a simulated module and its wiring.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "base/units.h"
#include "bus/wire.h"
#include "panel/panel_config.h"

namespace glcd::sim {

struct WireFault {
	enum class Kind {
		Stuck,   // both ends are at one level
		Open,    // the module's end floats to a level, and the board hears nothing
		Swapped, // two wires
		Shorted, // two wires, which are low if either is driven low
	};

	Kind kind;
	Wires wires;
	bool high = false; // the level of a wire that is stuck or open

	// This gives what the module sees of the board's levels.
	Wires toModule(Wires levels) const;

	// This gives what the board sees of the module's levels. `floating` is what it reads where
	// nothing drives.
	Wires toBoard(Wires levels, Wires floating) const;

	bool operator==(const WireFault &) const = default;
};

struct Faults {
	std::vector<WireFault> wiring;
	unsigned busyPercent = 100; // more for a slow oscillator
	Duration slowEdges{};       // by how much each phase of a strobe must be longer
	bool noContrast = false;
	bool losesBytesAtLineEnd = false; // the T6963C, if its status is not read
	bool ignoresXorMode = false;      // the T6963C's mode 89h, which tiles need
	bool ignoresScroll = false;       // the glass always begins where the RAM does

	// The module is not built or strapped as glcdd is told.
	bool otherFont = false;
	bool otherSelectLevel = false;
	bool otherColorOrder = false;
	bool otherInversion = false;
	bool isIli9340 = false;
	std::optional<Offset> offset;
	std::optional<unsigned> ram; // higher addresses repeat it

	// Adds a fault as --sim-fault spells it, such as "low:d3" or "swap:d1:d2".
	void add(std::string_view text);

	// This gives the wires that any of the faults names.
	Wires wires() const;

	bool operator==(const Faults &) const = default;
};

} // namespace glcd::sim
