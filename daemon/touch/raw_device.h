// SPDX-License-Identifier: MIT
// The kernel's own device for a touch panel, which we keep to ourselves.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "base/file.h"
#include "config/touch_options.h"
#include "touch/pen_filter.h"

struct libevdev;

namespace glcd {

struct EvdevReleaser {
	void operator()(libevdev *device) const;
};

using Evdev = std::unique_ptr<libevdev, EvdevReleaser>;

class RawDevice
{
public:
	// Opens and grabs the first device that matches the options. Throws a RuntimeError if there
	// is none.
	static RawDevice find(const TouchOptions &options);

	int fd() const { return file_.get(); }

	// Returns the device's name and path, for people.
	const std::string &description() const { return description_; }

	// Hands on the samples that are waiting. Returns false once the device has gone.
	bool read(const std::function<void(const PenSample &)> &handler);

private:
	explicit RawDevice(const std::string &path);

	PenSample sampleAt(Clock::time_point time) const;

	UniqueFd file_;
	Evdev device_;
	std::string description_;
};

} // namespace glcd
