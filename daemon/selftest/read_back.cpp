// SPDX-License-Identifier: MIT
#include "selftest/read_back.h"

#include "base/text.h"
#include "selftest/dictionary.h"
#include "selftest/wording.h"

namespace glcd::selftest {

namespace {

// What fails only now and then must not pass by luck.
constexpr unsigned kPassesInARow = 3;

ReadBack failure(std::string text, Wires suspects = 0)
{
	return {{false, {std::move(text)}}, suspects};
}

ReadBack explainFailure(ScriptRunner &runner, const ChipScripts &scripts)
{
	const Hardware &hardware = runner.hardware();
	for (const LineSwap &swap : likelyLineSwaps(hardware.bus.width))
		if (runner.passes(scripts.dataLines, {.swap = swap}))
			return failure(describeLineSwap(hardware, swap));

	const std::vector<sim::WireFault> faults = lookUpFault(runner, scripts);
	if (faults.empty())
		return failure("The module gives wrong answers, and no single fault explains them.",
		               hardware.bus.connected & ~wire::Dir);

	Wires suspects = 0;
	for (const sim::WireFault &fault : faults)
		suspects |= fault.wires;
	if (suspects == faults.front().wires)
		return failure(describeFault(hardware, faults.front()));

	std::vector<std::string> names;
	for (const Wire wire : eachWire(suspects))
		names.push_back(describeWire(hardware, wire));
	return failure(
		fmt::format("The module does not answer as it should. The fault may be in {}.",
	                    listOf(names)),
		suspects);
}

// A select or a reset that does nothing leaves the data right, so it needs a test of its own.
std::optional<std::string> findIdleControl(ScriptRunner &runner, const ChipScripts &scripts)
{
	using enum sim::WireFault::Kind;
	const Hardware &hardware = runner.hardware();
	const BusConfig &bus = hardware.bus;

	std::vector<Wire> deaf;
	for (size_t chip = 0; chip < bus.selects.size(); chip++)
		if (bus.connected & bus.selects[chip] && !runner.passes(scripts.selects[chip]))
			deaf.push_back(bus.selects[chip]);
	if (!deaf.empty() && !bus.selectCodes.empty())
		return describeWire(hardware, deaf.front()) +
		       " makes no difference to which chip answers: it is open or stuck.";
	if (deaf.size() > 1)
		return describeOtherSelectLevel(bus);
	if (!deaf.empty())
		return describeFault(hardware, {Stuck, deaf.front(), bus.selectActiveHigh});

	if (bus.connected & wire::Reset && !runner.passes(scripts.reset))
		return describeFault(hardware, {Stuck, wire::Reset, true});
	return std::nullopt;
}

bool alwaysPasses(ScriptRunner &runner, const Script &script, const Conditions &conditions)
{
	for (unsigned pass = 0; pass < kPassesInARow; pass++)
		if (!runner.passes(script, conditions))
			return false;
	return true;
}

Duration shortestStrobe(ScriptRunner &runner, const Script &script)
{
	for (const Duration strobe :
	     {0ns, 100ns, 200ns, 300ns, 500ns, 750ns, 1000ns, 1500ns, 2000ns, 3000ns})
		if (alwaysPasses(runner, script, {.strobe = strobe}))
			return strobe;
	return kAmpleStrobe;
}

// Polling could not time this: on real pins, turning the bus round takes as long as the chip.
Duration shortestWait(ScriptRunner &runner, const Script &script, Duration strobe,
                      std::optional<Duration> Conditions::*wait)
{
	int64_t tooShort = 0;
	int64_t enough = amplePause(runner.hardware()) / 1us;
	while (enough - tooShort > 1) {
		const int64_t middle = (tooShort + enough) / 2;
		Conditions conditions{.strobe = strobe};
		conditions.*wait = middle * 1us;
		(alwaysPasses(runner, script, conditions) ? enough : tooShort) = middle;
	}
	return enough * 1us;
}

// This adds what it measures to the verdict, and returns the options that follow from it.
std::string measureWaits(ScriptRunner &runner, const Script &script, Duration strobe,
                         Verdict &verdict)
{
	const Hardware &hardware = runner.hardware();
	const Waits usual = hardware.controller().waits(hardware.panel.size);
	const Waits busy{shortestWait(runner, script, strobe, &Conditions::dataWait),
	                 shortestWait(runner, script, strobe, &Conditions::commandWait)};
	verdict.text.push_back(
		fmt::format("The {} is busy for {} us after data, and {} us after a command.",
	                    hardware.controller().name, busy.data / 1us, busy.command / 1us));
	if (busy.data > usual.data || busy.command > usual.command)
		verdict.text.emplace_back(
			"Its oscillator is slower than the default waits allow. Polling hides "
			"that, "
			"but write-only wiring and the PRU need the waits below.");

	if (usual.command > usual.data)
		verdict.text.emplace_back(
			"A command may also be held up for a scan line. That is too "
			"rare to measure, so its wait is scaled from the data's.");

	const Duration data = withMargin(busy.data);
	const Duration rareCommand = data * (usual.command / usual.data);
	return waitOptions({data, std::max(withMargin(busy.command), rareCommand)}) + ' ';
}

Verdict measureTiming(ScriptRunner &runner, const Script &script)
{
	const Hardware &hardware = runner.hardware();
	const ControllerType &type = hardware.controller();
	const Duration needed = shortestStrobe(runner, script);
	const Duration strobe = std::max(type.strobe, 2 * needed);

	const bool passed = needed <= hardware.panel.strobe;
	std::string strobes = "Strobes work at the datasheet's limits.";
	if (needed != 0ns)
		strobes = fmt::format("Strobes work from {} ns{}.", needed.count(),
		                      passed ? ""
		                             : ", so those in force are too short for this wiring");
	Verdict verdict{passed, {"Every wire works.", strobes}};

	const bool hasBusyTime = type.waits(hardware.panel.size).data > 0ns;
	const std::string waits = hasBusyTime ? measureWaits(runner, script, strobe, verdict) : "";
	verdict.text.push_back(
		fmt::format("With a margin, that allows: {}--strobe-ns {}", waits, strobe.count()));
	return verdict;
}

} // namespace

ReadBack testByReading(const Hardware &hardware, Bus &bus, const ChipScripts &scripts)
{
	ScriptRunner runner(hardware, bus);
	bus.reset();
	if (!alwaysPasses(runner, scripts.dataLines, {})) {
		ReadBack result = explainFailure(runner, scripts);
		if (!hardware.bus.selectCodes.empty())
			result.verdict.text.front() +=
				" A wrong code in --select-codes can look the same; 'glcdctl "
				"selftest --pictures' tries them all.";
		return result;
	}
	if (const auto fault = findIdleControl(runner, scripts))
		return failure(*fault);
	return {measureTiming(runner, scripts.dataLines)};
}

} // namespace glcd::selftest
