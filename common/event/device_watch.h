// SPDX-License-Identifier: MIT
// Notices input devices that appear, or to which udev gives an owner or a link.
#pragma once

#include <string>

#include "base/file.h"
#include "event/event_loop.h"

namespace glcd {

// It uses inotify, because the service has no network and so hears nothing from udev.
class DeviceWatch
{
public:
	DeviceWatch(EventLoop &loop, Event::Handler handler);

	// Calls the handler once, at the next change in /dev/input or on the way to `path`, which
	// may be empty. Call this before looking for the device, so that nothing is missed.
	void arm(const std::string &path);

private:
	UniqueFd inotify_;
	FdWatch watch_;
};

} // namespace glcd
