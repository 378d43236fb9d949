// SPDX-License-Identifier: MIT
#include "selftest/script.h"

#include <utility>

namespace glcd::selftest {

namespace {

// The ILI9341 is deaf for 5 ms after a reset or a change of sleep mode.
constexpr Duration kLongPause = 6ms;

// The ILI9341 gives its RAM far more slowly than anything that glcdd reads otherwise.
constexpr Duration kRamReadPulse = 400ns;

} // namespace

Duration amplePause(const Hardware &hardware)
{
	const Waits usual = hardware.controller().waits(hardware.panel.size);
	return std::max<Duration>({10 * usual.data, 2 * usual.command, 20us});
}

ScriptRunner::~ScriptRunner()
{
	bus_.setTiming(hardware_.bus.protocol.timing);
}

bool ScriptRunner::passes(const Script &script, const Conditions &conditions)
{
	prepare(conditions);
	for (const Script::Step &step : script.steps())
		if ((perform(step, conditions) ^ step.value) & step.mask)
			return false;
	flush();
	return true;
}

std::vector<Reading> ScriptRunner::record(std::initializer_list<const Script *> scripts)
{
	const Conditions ample;
	prepare(ample);
	bus_.reset();

	std::vector<Reading> readings;
	uint16_t lastWritten = 0;
	for (const Script *script : scripts) {
		for (const Script::Step &step : script->steps()) {
			const uint16_t value = perform(step, ample);
			if (step.action == Script::Action::Write && step.chips &&
			    script->needsStatusReads) {
				flush();
				bus_.readStatus(0);
			}
			if (step.action == Script::Action::Read)
				readings.push_back({value, lastWritten});
			else if (step.action == Script::Action::Write)
				lastWritten = step.value & wire::dataBus(hardware_.bus.width);
		}
	}
	flush();
	return readings;
}

void ScriptRunner::prepare(const Conditions &conditions)
{
	BusTiming timing = hardware_.controller().protocol.timing.widened(conditions.strobe);
	timing.readPulse = std::max(timing.readPulse, kRamReadPulse);

	// A read of RAM makes a chip busy too.
	timing.readRecovery = amplePause(hardware_);
	bus_.setTiming(timing);
}

// Returns what a read gives.
uint16_t ScriptRunner::perform(const Script::Step &step, const Conditions &conditions)
{
	if (step.action == Script::Action::Write) {
		const uint16_t value = step.value & wire::dataBus(hardware_.bus.width);
		writes_.push_back({.value = conditions.swap.apply(value),
		                   .dc = step.dc,
		                   .chips = step.chips,
		                   .wait = waitFor(step.pause, conditions)});
		return 0;
	}

	flush();
	if (step.action == Script::Action::Read)
		return conditions.swap.apply(bus_.readOnce(step.dc, step.chips));
	if (step.action == Script::Action::HoldReset)
		bus_.holdLevels(hardware_.bus.restLevels() & ~wire::Reset);
	else
		bus_.reset();
	return 0;
}

Duration ScriptRunner::waitFor(Pause pause, const Conditions &conditions) const
{
	const Duration ample = amplePause(hardware_);
	if (pause == Pause::Data)
		return conditions.dataWait.value_or(ample);
	if (pause == Pause::Command)
		return conditions.commandWait.value_or(ample);
	return pause == Pause::Long ? kLongPause : ample;
}

// Writes go in batches, as a frame's do. Sent one by one, each would gain the time of selecting
// the chip again, and a wait that is too short could pass.
void ScriptRunner::flush()
{
	bus_.send(std::exchange(writes_, {}));
}

} // namespace glcd::selftest
