// SPDX-License-Identifier: MIT
// Owns the hardware of one panel, its bus and its backlight, and keeps the glass right.
#pragma once

#include "backlight/backlight.h"
#include "config/validation.h"
#include "event/event_loop.h"
#include "output/open_bus.h"
#include "pipeline/healer.h"

namespace glcd {

class Panel
{
public:
	enum class OnFault { Heal, Throw };

	// Takes the pins. The first scene resets the module and sets it up.
	Panel(EventLoop &loop, Configuration configuration, OnFault onFault);

	void show(const Scene &scene);

	// The lamp is never on while the glass is not, since a TFT that is off is white.
	void setLamp(bool on, const Light &light);

	// Until restart(), the panel only keeps track of what it should show.
	Bus &lendBus();

	// Takes the bus back if it is lent, resets the module and sends all that it should show.
	void restart();

	void leaveLampAsItIs() { backlight_.leaveAsItIs(); }

	// Throws if the bus knows of a fault in what was sent.
	void finish();

	const Configuration &configuration() const { return configuration_; }
	const Hardware &hardware() const { return configuration_.hardware; }
	const Pipeline &pipeline() const { return pipeline_; }
	const Healer &healer() const { return healer_; }
	const Backlight &backlight() const { return backlight_; }
	BusKind busKind() const { return bus_.kind; }
	bool readsBack() const { return bus_.bus->isReadable(); }

private:
	void settle();

	const Configuration configuration_;
	OnFault onFault_;
	Backlight backlight_; // before the bus, so that a bad one is found before a pin moves
	std::unique_ptr<sim::Preview> preview_;
	OpenedBus bus_;
	Pipeline pipeline_;
	Healer healer_;
	Timer healTimer_;
	bool lampWanted_ = false;
	bool busIsLent_ = false;
};

} // namespace glcd
