// SPDX-License-Identifier: MIT
#include "gpio/delay.h"

#include <thread>

namespace glcd {

namespace {

// A sleep overruns by the kernel's timer slack of 50 us, and then by the wake-up.
constexpr Duration kSleepOverrun = 80us;

} // namespace

void delay(Duration time)
{
	const auto end = Clock::now() + time;
	if (time > kSleepOverrun)
		std::this_thread::sleep_for(time - kSleepOverrun);
	while (Clock::now() < end) {
	}
}

} // namespace glcd
