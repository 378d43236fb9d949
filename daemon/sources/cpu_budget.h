// SPDX-License-Identifier: MIT
// Keeps constant animation from taking a whole core.
#pragma once

#include <algorithm>
#include <ctime>

#include "base/units.h"

namespace glcd {

// The budget is a leaky bucket. A mono panel's bus keeps the CPU spinning for most of a frame, but
// its glass takes 150 ms or more to respond, so frames can be skipped unseen. The first pictures
// after a pause are paid from savings, and never wait.
class CpuBudget
{
public:
	// The daemon may use one part in this many of a core. That leaves room below a quarter.
	static constexpr int kParts = 5;
	static constexpr Duration kMostSaved = 100ms; // of CPU time
	static constexpr Duration kLongestRest = 1s;

	CpuBudget() : CpuBudget(Clock::now(), cpuTime()) {}
	CpuBudget(Clock::time_point now, Duration used) : askedAt_(now), used_(used) {}

	// Returns when the next picture can be afforded. `used` is all the CPU time so far.
	Clock::time_point affordableAt(Clock::time_point now, Duration used = cpuTime())
	{
		paidAt_ =
			std::max(paidAt_, askedAt_ - kParts * kMostSaved) + kParts * (used - used_);
		paidAt_ = std::min(paidAt_, now + kLongestRest);
		askedAt_ = now;
		used_ = used;
		return paidAt_;
	}

	static Duration cpuTime()
	{
		timespec time{};
		clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
		return std::chrono::seconds(time.tv_sec) + Duration(time.tv_nsec);
	}

private:
	Clock::time_point askedAt_;
	Duration used_;
	Clock::time_point paidAt_ = Clock::time_point::min();
};

// Spaces frames out by a period, and perhaps by a budget. The first after a pause does not wait.
class Pace
{
public:
	Pace() = default;
	Pace(Duration period, bool sparesCpu) : period_(period), sparesCpu_(sparesCpu) {}

	// Returns `now`, or the later time at which a step is allowed.
	Clock::time_point nextStep(Clock::time_point now)
	{
		if (sparesCpu_)
			due_ = std::max(due_, budget_.affordableAt(now));
		return std::max(due_, now);
	}

	// The slack keeps a client that draws at exactly our rate from losing frames. Steps that
	// could not wait for their time delay the next by two periods at most.
	void step(Clock::time_point now)
	{
		due_ = std::clamp(due_, now - period_ / 2, now + period_) + period_;
	}

private:
	Duration period_{};
	bool sparesCpu_ = false;
	CpuBudget budget_;
	Clock::time_point due_;
};

} // namespace glcd
