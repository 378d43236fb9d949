// SPDX-License-Identifier: MIT
// The 8080 and 6800 waveforms. Real pins and the simulator both run this code.
#pragma once

#include <array>
#include <concepts>
#include <utility>

#include "base/error.h"
#include "bus/bus.h"

namespace glcd {

// clang-format off
// A port starts with all wires driven at their rest levels.
template<typename Port>
concept PinPort = requires(Port port, Wires levels, Duration time) {
	// Wires change in no particular order, so a latching edge needs a call of its own.
	port.set(levels);
	// Keeps the levels on the pins for at least this long.
	port.hold(time);
	port.releaseData();
	port.driveData();
	{ port.sampleData() } -> std::same_as<uint16_t>;
	{ port.now() } -> std::same_as<Duration>;
};
// clang-format on

// Hundreds of times the longest that any of the chips stays busy.
constexpr std::chrono::milliseconds kBusyTimeout = 50ms;

// A transceiver such as the 74LVC8T245 turns round well within this.
constexpr Duration kShifterTurnaround = 100ns;

template<PinPort Port>
class StrobeBus : public Bus
{
public:
	StrobeBus(const BusConfig &config, Port port)
		: config_(config), port_(std::move(port)), levels_(config.restLevels())
	{
		for (unsigned chips = 0; chips < selections_.size(); chips++)
			selections_[chips] = config.restLevels(chips);
		port_.hold(timing().writeRecovery());
	}

	bool reset() override
	{
		if (!(config_.connected & wire::Reset))
			return false;
		drive(levels_ & ~wire::Reset, config_.protocol.resetPulse);
		drive(levels_ | wire::Reset, config_.protocol.resetRecovery);
		return true;
	}

	void send(std::span<const Write> batch) override
	{
		for (const Write &write : batch) {
			const bool poll = config_.readable && write.readyMask;
			strobe(write, poll ? 0ns : Duration(write.wait));
			if (poll)
				awaitReady(write);
		}
		deselect();
	}

	bool query(const Write &command, std::span<uint8_t> reply) override
	{
		if (!config_.readable)
			return false;

		strobe(command, timing().readRecovery);
		turnToBoard();
		for (uint8_t &byte : reply)
			byte = read(!command.dc, command.chips);
		turnToModule();
		deselect();
		return true;
	}

	void holdLevels(Wires levels) override { drive(levels, config_.protocol.resetPulse); }

protected:
	Port &port() { return port_; }

private:
	const BusTiming &timing() const { return config_.protocol.timing; }

	void drive(Wires levels, Duration time)
	{
		levels_ = levels;
		port_.set(levels);
		port_.hold(time);
	}

	void select(bool dc, unsigned chips)
	{
		// These belong to the write in progress or to the direction of the bus.
		constexpr Wires kept = wire::Data | wire::Rw | wire::Dir;

		const Wires levels =
			(levels_ & kept) | (selections_[chips] & ~kept) | (dc ? wire::Dc : 0);
		if (levels != levels_)
			drive(levels, timing().selectSetup);
	}

	void deselect() { select(levels_ & wire::Dc, 0); }

	void strobe(const Write &write, Duration wait)
	{
		select(write.dc, write.chips);

		const Wires latched = (levels_ & ~wire::Data) | write.value;
		drive(latched ^ config_.protocol.writeStrobe(), timing().writePulse());
		drive(latched, std::max(timing().writeRecovery(), wait));
	}

	// Each driver lets go before the next one starts: board, level shifter, module.
	void turnToBoard()
	{
		port_.releaseData();
		port_.hold(kShifterTurnaround);
		drive(levels_ & ~wire::Dir, kShifterTurnaround);
		drive(levels_ | wire::Rw, timing().selectSetup);
	}

	void turnToModule()
	{
		drive(levels_ & ~wire::Rw, timing().selectSetup);
		drive(levels_ | wire::Dir, kShifterTurnaround);
		port_.driveData();
	}

	uint8_t read(bool dc, unsigned chip)
	{
		select(dc, chip);

		const Wire edge =
			config_.protocol.family == BusFamily::Intel8080 ? wire::Rd : wire::E;
		drive(levels_ ^ edge, timing().readPulse);
		const uint8_t value = port_.sampleData();
		drive(levels_ ^ edge, timing().readRecovery);
		return value;
	}

	bool pollChip(unsigned chip, uint8_t readyMask)
	{
		const uint8_t ready = config_.protocol.readyLevel ? readyMask : 0;
		const Duration deadline = port_.now() + kBusyTimeout;

		// The last read comes after the deadline, so being preempted is no fault.
		for (bool late = false; !late;) {
			late = port_.now() > deadline;
			if ((read(config_.protocol.statusDc, chip) & readyMask) == ready)
				return true;
		}
		return false;
	}

	void awaitReady(const Write &write)
	{
		// One chip at a time: two would drive against each other.
		bool ready = true;
		turnToBoard();
		for (unsigned chip = 1; ready && chip <= write.chips; chip <<= 1)
			ready = !(write.chips & chip) || pollChip(chip, write.readyMask);
		turnToModule();

		if (!ready) {
			deselect();
			throw RuntimeError(
				"the module stayed busy for {} ms; check its power, the level "
				"shifter and the wire for --pin-{}",
				kBusyTimeout.count(), wireName(config_.protocol.readEnable()));
		}
	}

	BusConfig config_;
	Port port_;
	Wires levels_;
	std::array<Wires, 8> selections_{}; // rest levels for each set of up to three chips
};

} // namespace glcd
