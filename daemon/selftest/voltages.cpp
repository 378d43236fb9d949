// SPDX-License-Identifier: MIT
// The last resort: a person follows the wires with a multimeter.

#include "base/text.h"
#include "hardware/logic_levels.h"
#include "selftest/questions.h"
#include "selftest/wording.h"

namespace glcd::selftest {

namespace {

enum Voltage : unsigned { Low, High, Neither };

unsigned askVoltage(Answers &answers, const Hardware &hardware, Wire wire, Wires levels,
                    const char *when)
{
	return answers.ask({
		.text = fmt::format("Measure {} at the module, against ground. What is it{}?",
	                            describeWire(hardware, wire), when),
		.choices = {"Below 0.8 V", "Above 2.2 V", "In between, or unsteady"},
		.levels = levels,
	});
}

std::optional<std::string> measureWire(Answers &answers, const Hardware &hardware, Wire wire)
{
	using enum sim::WireFault::Kind;

	// A wire that could make the module drive the bus is only seen at rest.
	const Wires rest = hardware.bus.restLevels();
	std::vector<Wires> settings{rest};
	if (wire & hardware.bus.probeable())
		settings.push_back(rest ^ wire);

	for (const Wires levels : settings) {
		const unsigned voltage =
			askVoltage(answers, hardware, wire, levels, levels == rest ? "" : " now");
		if (voltage == (levels & wire ? High : Low))
			continue;
		if (voltage == Neither)
			return describeFault(hardware, {Open, wire});

		const Wires allData = rest | wire::dataBus(hardware.bus.width);
		if (voltage == Low && wire & wire::Data &&
		    askVoltage(answers, hardware, wire, allData, " this time") == High)
			return describeWire(hardware, wire) +
			       " is shorted to another data line, or swapped with one.";
		return describeFault(hardware, {Stuck, wire, voltage == High});
	}
	return std::nullopt;
}

} // namespace

std::string measureWires(Answers &answers, const Hardware &hardware, Wires wires,
                         const std::string &reason)
{
	std::string otherCauses =
		"Check the module's supply and ground, the pins that 'glcdctl wiring' says to tie, "
		"any level shifter, and that --module names the right controller.";
	if (wiresNeedingBuffer(hardware))
		otherCauses += ' ' + logicLevelAdvice(hardware);
	if (hardware.bus.width == 8 &&
	    std::ranges::count(hardware.module->pinout, PinRole::BusWidth, &ModulePin::role))
		otherCauses +=
			" If the glass stays white, it may take 8 bits on DB8 to DB15, as its "
			"datasheet's pin table says. Move the data wires there, or wire all "
			"16, tie IM0 high and give --bus-width 16.";

	if (answers.ask({reason + " Do you have a multimeter?", {"Yes", "No"}}) != 0)
		return fmt::format("{} Go over the wires once more. {}", reason, otherCauses);

	// A control wire is the likelier cause of silence.
	for (const Wires group : {wire::Control, wire::Data})
		for (const Wire wire : eachWire(wires & group))
			if (const auto fault = measureWire(answers, hardware, wire))
				return *fault;
	return fmt::format("Those wires are sound. {}", otherCauses);
}

Progress askAboutVoltages(const Hardware &hardware, const ReadBack &readBack,
                          std::span<const unsigned> given)
{
	Answers answers(given);
	const std::string finding =
		measureWires(answers, hardware, readBack.suspects, readBack.verdict.text.front());
	return answers.conclude({false, {finding}});
}

} // namespace glcd::selftest
