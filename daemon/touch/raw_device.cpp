// SPDX-License-Identifier: MIT
#include "touch/raw_device.h"

#include <algorithm>
#include <fcntl.h>
#include <filesystem>

#include <libevdev/libevdev.h>

#include "base/error.h"
#include "base/service.h"
#include "base/text.h"
#include "touch/pixel_device.h"

namespace glcd {

namespace {

// A monitor's touch screen is on USB or has several fingers, so "auto" leaves it alone.
bool isResistivePanel(const std::string &sysfs)
{
	return std::ranges::count(kResistiveAxes, readAttribute(sysfs + "/capabilities/abs")) &&
	       readAttribute(sysfs + "/id/bustype") != kUsbBusType;
}

// Devices are judged by their entries in sysfs, so that no keyboard is ever opened.
std::vector<std::string> candidatesFor(const TouchOptions &options)
{
	if (options.isPath())
		return {options.device};

	std::vector<std::string> paths;
	for (const std::filesystem::path entry : listFolder("/sys/class/input")) {
		const std::string node = entry.filename();
		const std::string sysfs = entry / "device";
		if (node.starts_with("event") &&
		    (options.isAuto() ? isResistivePanel(sysfs)
		                      : readAttribute(sysfs + "/name") == options.device))
			paths.push_back("/dev/input/" + node);
	}
	return paths;
}

bool hasRange(const libevdev *device, unsigned axis)
{
	return libevdev_get_abs_maximum(device, axis) > libevdev_get_abs_minimum(device, axis);
}

double shareOfRange(const libevdev *device, unsigned axis)
{
	const input_absinfo &range = *libevdev_get_abs_info(device, axis);
	return (range.value + 0.5 - range.minimum) / (range.maximum + 1.0 - range.minimum);
}

} // namespace

void EvdevReleaser::operator()(libevdev *device) const
{
	libevdev_free(device);
}

RawDevice RawDevice::find(const TouchOptions &options)
{
	std::string obstacle;
	for (const std::string &path : candidatesFor(options)) {
		try {
			return RawDevice(path);
		} catch (const RuntimeError &error) {
			obstacle = error.what();
		}
	}
	if (!obstacle.empty())
		throw RuntimeError("{}", obstacle);
	throw RuntimeError(
		"the kernel has no {}; check its overlay and wires, or give --touch a name "
		"from /proc/bus/input/devices",
		options.isAuto() ? "resistive touch panel"
				 : "input device " + quote(options.device));
}

RawDevice::RawDevice(const std::string &path) : file_(openFile(path, O_RDONLY | O_NONBLOCK))
{
	if (!file_)
		throw RuntimeError("cannot open {}: {}; {}", quote(path), errorText(),
		                   errno == EACCES || errno == EPERM
		                           ? howToGetRights("join the group 'input'")
		                           : "connect it, or correct --touch");

	libevdev *device = nullptr;
	if (libevdev_new_from_fd(file_.get(), &device) < 0)
		throw RuntimeError("{} is no input device; give --touch a /dev/input/eventN",
		                   quote(path));
	device_.reset(device);
	description_ = fmt::format("{} ({})", quote(libevdev_get_name(device)), printable(path));

	if (const char *place = libevdev_get_phys(device);
	    place && std::string_view(place).starts_with(kPixelDevicePlace))
		throw RuntimeError("{} is glcdd's own; give --touch the raw device", description_);
	if (!libevdev_has_event_code(device, EV_KEY, BTN_TOUCH) || !hasRange(device, ABS_X) ||
	    !hasRange(device, ABS_Y))
		throw RuntimeError("{} is no touch panel; correct --touch", description_);
	if (libevdev_grab(device, LIBEVDEV_GRAB) < 0)
		throw RuntimeError("another program has {}; stop that, and run 'glcdctl reload'",
		                   description_);
	libevdev_set_clock_id(device, CLOCK_MONOTONIC);
}

bool RawDevice::read(const std::function<void(const PenSample &)> &handler)
{
	for (input_event event{};;) {
		const int status =
			libevdev_next_event(device_.get(), LIBEVDEV_READ_FLAG_NORMAL, &event);
		if (status < 0)
			return status == -EAGAIN;

		// SYN_DROPPED: the queue has overflowed, perhaps with a pen-up in it. libevdev asks
		// the kernel how things stand now.
		if (status == LIBEVDEV_READ_STATUS_SYNC) {
			while (libevdev_next_event(device_.get(), LIBEVDEV_READ_FLAG_SYNC,
			                           &event) == LIBEVDEV_READ_STATUS_SYNC) {
			}
			handler(sampleAt(Clock::now()));
		} else if (libevdev_event_is_code(&event, EV_SYN, SYN_REPORT)) {
			handler(sampleAt(Clock::time_point(
				std::chrono::seconds(event.input_event_sec) +
				std::chrono::microseconds(event.input_event_usec))));
		}
	}
}

PenSample RawDevice::sampleAt(Clock::time_point time) const
{
	const libevdev *device = device_.get();
	return {time,
	        libevdev_get_event_value(device, EV_KEY, BTN_TOUCH) != 0,
	        {shareOfRange(device, ABS_X), shareOfRange(device, ABS_Y)}};
}

} // namespace glcd
