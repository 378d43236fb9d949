// SPDX-License-Identifier: MIT
// Keeps the terminals of a virtual display as they would be after a boot in the best order: that
// of --console on the panel and in our font, and the others on the monitor.
#pragma once

#include "config/source_options.h"
#include "console/binding.h"
#include "event/event_loop.h"

namespace glcd {

class ConsoleKeeper
{
public:
	ConsoleKeeper(EventLoop &loop, unsigned framebuffer, const SourceOptions &options);

	// Call this for each frame. The keyboard is left alone until the first, so that a daemon
	// that fails to start does not take it.
	void noteFrame();

private:
	enum class Phase { Starting, Still, Drawing };

	void onNewDevices();
	void checkTerminals();

	unsigned framebuffer_;
	UniqueFd device_;
	unsigned terminal_;
	std::optional<ConsoleBinding> binding_;
	Phase phase_ = Phase::Starting;
	Timer check_;
	UniqueFd newDevices_;
	std::optional<FdWatch> deviceWatch_;
};

} // namespace glcd
