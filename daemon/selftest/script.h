// SPDX-License-Identifier: MIT
// Writes and reads that are fixed beforehand. A script never polls, since a broken wire may
// spoil the status too.
#pragma once

#include "hardware/hardware.h"
#include "selftest/line_swap.h"

namespace glcd::selftest {

// This says how long the chip is left alone after a write.
enum class Pause {
	Data,    // the wait that is being tried
	Command, // likewise
	Ample,   // enough for a slow oscillator
	Long,    // enough for anything but waking a TFT
};

class Script
{
public:
	enum class Action { Write, Read, HoldReset, PulseReset };

	struct Step {
		Action action;
		bool dc = false;
		uint8_t chips = 0;
		uint16_t value = 0;
		uint16_t mask = 0; // the bits of a read that must match the value
		Pause pause = Pause::Ample;
	};

	// The choice holds for the steps that follow.
	void select(unsigned chips) { chips_ = chips; }

	void write(bool dc, unsigned value, Pause pause)
	{
		steps_.push_back({Action::Write, dc, chips_, uint16_t(value), 0, pause});
	}

	void expect(bool dc, unsigned value, unsigned mask = 0xff)
	{
		steps_.push_back({Action::Read, dc, chips_, uint16_t(value), uint16_t(mask)});
	}

	// These reads may give anything.
	void read(bool dc, unsigned count = 1)
	{
		steps_.insert(steps_.end(), count, {Action::Read, dc, chips_});
	}

	// A line that is cut reads as it was last driven, and one that is stuck does not.
	void readAfterDriving(bool dc)
	{
		for (const uint16_t value : {0x0000, 0xffff, 0x5555, 0x3333, 0x0f0f, 0x00ff}) {
			steps_.push_back({Action::Write, dc, 0, value});
			read(dc);
		}
	}

	// The reset wire stays low until pulseReset().
	void holdReset() { steps_.push_back({Action::HoldReset}); }
	void pulseReset() { steps_.push_back({Action::PulseReset}); }

	const std::vector<Step> &steps() const { return steps_; }

	// A broken wire can turn any write into a command after which this chip misses a byte,
	// unless its status is read. So a recording reads the status after every write, and ignores
	// it.
	bool needsStatusReads = false;

private:
	std::vector<Step> steps_;
	uint8_t chips_ = 1;
};

// This is slower than any wiring should need.
constexpr Duration kAmpleStrobe = 5us;
Duration amplePause(const Hardware &hardware);

// A wait that is not given is an ample one.
struct Conditions {
	std::optional<Duration> dataWait;
	std::optional<Duration> commandWait;
	Duration strobe = kAmpleStrobe;
	LineSwap swap;
};

struct Reading {
	uint16_t value;
	uint16_t lastWritten;
};

// Runs scripts on a bus that can read.
class ScriptRunner
{
public:
	ScriptRunner(const Hardware &hardware, Bus &bus) : hardware_(hardware), bus_(bus) {}
	ScriptRunner(const ScriptRunner &) = delete;
	ScriptRunner &operator=(const ScriptRunner &) = delete;

	// Gives the bus its own timing back.
	~ScriptRunner();

	// Stops at the first read that is not as expected.
	bool passes(const Script &script, const Conditions &conditions = {});

	// Resets the chip, and runs all of these to their ends.
	std::vector<Reading> record(std::initializer_list<const Script *> scripts);

	const Hardware &hardware() const { return hardware_; }

private:
	void prepare(const Conditions &conditions);
	uint16_t perform(const Script::Step &step, const Conditions &conditions);
	Duration waitFor(Pause pause, const Conditions &conditions) const;
	void flush();

	const Hardware &hardware_;
	Bus &bus_;
	Batch writes_; // not yet sent
};

} // namespace glcd::selftest
