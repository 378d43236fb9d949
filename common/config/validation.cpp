// SPDX-License-Identifier: MIT
#include "config/validation.h"

#include <filesystem>

#include "base/text.h"

namespace glcd {

namespace {

void checkSimulatorOutputs(const Options &options)
{
	if (options.simulator.any() && options.bus != BusKind::Sim)
		throw InputError(
			"--preview, --snapshot and --trace watch the simulator; add --bus sim");

	for (const std::string &output : {options.simulator.snapshot, options.simulator.trace}) {
		for (const std::string &input :
		     {options.source.path, options.configFile, options.splash,
		      options.shutdownSplash, options.hardware.initFile}) {
			std::error_code absent;
			if (std::filesystem::equivalent(output, input, absent))
				throw InputError("{} is an input, and would be overwritten; choose "
				                 "another name for the output",
				                 quote(output));
		}
	}
}

void checkSimulatorFaults(const Options &options, const Hardware &hardware)
{
	const sim::Faults &faults = options.simulator.faults;
	if (faults != sim::Faults() && options.bus != BusKind::Sim)
		throw InputError("--sim-fault is for the simulator; add --bus sim");

	if (const auto absent = eachWire(faults.wires() & ~hardware.bus.allWires());
	    !absent.empty())
		throw InputError(
			"--sim-fault: the {} has no {} wire here; glcdctl wiring lists its pins",
			hardware.module->name, wireName(absent.front()));
}

// The size and the init file have no default. They are checked only here, since the wiring can be
// printed without them.
void checkInitFileIsGiven(const HardwareRequest &request)
{
	if (request.controller().needsInitFile &&
	    (request.initFile.empty() || request.panel.size == Size{}))
		throw InputError("the set-up of {} depends on its glass; give --size, such as "
		                 "320x480, and --init with a file "
		                 "for Linux's panel-mipi-dbi, or with the seller's commands in "
		                 "lines such as 'command 0x36 0x48' and 'delay 120'",
		                 quote(request.moduleName));
}

// A glass of another size is taken to have the dot pitch of the module's own.
Size millimetresOf(const Hardware &hardware)
{
	const Module &module = *hardware.module;
	const Size dots = hardware.panel.size;
	return {module.millimetres.width * dots.width / module.size.width,
	        module.millimetres.height * dots.height / module.size.height};
}

} // namespace

SourceOptions completeSource(const Options &options, const Hardware &hardware)
{
	SourceOptions source = options.source;
	source.canvas = canvasSize(hardware.panel.size, options.render.rotation);
	source.millimetres = canvasSize(millimetresOf(hardware), options.render.rotation);
	source.mono = hardware.layout().isMono() && (options.render.mono == MonoMode::Auto ||
	                                             options.render.mono == MonoMode::Text);
	source.moduleName = hardware.module->name;
	if (source.fileSize == Size{})
		source.fileSize = source.canvas;

	const SourceTraits traits = traitsOf(source);
	// Simulated time needs no pacing, unless somebody is watching.
	const bool unpaced =
		traits.isStream && !drivesPins(options.bus) && !options.simulator.preview;
	source.period =
		unpaced ? 0ns
			: Duration(1s) / options.fps.value_or(traits.signalsChanges ? 60 : 30);
	source.sparesCpu = hardware.layout().isMono() && !options.fps && drivesPins(options.bus);
	return source;
}

Configuration checkOptions(const Options &options)
{
	const Hardware hardware = resolveHardware(options.hardware);
	checkInitFileIsGiven(options.hardware);
	checkSimulatorOutputs(options);
	checkSimulatorFaults(options, hardware);
	checkBus(options.bus, hardware);
	checkSource(completeSource(options, hardware));
	return {options, hardware, readSplashFiles(options, hardware)};
}

} // namespace glcd
