// SPDX-License-Identifier: MIT
// For framebuffers that cannot say when they change.
#pragma once

#include "sources/source.h"

namespace glcd {

// The time until the next look at a picture that has been still for so long.
Duration pollInterval(Duration period, Duration still);

class PolledSource : public Source
{
public:
	void start(Sink sink) override;

protected:
	PolledSource(EventLoop &loop, SourceOptions options);

	const SourceOptions &options() const { return options_; }

	// Copies the pixels, so that the application can draw on while they are sent.
	// False if there is no whole picture just now.
	virtual bool grab(Picture &picture) = 0;

private:
	void poll();

	SourceOptions options_;
	Timer timer_;
	Sink sink_;
	Picture grabbed_;
	Picture shown_;
	Clock::time_point changedAt_;
	unsigned misses_ = 0;
};

} // namespace glcd
