// SPDX-License-Identifier: MIT
// The three phases of a write, which every bus keeps.
//
//     data    ===X=====================X===
//     strobe  ---------\_______/-----------
//                | lead | pulse | rest |
#pragma once

#include <algorithm>

#include "bus/protocol.h"

namespace glcd {

// A shorter lead is lost in the ringing of a jumper wire, and is not worth slowing a TFT for.
constexpr Duration kShortestLead = 25ns;

// The times are the least that the pins may show.
struct Waveform {
	// The datasheets let the data move as the strobe begins, but some panels fail if it does.
	// So it moves half-way through the recovery if there is room, which takes no extra time.
	constexpr explicit Waveform(const BusProtocol &protocol)
		: strobe(protocol.writeStrobe()), pulse(protocol.timing.writePulse()),
		  dataHold(protocol.timing.dataHold)
	{
		const BusTiming &timing = protocol.timing;
		const Duration recovery = timing.writeRecovery();
		const Duration spare = recovery - std::max(timing.dataHold, timing.selectHold);

		// A read or a change of selects has a set-up in place of the lead, and must not
		// come early for that.
		const Duration room = std::min({recovery / 2, spare, timing.selectSetup});
		lead = room >= kShortestLead ? room : 0ns;
		rest = recovery - lead;
	}

	constexpr bool hasLead() const { return lead > 0ns; }

	// The next write's lead counts towards the chip's wait.
	constexpr Duration restWith(Duration wait) const { return std::max(rest, wait - lead); }

	Wire strobe;
	Duration lead{};
	Duration pulse;
	Duration rest{};
	Duration dataHold; // the part of the rest in which no data line may move
};

} // namespace glcd
