// SPDX-License-Identifier: MIT
// The name that each member of a message has on the wire, and their order. One list serves for
// writing and for reading: `field` is a Writer or a Reader of codec.cpp.
#pragma once

#include <array>
#include <type_traits>

#include "config/mono_modes.h"
#include "control/messages.h"

namespace glcd::protocol {

// These names are in the order of the types in Request.
constexpr std::array kCommands{"status",   "settings",  "screenshot", "show",   "probe",
                               "selftest", "taps",      "calibrate",  "resume", "uncover",
                               "blank",    "backlight", "reinit",     "reload", "hide"};
static_assert(kCommands.size() == std::variant_size_v<Request>);

inline std::vector<std::pair<std::string, Glass>> namesOf(Glass)
{
	return {{"positive", Glass::Positive},
	        {"negative", Glass::Negative},
	        {"color", Glass::Tft}};
}

inline std::vector<std::pair<std::string, PanelState>> namesOf(PanelState)
{
	return {{"showing", PanelState::Showing}, {"splash", PanelState::Splash},
	        {"overlay", PanelState::Overlay}, {"blank", PanelState::Blank},
	        {"idle", PanelState::Idle},       {"probing", PanelState::Probing},
	        {"failed", PanelState::Failed}};
}

inline std::vector<std::pair<std::string, SourceKind>> namesOf(SourceKind)
{
	std::vector<std::pair<std::string, SourceKind>> names;
	names.reserve(kSourceKindNames.size());
	for (const std::string_view name : kSourceKindNames)
		names.emplace_back(name, static_cast<SourceKind>(names.size()));
	return names;
}

inline std::vector<std::pair<std::string, MonoMode>> namesOf(MonoMode)
{
	return monoModeNames();
}

template<typename Enum>
std::string nameOf(Enum value)
{
	for (const auto &[name, named] : namesOf(value))
		if (named == value)
			return name;
	return {};
}

template<typename Message>
requires std::is_empty_v<Message>
void list(auto &, Message &) {}

void list(auto &field, Size &size)
{
	field("width", size.width);
	field("height", size.height);
}

void list(auto &field, request::Show::Part &part)
{
	field("revision", part.revision);
	field("x", part.x);
	field("y", part.y);
}

void list(auto &field, request::Show &show)
{
	field("dither", show.dither);
	field("mono", show.mono);
	field("layer", show.layer);
	field("x", show.x);
	field("y", show.y);
	field("priority", show.priority);
	field("seconds", show.seconds);
	field.ifSet("wake", show.wake);
	field("order", show.order);
	field("part", show.part);
	field.picture(show.image);
}

void list(auto &field, Hiding &hiding)
{
	field("before", hiding.before);
	field("all", hiding.all);
}

void list(auto &field, request::Hide &hide)
{
	field("hiding", hide.hiding);
}

void list(auto &field, request::Probe &probe)
{
	field("wire", probe.wire);
}

void list(auto &field, request::Selftest &selftest)
{
	field("pictures", selftest.pictures);
	field("answer", selftest.answer);
}

void list(auto &field, request::Calibrate &calibrate)
{
	field("calibration", calibrate.calibration);
}

void list(auto &field, request::Resume &resume)
{
	field("layer", resume.layer);
}

void list(auto &field, request::Blank &blank)
{
	field("on", blank.on);
}

void list(auto &field, request::Backlight &backlight)
{
	field("on", backlight.on);
	field("percent", backlight.percent);
	field("color", backlight.color);
}

void list(auto &field, reply::Status::Latency &latency)
{
	field("last", latency.lastMs);
	field("mean", latency.meanMs);
	field("worst", latency.worstMs);
}

void list(auto &field, reply::Status::Backlight &backlight)
{
	field("outputs", backlight.outputs);
	field("on", backlight.on);
	field("percent", backlight.percent);
	field("color", backlight.color);
}

void list(auto &field, reply::Status::Pin &pin)
{
	field("wire", pin.wire);
	field("pin", pin.pin);
	field("probe", pin.canProbe);
	field("label", pin.label);
	field("module_pin", pin.modulePin);
}

void list(auto &field, reply::Status::Timing &timing)
{
	field("read_back", timing.readsBack);
	field("wait_data_us", timing.waitDataUs);
	field("wait_command_us", timing.waitCommandUs);
	field("strobe_ns", timing.strobeNs);
}

void list(auto &field, reply::Status::Touch &touch)
{
	field("name", touch.name);
	field("calibrated", touch.calibrated);
	field("device", touch.device);
	field("waiting", touch.waiting);
}

void list(auto &field, reply::Status::Layer &layer)
{
	field("name", layer.name);
	field("x", layer.x);
	field("y", layer.y);
	list(field, layer.size);
	field("priority", layer.priority);
	field("seconds", layer.seconds);
	field.ifSet("wake", layer.wakes);
	field.ifSet("hidden", layer.isHidden);
}

void list(auto &field, SourceFacts &facts)
{
	field("kind", facts.kind);
	field.ifSet("framebuffer", facts.framebuffer);
	field.ifSet("card", facts.card);
	field.ifSet("file", facts.file);
	field("terminal", facts.terminal);
}

void list(auto &field, reply::Status &status)
{
	field("release", status.release);
	field("module", status.module);
	field("board", status.board);
	field("bus", status.bus);
	field("source", status.source);
	field("devices", status.sourceFacts);
	field("state", status.state);
	list(field, status.canvas);
	field("rotate", status.rotation);
	field("mirror", status.mirror);
	field("glass", status.glass);
	field("frames", status.frames);
	field("writes", status.writes);
	field("healing_writes", status.healingWrites);
	field("saved", status.saved);
	field("latency_ms", status.latency);
	field("faults", status.faults);
	field("recoveries", status.recoveries);
	field("backlight", status.backlight);
	field("pins", status.pins);
	field("timing", status.timing);
	field("cautious", status.cautious);
	field("fault", status.fault);
	field("touch", status.touch);
	field("layers", status.layers);
}

void list(auto &field, reply::Settings &settings)
{
	field("settings", settings.values);
}

void list(auto &field, reply::Screenshot &screenshot)
{
	field.picture(screenshot.image);
}

void list(auto &field, reply::Shown &shown)
{
	field("layer", shown.layer);
	field("priority", shown.priority);
	field("order", shown.order);
	field("revision", shown.revision);
	field.ifSet("covered", shown.isCovered);
}

void list(auto &field, reply::Hidden &hidden)
{
	field("hiding", hidden.hiding);
}

void list(auto &field, reply::Level &level)
{
	field("high", level.high);
}

void list(auto &field, reply::SelftestStep &step)
{
	field("question", step.question);
	field("choices", step.choices);
	field("passed", step.passed);
	field("verdict", step.verdict);
}

void list(auto &field, reply::Taps::Tap &tap)
{
	field("x", tap.x);
	field("y", tap.y);
	field("spread", tap.spread);
}

void list(auto &field, reply::Taps &taps)
{
	field("taps", taps.taps);
}

} // namespace glcd::protocol
