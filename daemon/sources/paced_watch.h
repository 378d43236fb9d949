// SPDX-License-Identifier: MIT
// Watches a source that says when it changes. The daemon sleeps while that is still, keeps to its
// pace while it is busy, and takes the first change after a pause at once.
#pragma once

#include "event/event_loop.h"
#include "sources/cpu_budget.h"

namespace glcd {

class PacedWatch
{
public:
	PacedWatch(EventLoop &loop, int fd, Readiness readiness, Duration period,
	           Event::Handler handler, bool sparesCpu = false)
		: pace_(period, sparesCpu), handler_(std::move(handler)),
		  watch_(
			  loop, fd, [this] { onReady(); }, readiness),
		  timer_(loop, [this] { handle(); })
	{}

	// Each call of this leads to one call of the handler.
	void arm() { watch_.arm(); }

private:
	void onReady()
	{
		const auto now = Clock::now();
		if (const auto due = pace_.nextStep(now); now < due)
			timer_.armAt(due);
		else
			handle();
	}

	void handle()
	{
		pace_.step(Clock::now());
		handler_();
	}

	Pace pace_;
	Event::Handler handler_;
	FdWatch watch_;
	Timer timer_;
};

} // namespace glcd
