// SPDX-License-Identifier: MIT
// glcdd: shows a framebuffer on a parallel-bus graphic LCD.

#include <csignal>
#include <filesystem>

#include "base/log.h"
#include "base/text.h"
#include "display/display.h"
#include "options/options.h"

namespace glcd {

namespace {

void checkSimulatorOutputs(const Options &options)
{
	if (options.simulator.any() && options.bus != BusKind::Sim)
		throw InputError(
			"--preview, --snapshot and --trace watch the simulator; add --bus sim");

	for (const std::string &output : {options.simulator.snapshot, options.simulator.trace}) {
		for (const std::string &input : {options.source.path, options.configFile}) {
			std::error_code absent;
			if (std::filesystem::equivalent(output, input, absent))
				throw InputError(
					"{} is an input, and would be overwritten; choose another "
					"name for the output",
					quote(output));
		}
	}
}

SourceOptions completeSource(const Options &options, const Hardware &hardware)
{
	SourceOptions source = options.source;
	source.canvas = canvasSize(hardware.panel.size, options.render.rotation);
	source.mono = hardware.layout().isMono() && options.render.mono == MonoMode::Text;
	source.moduleName = hardware.module->name;
	if (source.fileSize == Size{})
		source.fileSize = source.canvas;

	// A source that says when it changes costs nothing between changes.
	const bool signals =
		source.kind == SourceKind::Virtual || source.kind == SourceKind::Console;
	// Simulated time needs no pacing, unless somebody is watching.
	const bool unpaced = source.kind == SourceKind::Play && options.bus == BusKind::Sim &&
	                     !options.simulator.preview;
	source.period = unpaced ? 0ns : Duration(1s) / options.fps.value_or(signals ? 60 : 30);
	return source;
}

class DisplaySink final : public Sink
{
public:
	// The greeting is logged with the first picture, unless it is empty.
	DisplaySink(Display &display, Backlight &backlight, std::string greeting)
		: display_(display), backlight_(backlight), greeting_(std::move(greeting))
	{}

	void show(const Picture &picture) override
	{
		display_.show(picture);
		backlight_.setOn(true);
		if (!greeting_.empty())
			logInfo(std::exchange(greeting_, ""));
	}

	void blank() override
	{
		backlight_.setOn(false);
		display_.blank();
	}

private:
	Display &display_;
	Backlight &backlight_;
	std::string greeting_;
};

void logHardware(const Hardware &hardware)
{
	logDebug(fmt::format("{} ({}, {}x{}) on board {}, {}", hardware.module->name,
	                     hardware.controller().name, hardware.panel.size.width,
	                     hardware.panel.size.height, hardware.board->name,
	                     hardware.bus.readable ? "with read-back" : "write-only"));
	for (const auto &[wire, pin] : hardware.pins)
		logDebug(fmt::format("{} is on {}", wireName(wire), pin.name));
}

void runDaemon(const Options &options)
{
	if (options.verbose)
		enableDebugLog();

	// A reader of --trace that goes away is an error to report, not a silent death.
	std::signal(SIGPIPE, SIG_IGN);

	// The bus comes last: no pin is touched until everything else is known to be good.
	const Hardware hardware = resolveHardware(options.hardware);
	checkSimulatorOutputs(options);
	logHardware(hardware);
	EventLoop loop;
	const auto source = openSource(loop, completeSource(options, hardware));
	Backlight backlight(options.bus == BusKind::Sim ? BacklightConfig() : hardware.backlight,
	                    [] { return findChips(); });
	const auto bus = openBus(options.bus, hardware, options.simulator).bus;
	backlight.setOn(false);
	backlight.setLight(options.light);

	Display display(hardware, options.render, *bus);
	DisplaySink sink(display, backlight,
	                 options.source.kind == SourceKind::Play
	                         ? ""
	                         : fmt::format("showing {} on the {}", source->name(),
	                                       hardware.module->name));
	source->start(sink);
	loop.run();

	logDebug(fmt::format("{} frames, {} bus writes", display.counts().frames,
	                     display.counts().writes));
	bus->finish();
}

} // namespace

} // namespace glcd

int main(int argc, char **argv)
{
	using namespace glcd;

	return runProgram("glcdd", [&] {
		const Program program{"glcdd",
		                      "Shows a framebuffer on a parallel-bus graphic LCD."};
		if (const auto options = parseCommandLine(program, {argv + 1, argv + argc}))
			runDaemon(*options);
	});
}
