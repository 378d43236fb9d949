// SPDX-License-Identifier: MIT
// For "glcdctl run": tells a program where the display is, and stands in for it until it ends.
#pragma once

#include <optional>
#include <string>

#include "base/process.h"

namespace glcd::ctl {

// The devices' own names, such as /dev/fb1 and /dev/dri/card1: Xorg and SDL take no link.
// Either may be empty.
struct DisplayDevices {
	std::string framebuffer;
	std::string card;
	std::string touch;
};

// Those that the daemon names as its source, in its reply to "status".
DisplayDevices devicesOfSource(const std::string &source);

Variables toolkitVariables(const DisplayDevices &devices);

// From here on, a signal that would end us waits for Program::wait() to pass it on.
void deferSignals();

class Program
{
public:
	// Throws if it cannot be started.
	explicit Program(Launch launch);

	// These pass signals on.
	ExitStatus wait() const;
	std::optional<ExitStatus> waitFor(Duration time) const;

private:
	bool sharesOurTerminal_;
	Child child_;
};

// Tells whether anybody has opened a display's devices since this was made. Every way of drawing
// begins with that, also through seatd.
class OpenWatch
{
public:
	explicit OpenWatch(const DisplayDevices &devices);

	// Also true if the devices cannot be watched.
	bool wasOpened() const;

private:
	UniqueFd inotify_;
};

// Dies of the signal that the program died of, or else returns its exit status.
int endLikeProgram(ExitStatus status);

} // namespace glcd::ctl
