// SPDX-License-Identifier: MIT
// Measures the writes on a bus, as a logic analyser on its pins would.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "bus/bus.h"

namespace glcd::test {

class PinAnalyser
{
public:
	// The shortest of each phase so far.
	struct Phases {
		Duration lead = Duration::max(); // negative if data has moved during a strobe
		Duration pulse = Duration::max();
		Duration recovery = Duration::max();
		Duration dataHold = Duration::max();
		Duration selectSetup = Duration::max();
	};

	PinAnalyser(const BusConfig &config, Wires levels)
		: strobe_(config.protocol.writeStrobe()), rest_(config.restLevels()),
		  selects_(wire::Dc | config.selectWires()), levels_(levels)
	{}

	// Returns whether this is the edge that latches a write.
	bool see(Duration now, Wires levels)
	{
		const Wires changed = levels ^ std::exchange(levels_, levels);
		if (changed & wire::Data) {
			lower(shortest.dataHold, now - ended_);
			dataMoved_ = now;
		}
		if (changed & selects_)
			selected_ = now;
		if (!(changed & strobe_) || levels & wire::Rw)
			return false;

		if ((levels ^ rest_) & strobe_) {
			lower(shortest.recovery, now - ended_);
			lower(shortest.selectSetup, now - selected_);
			began_ = now;
			return false;
		}

		// The pulse counts from the data, if that comes after the leading edge.
		lower(shortest.lead, began_ - dataMoved_);
		lower(shortest.pulse, now - std::max(began_, dataMoved_));
		ended_ = now;
		values.push_back(levels & wire::Data);
		return true;
	}

	Phases shortest;
	std::vector<uint16_t> values; // of all writes

private:
	static void lower(Duration &least, Duration time) { least = std::min(least, time); }

	Wire strobe_;
	Wires rest_;
	Wires selects_;
	Wires levels_;
	Duration dataMoved_ = -1s;
	Duration selected_ = -1s;
	Duration began_ = -1s;
	Duration ended_ = -1s;
};

} // namespace glcd::test
