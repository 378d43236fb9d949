// SPDX-License-Identifier: MIT
// For "glcdctl run": tells a program where the display is, and stands in for it until it ends.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "base/process.h"
#include "config/source_options.h"

namespace glcd::ctl {

// The touch screen's device may be empty.
Variables toolkitVariables(const SourceFacts &source, const std::string &touch);

// From here on, a signal that would end us waits for Program::waitFor() to pass it on.
void deferSignals();

class Program
{
public:
	// Throws if it cannot be started.
	explicit Program(Launch launch);

	// Passes signals on, and returns nothing if the program still runs after that time.
	std::optional<ExitStatus> waitFor(Duration time);

	pid_t pid() const { return child_.pid(); }

	// Whether we have passed on a signal, so that its end is probably no failure.
	bool wasSignalled() const { return wasSignalled_; }

private:
	bool sharesOurTerminal_;
	Child child_;
	bool wasSignalled_ = false;
};

// A copy of this process that only waits. If we are killed while this lives, the copy ends the
// program and cleans up in our place.
class Deputy
{
public:
	Deputy(const Program &program, const std::function<void()> &cleanUp);
	Deputy(const Deputy &) = delete;
	Deputy &operator=(const Deputy &) = delete;
	~Deputy();

private:
	Pipe lifeline_;
	pid_t pid_;
};

// Tells whether anybody has opened a display's devices since this was made. Every way of drawing
// begins with that, also through seatd.
class OpenWatch
{
public:
	explicit OpenWatch(const SourceFacts &source);

	// If the devices cannot be watched, this is true, so that no false advice is given.
	bool wasOpened() const;

private:
	UniqueFd inotify_;
};

// Dies of the signal that the program died of, or else returns its exit status.
int endLikeProgram(ExitStatus status);

} // namespace glcd::ctl
