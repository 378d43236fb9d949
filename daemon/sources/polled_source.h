// SPDX-License-Identifier: MIT
// Looks again and again at a framebuffer that cannot say when it changes.
#pragma once

#include "sources/cpu_budget.h"
#include "sources/source.h"

namespace glcd {

// Returns the time until the next look at a picture that has been still for so long.
Duration pollInterval(Duration period, Duration still);

// Brings `copy` up to date in the rows of `within`, and returns an area that holds what differed.
Area takeChanges(const Picture &picture, Picture &copy, const Area &within = kEverything);

class PolledSource : public Source
{
public:
	void start(Sink &sink) override;
	std::string name() const override;
	SourceFacts facts() const override { return factsOf(options_); }

protected:
	enum class Grab {
		Picture,
		Off,
		Missed, // there is no whole picture just now
	};

	PolledSource(EventLoop &loop, SourceOptions options);

	const SourceOptions &options() const { return options_; }

	// Copies the pixels, so that the application can draw on while they are sent.
	virtual Grab grab(Picture &picture) = 0;

	// This is called before grab() is tried again after a RuntimeError. It may throw too.
	virtual void reopen() {}

private:
	void poll();
	Grab tryGrab();

	SourceOptions options_;
	CpuBudget budget_;
	Timer timer_;
	Sink *sink_ = nullptr;
	Picture grabbed_;
	Picture shown_;
	Clock::time_point changedAt_;
	unsigned misses_ = 0;
	std::string failure_;
	bool lost_ = false;
};

} // namespace glcd
