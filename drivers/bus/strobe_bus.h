// SPDX-License-Identifier: MIT
// The 8080 and 6800 waveforms. Real pins and the simulator both run this code.
#pragma once

#include <array>
#include <concepts>
#include <utility>

#include "base/error.h"
#include "bus/bus.h"
#include "bus/run.h"
#include "bus/waveform.h"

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

// A port that sends runs faster than set() and hold() would, with the same edges.
template<typename Port>
concept RunPort = requires(Port port, Waveform waveform, unsigned width,
                           std::span<const uint8_t> run) {
	port.prepareRuns(waveform, width);
	// The run is not empty. Its chips have been selected, and need no wait.
	port.strobeRun(run);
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
		: config_(config), waveform_(config.protocol), port_(std::move(port)),
		  levels_(config.restLevels())
	{
		for (unsigned chips = 0; chips < selections_.size(); chips++)
			selections_[chips] = config.restLevels(chips);
		prepareRuns();
		port_.hold(timing().writeRecovery());
	}

	bool isReadable() const override { return config_.readable; }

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
		strobeBatch(batch);
		deselect();
	}

	void sendPart(std::span<const Write> batch, std::span<const uint8_t> run) override
	{
		strobeBatch(batch);
		if (!run.empty())
			strobeRun(dataWrite(0), run);
	}

	void query(const Write &command, std::span<uint8_t> reply) override
	{
		const unsigned polled = command.readyMask ? command.chips : 0;
		requireReadable();
		strobe(command, timing().readRecovery);
		for (uint8_t &byte : reply) {
			awaitReady(polled, command.readyMask);
			byte = turnAndRead(!command.dc, command.chips);
		}
		awaitReady(polled, command.readyMask);
		deselect();
	}

	uint8_t readStatus(unsigned chip) override
	{
		return readOnce(config_.protocol.statusDc, 1U << chip);
	}

	uint16_t readOnce(bool dc, unsigned chips) override
	{
		requireReadable();
		const uint16_t value = turnAndRead(dc, chips);
		deselect();
		return value;
	}

	void setTiming(const BusTiming &timing) override
	{
		config_.protocol.timing = timing;
		waveform_ = Waveform(config_.protocol);
		prepareRuns();
	}

	Duration now() override { return port_.now(); }

	void holdLevels(Wires levels) override { drive(levels, config_.protocol.resetPulse); }

protected:
	Port &port() { return port_; }

private:
	const BusTiming &timing() const { return config_.protocol.timing; }

	// A 5 V module's outputs destroy a 3.3 V pin.
	void requireReadable() const
	{
		if (!config_.readable)
			throw std::logic_error("this bus is write-only");
	}

	void drive(Wires levels, Duration time)
	{
		levels_ = levels;
		port_.set(levels);
		port_.hold(time);
	}

	Wires levelsSelecting(bool dc, unsigned chips) const
	{
		// These belong to the write in progress, the direction of the bus, or holdLevels().
		constexpr Wires kept = wire::Data | wire::Rw | wire::Dir | wire::Reset;

		return (levels_ & kept) | (selections_[chips] & ~kept) | (dc ? wire::Dc : 0);
	}

	void select(bool dc, unsigned chips)
	{
		if (const Wires levels = levelsSelecting(dc, chips); levels != levels_)
			drive(levels, timing().selectSetup);
	}

	void deselect() { select(levels_ & wire::Dc, 0); }

	void strobe(const Write &write, Duration wait)
	{
		const Wires selected = levelsSelecting(write.dc, write.chips);
		const Wires latched = (selected & ~wire::Data) | write.value;
		if (waveform_.hasLead())
			drive(latched, selected != levels_ ? timing().selectSetup : waveform_.lead);
		else
			select(write.dc, write.chips);

		drive(latched ^ waveform_.strobe, waveform_.pulse);
		drive(latched, waveform_.restWith(wait));
	}

	// A chip is polled only when it is needed again, so that several can be busy at once.
	void strobeBatch(std::span<const Write> batch)
	{
		unsigned busy = 0;
		uint8_t readyMask = 0;
		while (!batch.empty()) {
			const Write &write = batch.front();
			awaitReady(busy & write.chips, readyMask);
			busy &= ~write.chips;

			if (config_.readable && write.readyMask) {
				strobe(write, 0ns);
				busy |= write.chips;
				readyMask = write.readyMask;
				batch = batch.subspan(1);
			} else if (write.wait > 0ns) {
				strobe(write, write.wait);
				batch = batch.subspan(1);
			} else {
				std::array<uint8_t, 64> room;
				strobeRun(write, takeRun(batch, config_.width, room));
			}
		}
		awaitReady(busy, readyMask);
	}

	// Each write is like `model` but for its value.
	void strobeRun(Write model, std::span<const uint8_t> run)
	{
		if constexpr (RunPort<Port>) {
			select(model.dc, model.chips);
			port_.strobeRun(run);
			levels_ = (levels_ & ~wire::Data) | lastValueOf(run, config_.width);
		} else {
			forEachValue(run, config_.width, [&](uint16_t value) {
				model.value = value;
				strobe(model, 0ns);
			});
		}
	}

	void prepareRuns()
	{
		if constexpr (RunPort<Port>)
			port_.prepareRuns(waveform_, config_.width);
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

	uint16_t read(bool dc, unsigned chip)
	{
		select(dc, chip);

		const Wire edge =
			config_.protocol.family == BusFamily::Intel8080 ? wire::Rd : wire::E;
		drive(levels_ ^ edge, timing().readPulse);
		const uint16_t value = port_.sampleData();
		drive(levels_ ^ edge, timing().readRecovery);
		return value;
	}

	uint16_t turnAndRead(bool dc, unsigned chip)
	{
		turnToBoard();
		const uint16_t value = read(dc, chip);
		turnToModule();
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

	void awaitReady(unsigned chips, uint8_t readyMask)
	{
		if (!chips)
			return;

		// One chip at a time: two would drive against each other.
		bool ready = true;
		turnToBoard();
		for (unsigned chip = 1; ready && chip <= chips; chip <<= 1)
			ready = !(chips & chip) || pollChip(chip, readyMask);
		turnToModule();

		if (!ready) {
			deselect();
			throw PanelFault(
				"the module stayed busy for {} ms; check its power, the level "
				"shifter and the wire for --pin-{}",
				kBusyTimeout.count(), wireName(config_.protocol.readEnable()));
		}
	}

	BusConfig config_;
	Waveform waveform_;
	Port port_;
	Wires levels_;
	std::array<Wires, 1 << kMaxChips> selections_{}; // rest levels for each set of chips
};

} // namespace glcd
