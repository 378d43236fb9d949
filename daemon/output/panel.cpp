// SPDX-License-Identifier: MIT
#include "output/panel.h"

#include "base/log.h"
#include "gpio/chips.h"
#include "hardware/glass_colors.h"

namespace glcd {

namespace {

void logHardware(const Hardware &hardware)
{
	logDebug(fmt::format("{} ({}, {}x{}) on board {}, {}", hardware.module->name,
	                     hardware.controller().name, hardware.panel.size.width,
	                     hardware.panel.size.height, hardware.board->name,
	                     hardware.bus.readable ? "with read-back" : "write-only"));
	for (const auto &[wire, pin] : hardware.pins)
		logDebug(fmt::format("{} is on {}", wireName(wire), pin.name));
	for (const std::string &doubt : doubtsAbout(hardware))
		logWarning(doubt);
}

} // namespace

Panel::Panel(EventLoop &loop, Configuration configuration, OnFault onFault)
	: configuration_(std::move(configuration)), onFault_(onFault),
	  backlight_(drivesPins(configuration_.options.bus) ? hardware().backlight
                                                            : BacklightConfig(),
                     [] { return findChips(); }),
	  preview_(configuration_.options.simulator.preview ? std::make_unique<sim::Preview>()
                                                            : nullptr),
	  bus_(openBus(configuration_.options.bus, hardware(), configuration_.options.simulator,
                       preview_.get())),
	  pipeline_(hardware(), configuration_.options.render, *bus_.bus),
	  healer_(pipeline_, onFault == OnFault::Heal ? hardware().healPeriod : 0ns, Clock::now()),
	  healTimer_(loop, [this] {
		  healer_.tend(Clock::now());
		  settle();
	  })
{
	logHardware(hardware());
	backlight_.setOn(false);
}

void Panel::show(const Scene &scene)
{
	if (onFault_ == OnFault::Heal)
		healer_.guard(Clock::now(), [&] { pipeline_.show(scene); });
	else
		pipeline_.show(scene);
	settle();
}

void Panel::setLamp(bool on, const Light &light)
{
	lampWanted_ = on;
	if (light.percent != backlight_.light().percent || light.color != backlight_.light().color)
		backlight_.setLight(light);
	settle();
}

Bus &Panel::lendBus()
{
	busIsLent_ = true;
	pipeline_.suspend();
	healTimer_.disarm();
	return *bus_.bus;
}

void Panel::restart()
{
	if (busIsLent_)
		bus_.bus->holdLevels(hardware().bus.restLevels());
	busIsLent_ = false;
	backlight_.setOn(false);
	healer_.restart(Clock::now());
	settle();
}

void Panel::finish()
{
	logDebug(fmt::format("{} frames, {} bus writes", pipeline_.counts().frames,
	                     pipeline_.counts().writes));
	bus_.bus->finish();
}

void Panel::settle()
{
	backlight_.setOn(lampWanted_ && (busIsLent_ || pipeline_.isRunning()));
	if (preview_)
		preview_->setColors(glassColorsOf(*hardware().module, hardware().moduleName,
		                                  hardware().positiveGlass,
		                                  {hardware().backlight.channels.size(),
		                                   backlight_.isOn(), backlight_.light()}));
	if (const auto due = healer_.due(); due && !busIsLent_)
		healTimer_.armAt(*due);
}

} // namespace glcd
