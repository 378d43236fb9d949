// SPDX-License-Identifier: MIT
// How the module is driven, and how to watch that.

#include "config/option_table.h"
#include "config/values.h"

namespace glcd {

namespace {

Duration parseWait(Text text)
{
	return std::chrono::microseconds(parseNumber(text, 0, 10000));
}

void applyBus(Options &options, Text text)
{
	using enum BusKind;
	std::vector<std::pair<std::string, BusKind>> choices;
	for (const BusKind kind : {Auto, Gpiod, Mmap, Pru, Sim, None})
		choices.emplace_back(busName(kind), kind);
	options.bus = parseChoice(text, choices);
}

void applyFaults(Options &options, Text text)
{
	options.simulator.faults = {};
	if (lowerCase(text) != "none")
		for (const std::string &fault : split(text, ", \t[]"))
			options.simulator.faults.add(fault);
}

} // namespace

// clang-format off
std::vector<OptionSpec> busOptions()
{
	return {
		{"bus", "BUS", "auto (the default: the fastest that works), pru, mmap, gpiod, sim or none",
		 applyBus},
		{"cautious", "", "Drive the module slowly, and only in ways that other drivers have proved",
		 [](Options &o, Text t) { o.hardware.cautious = parseSwitch(t); }},
		{"wait-us", "N", "Set every busy wait, in microseconds",
		 [](Options &o, Text t) { o.hardware.panel.waits = {parseWait(t), parseWait(t)}; }},
		{"wait-data-us", "N", "The busy wait after a data byte",
		 [](Options &o, Text t) { o.hardware.panel.waits.data = parseWait(t); }},
		{"wait-command-us", "N", "The busy wait after a command",
		 [](Options &o, Text t) { o.hardware.panel.waits.command = parseWait(t); }},
		{"strobe-ns", "N", "The least time of both phases of a strobe (default 300; 0 on a TFT)",
		 [](Options &o, Text t) { o.hardware.panel.strobe = Duration(parseNumber(t, 0, 100000)); }},
		{"no-scroll", "", "Never use the controller's hardware scrolling",
		 [](Options &o, Text t) { o.hardware.scrolls = !parseSwitch(t); }},
		{"no-tile-cache", "", "Never use the T6963C's text plane to cache parts of the picture",
		 [](Options &o, Text t) { o.hardware.cachesTiles = !parseSwitch(t); }},
		{"heal", "SECONDS|off", "Mend any corruption of the picture within this time (default 30)",
		 [](Options &o, Text t) { o.hardware.healPeriod = parseSecondsOrOff(t, 3); }},
	};
}

std::vector<OptionSpec> watchOptions()
{
	return {
		{"preview", "", "Show the simulated glass in the terminal",
		 [](Options &o, Text t) { o.simulator.preview = parseSwitch(t); }},
		{"snapshot", "FILE.png", "Keep a picture of the simulated glass",
		 [](Options &o, Text t) { o.simulator.snapshot = parsePath(t); }},
		{"trace", "FILE", "Write the simulated pins as a VCD; - is standard output",
		 [](Options &o, Text t) { o.simulator.trace = t == "-" ? "/dev/stdout" : parsePath(t); }},
		{"sim-fault", "FAULT,...", "Give the simulated panel a fault, such as low:d3 or swap:d1:d2",
		 applyFaults},
		{"control", "PATH|none", "Take glcdctl's requests on this socket",
		 [](Options &o, Text t) { o.controlSocket = parsePathOrNone(t); }},
		{"check-config", "", "Check the options and exit, without touching any hardware",
		 [](Options &o, Text t) { o.checkOnly = parseSwitch(t); }},
		{"verbose", "", "Log the pins, and at the end the count of bus writes",
		 [](Options &o, Text t) { o.verbose = parseSwitch(t); }},
	};
}
// clang-format on

} // namespace glcd
