// SPDX-License-Identifier: MIT
// What a controller chip demands of the bus.
#pragma once

#include <algorithm>

#include "base/units.h"
#include "bus/wire.h"

namespace glcd {

enum class BusFamily {
	Intel8080,    // /WR and /RD idle high; a write is latched as /WR rises
	Motorola6800, // E idles low and R/W gives the direction; latched as E falls
};

// Even a slow level shifter settles within this, and the PRU cannot time a longer set-up.
constexpr Duration kLongestSelectSetup = 2500ns;

// The datasheet's limits. "Select" is every wire that qualifies a strobe: dc, rw and cs.
struct BusTiming {
	Duration selectSetup;
	Duration selectHold;
	Duration cycle;
	Duration pulse;
	Duration recovery;
	Duration dataSetup;
	Duration dataHold;
	Duration readPulse;    // covers the access time
	Duration readRecovery; // covers the time that the outputs take to let go

	// Makes both phases of every strobe, and the set-up before it, at least this long.
	constexpr BusTiming widened(Duration strobe) const
	{
		BusTiming wide = *this;
		for (Duration *phase :
		     {&wide.pulse, &wide.recovery, &wide.readPulse, &wide.readRecovery})
			*phase = std::max(*phase, strobe);
		wide.selectSetup = std::max(selectSetup, std::min(strobe, kLongestSelectSetup));
		return wide;
	}

	// The data may go out as late as the strobe's leading edge, so the pulse covers its set-up.
	constexpr Duration writePulse() const { return std::max({pulse, dataSetup, cycle / 2}); }

	constexpr Duration writeRecovery() const
	{
		return std::max({recovery, dataHold, selectHold, cycle - writePulse()});
	}

	// How long a write takes when the chip needs `wait` after it.
	constexpr Duration writeTime(Duration wait) const
	{
		return writePulse() + std::max(writeRecovery(), wait);
	}
};

struct BusProtocol {
	BusFamily family;
	BusTiming timing;
	Duration resetPulse;
	Duration resetRecovery;
	bool statusDc;   // the level of dc that selects the status register
	bool readyLevel; // the level of a status bit that means ready

	constexpr Wire writeStrobe() const
	{
		return family == BusFamily::Intel8080 ? wire::Wr : wire::E;
	}

	// The wire that lets the module drive the data lines.
	constexpr Wire readEnable() const
	{
		return family == BusFamily::Intel8080 ? wire::Rd : wire::Rw;
	}
};

} // namespace glcd
