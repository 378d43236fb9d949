// SPDX-License-Identifier: MIT
// A rig with a healer, run as the daemon runs them, but in the simulator's time.
#pragma once

#include "pipeline/healer.h"
#include "support/rig.h"

namespace glcd::test {

struct HealingRig : Rig {
	explicit HealingRig(const std::string &arguments)
		: Rig(arguments), healer(pipeline, hardware.healPeriod, now())
	{}

	Clock::time_point now() { return Clock::time_point(bus.now()); }

	void show(const Image &image)
	{
		healer.guard(now(), [&] { pipeline.show(Picture(image)); });
	}

	// Calls `afterTending` each time that the healer has woken.
	void wait(
		Duration time, const std::function<void()> &afterTending = [] {})
	{
		const Clock::time_point end = now() + time;
		for (auto due = healer.due(); due && *due <= end; due = healer.due()) {
			bus.idleUntil(due->time_since_epoch());
			const Clock::time_point woke = now();
			healer.tend(woke);
			tending += now() - woke;
			wakeUps++;
			afterTending();
		}
		bus.idleUntil(end.time_since_epoch());
	}

	Healer healer;
	unsigned wakeUps = 0;
	Duration tending{};
};

} // namespace glcd::test
