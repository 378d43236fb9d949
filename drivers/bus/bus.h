// SPDX-License-Identifier: MIT
// The interface between controllers, which make writes, and buses, which time them.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "base/error.h"
#include "bus/protocol.h"
#include "bus/wire.h"

namespace glcd {

// The module does not answer as it should. A reset may mend that.
class PanelFault : public RuntimeError
{
public:
	using RuntimeError::RuntimeError;
};

constexpr unsigned kMaxChips = 3;

struct Write {
	uint16_t value;
	bool dc : 1;
	uint8_t chips : 7 = 1; // one bit for each chip that listens, the leftmost lowest

	// Status bits that tell when the write is done. A bus that can read polls
	// them in place of the wait. With none, the wait always applies.
	uint8_t readyMask = 0;
	std::chrono::duration<uint32_t, std::nano> wait{};
};

using Batch = std::vector<Write>;

// The module's side of the bus, which is all that the simulator's models know of it.
struct BusInputs {
	unsigned width = 8;
	std::vector<Wire> selects; // one for each chip, from left to right
	bool selectActiveHigh = false;

	// If the module decodes its selects, those that are high for each chip. There are then two
	// selects, whatever the count of chips, and only one chip can listen at a time.
	std::vector<Wires> selectCodes;
};

struct BusConfig : BusInputs {
	BusProtocol protocol{};
	Wires connected = 0; // the module's other inputs are tied
	bool readable = false;

	unsigned chipCount() const
	{
		return selectCodes.empty() ? selects.size() : selectCodes.size();
	}

	Wires selectWires() const
	{
		Wires wires = 0;
		for (const Wire select : selects)
			wires |= select;
		return wires;
	}

	// This code selects no chip. Boards pull the selects up, so both high is the first choice.
	Wires idleCode() const
	{
		Wires code = selectWires();
		while (std::ranges::count(selectCodes, code))
			code = (code - 1) & selectWires();
		return code;
	}

	// Gives every wire its resting level, but selects `chips`.
	Wires restLevels(unsigned chips = 0) const
	{
		Wires levels = wire::Wr | wire::Rd | wire::Reset | wire::Dir;
		if (!selectCodes.empty()) {
			const size_t chip = std::countr_zero(chips);
			const bool isOne = std::has_single_bit(chips) && chip < selectCodes.size();
			return levels | (isOne ? selectCodes[chip] : idleCode());
		}
		for (size_t chip = 0; chip < selects.size(); chip++)
			if (static_cast<bool>(chips >> chip & 1) == selectActiveHigh)
				levels |= selects[chip];
		return levels;
	}

	// A wire without a pin is strapped so that the module listens.
	Wires tiedLevels() const { return restLevels(~0U) & ~connected; }

	// These wires may leave their resting level, one at a time, without making the module drive
	// the data lines.
	Wires probeable() const
	{
		const bool cannotStartRead = readable && connected & selects.front();
		return connected & ~wire::Dir & ~(cannotStartRead ? 0 : protocol.readEnable());
	}

	// This includes the wires that are tied, and the level shifter's.
	Wires allWires() const
	{
		return connected | wire::dataBus(width) | wire::Dc | wire::Reset |
		       protocol.writeStrobe() | protocol.readEnable() | selectWires();
	}
};

// Between batches, every wire is at rest and no chip is selected.
class Bus
{
public:
	virtual ~Bus() = default;

	virtual bool isReadable() const = 0;

	// Pulses the reset wire, or returns false if there is none.
	virtual bool reset() = 0;

	virtual void send(std::span<const Write> batch) = 0;

	// Sends the batch, and then a run of data bytes as run.h lays them out. It leaves the chips
	// selected and may return before all is out, so a send() must follow.
	virtual void sendPart(std::span<const Write> batch, std::span<const uint8_t> run) = 0;

	// The three ways of reading need a bus that is readable. This one sends a command and reads
	// its reply, with a poll after each step if the command asks for one.
	virtual void query(const Write &command, std::span<uint8_t> reply) = 0;
	virtual uint8_t readStatus(unsigned chip) = 0;

	// Reads all the data lines once, with no poll before it.
	virtual uint16_t readOnce(bool /*dc*/, unsigned /*chips*/)
	{
		throw std::logic_error("this bus cannot read");
	}

	// Replaces the timing that the bus was opened with. A bus that keeps no time ignores it.
	virtual void setTiming(const BusTiming & /*timing*/) {}

	// The clock may be a simulated one, so only differences mean anything.
	virtual Duration now() = 0;

	// Leaves the wires at these levels for a voltmeter. A later call must put them at rest.
	virtual void holdLevels(Wires levels) = 0;

	// All the writes of a frame have been sent.
	virtual void endFrame() {}

	// The writes of a repair have been sent, and should have changed nothing.
	virtual void endRepair() {}

	// A step of the selftest has ended. It may have broken the datasheet's rules on purpose.
	virtual void endSelftestStep() {}

	// Nothing more will be sent. Throws if the bus knows of a fault in what was.
	virtual void finish() {}
};

} // namespace glcd
