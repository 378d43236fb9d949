// SPDX-License-Identifier: MIT
#include "service/status.h"

#include <cmath>

#include "cli/help.h"
#include "config/splash_files.h"
#include "touch/touchscreen.h"

namespace glcd {

namespace {

double milliseconds(Duration time)
{
	return std::round(std::chrono::duration<double, std::micro>(time).count()) / 1000;
}

reply::Status::Latency describeLatency(const Presenter::Latency &latency)
{
	return {.lastMs = milliseconds(latency.last),
	        .meanMs = milliseconds(latency.total / std::max<int64_t>(latency.count, 1)),
	        .worstMs = milliseconds(latency.worst)};
}

reply::Status::Backlight describeBacklight(const Panel &panel)
{
	const Light &light = panel.backlight().light();
	return {.outputs = static_cast<unsigned>(panel.hardware().backlight.channels.size()),
	        .on = panel.backlight().isOn(),
	        .percent = light.percent,
	        .color = fmt::format("{:06x}", light.color)};
}

std::vector<reply::Status::Pin> describePins(const Hardware &hardware)
{
	const std::vector<ModulePin> &pinout = hardware.module->pinout;

	std::vector<reply::Status::Pin> pins;
	for (const auto &[wire, pin] : hardware.pins) {
		pins.push_back({.wire = std::string(wireName(wire)),
		                .pin = pin.name,
		                .canProbe = (wire & hardware.bus.probeable()) != 0});
		if (const auto place = std::ranges::find(pinout, wire, &ModulePin::wire);
		    place != pinout.end()) {
			pins.back().label = place->label;
			pins.back().modulePin = place - pinout.begin() + 1;
		}
	}
	return pins;
}

reply::Status::Timing describeTiming(const Panel &panel)
{
	const auto &config = panel.hardware().panel;
	return {.readsBack = panel.readsBack(),
	        .waitDataUs = static_cast<unsigned>(config.waits.data / 1us),
	        .waitCommandUs = static_cast<unsigned>(config.waits.command / 1us),
	        .strobeNs = static_cast<unsigned>(config.strobe.count())};
}

reply::Status::Touch describeTouch(const Touchscreen &touch)
{
	reply::Status::Touch described{.name = touch.settings().name,
	                               .calibrated =
	                                       touch.settings().options.calibration.has_value()};
	if (touch.rawDevice().empty())
		described.waiting = touch.obstacle();
	else
		described.device = touch.rawDevice();
	return described;
}

std::vector<reply::Status::Layer> describeLayers(const Screen &screen)
{
	std::vector<reply::Status::Layer> layers;
	for (const Layer &layer : screen.layers().fromBottomUp()) {
		const Area area = layer.area.value_or(layer.areaOn(screen.canvas()));
		layers.push_back({.name = layer.name,
		                  .x = area.left,
		                  .y = area.top,
		                  .size = area.size(),
		                  .priority = layer.priority,
		                  .wakes = layer.wakes,
		                  .isHidden = screen.layers().isHidden(layer)});
		if (const auto left = layer.timeLeft(Clock::now()))
			layers.back().seconds = std::round(milliseconds(*left)) / 1000;
	}
	return layers;
}

} // namespace

reply::Status describeStatus(const Parts &parts)
{
	const Panel &panel = parts.panel;
	const Screen &screen = parts.presenter.screen();
	const Hardware &hardware = panel.hardware();
	const RenderOptions &render = panel.configuration().options.render;
	const Pipeline::Counts &counts = panel.pipeline().counts();
	const Healer &healer = panel.healer();
	return {
		.release = std::string(releaseNumber()),
		.module = std::string(hardware.module->name),
		.board = std::string(hardware.board->name),
		.bus = std::string(busName(panel.busKind())),
		.source = parts.source.name(),
		.sourceFacts = parts.source.facts(),
		.state = healer.fault().empty() || screen.isDiagnosed() ? screen.state()
	                                                                : PanelState::Failed,
		.canvas = screen.canvas(),
		.rotation = render.rotation,
		.mirror = render.mirror,
		.glass = glassOf(hardware),
		.frames = counts.frames,
		.writes = counts.writes,
		.healingWrites = counts.healingWrites,
		.saved = panel.pipeline().shareSaved(),
		.latency = describeLatency(parts.presenter.latency()),
		.faults = healer.faults(),
		.recoveries = healer.recoveries(),
		.backlight = describeBacklight(panel),
		.pins = describePins(hardware),
		.timing = describeTiming(panel),
		.cautious = hardware.cautious,
		.fault = healer.fault().empty() ? std::nullopt : std::optional(healer.fault()),
		.touch = parts.touch ? std::optional(describeTouch(*parts.touch)) : std::nullopt,
		.layers = describeLayers(screen),
	};
}

} // namespace glcd
