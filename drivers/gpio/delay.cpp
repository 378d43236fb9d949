// SPDX-License-Identifier: MIT
#include "gpio/delay.h"

#include <algorithm>
#include <thread>

namespace glcd {

namespace {

// A sleep overruns by the kernel's timer slack of 50 us, and then by the wake-up.
constexpr Duration kSleepOverrun = 80us;

// The clock claims nanoseconds, but on a Pi Zero it moves in whole microseconds.
Duration measureTick()
{
	Duration tick = Duration::max();
	for (unsigned attempt = 0; attempt < 32; attempt++) {
		const auto before = Clock::now();
		auto after = before;
		while (after == before)
			after = Clock::now();
		tick = std::min<Duration>(tick, after - before);
	}
	return tick;
}

} // namespace

void delay(Duration time)
{
	// The first reading may be almost a tick old.
	static const Duration tick = measureTick();

	const auto end = Clock::now() + time + tick;
	if (time > kSleepOverrun)
		std::this_thread::sleep_for(time - kSleepOverrun);
	while (Clock::now() < end) {
	}
}

} // namespace glcd
