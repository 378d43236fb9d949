// SPDX-License-Identifier: MIT
// Keeps the glass right without anyone watching. It repeats what a glitch may have spoilt, asks
// a panel that can be read how it is, and starts one again that has failed.
#pragma once

#include "pipeline/pipeline.h"

namespace glcd {

class Healer
{
public:
	// This makes less than one wake-up a second, yet leaves time to mend a fault within two.
	static constexpr Duration kTick = 1200ms;
	static constexpr Duration kLongestBackOff = 8 * kTick;

	// Any corruption is gone within `period`. With 0, it only deals with a panel that has
	// failed.
	Healer(Pipeline &pipeline, Duration period, Clock::time_point now);

	// Does something with the pipeline, and takes over if the panel fails meanwhile.
	template<typename Action>
	void guard(Clock::time_point now, Action action)
	{
		try {
			action();
		} catch (const PanelFault &fault) {
			fail(now, fault);
		}
	}

	// This says when to call tend(), if ever.
	std::optional<Clock::time_point> due() const;
	void tend(Clock::time_point now);

	// Starts the panel again, whether it has failed or not.
	void restart(Clock::time_point now);

	// The fault is empty while the panel works.
	const std::string &fault() const { return fault_; }
	uint64_t faults() const { return faults_; }
	uint64_t recoveries() const { return recoveries_; }

private:
	void fail(Clock::time_point now, const PanelFault &fault);
	void healSlice(Clock::time_point now);
	void pace(Duration took, unsigned lines);

	Pipeline &pipeline_;
	Duration period_;
	Clock::time_point due_;

	unsigned fullSlice_; // the lines a tick that keep the period
	unsigned slice_;     // those that the bus has time for
	unsigned nextLine_ = 0;
	Clock::time_point sliceDue_;
	unsigned slowSlices_ = 0;
	bool saidSlow_ = false;

	std::string fault_;
	Duration backOff_{};
	bool saidFault_ = false;
	Clock::time_point quietUntil_;
	uint64_t faults_ = 0;
	uint64_t recoveries_ = 0;
};

} // namespace glcd
