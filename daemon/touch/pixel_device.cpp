// SPDX-License-Identifier: MIT
#include "touch/pixel_device.h"

#include <algorithm>
#include <fcntl.h>
#include <linux/uinput.h>
#include <sys/ioctl.h>
#include <utility>

#include <libevdev/libevdev-uinput.h>

#include "base/error.h"
#include "base/service.h"
#include "touch/raw_device.h"

namespace glcd {

namespace {

// With BTN_LEFT, udev would call it a mouse. Qt and SDL need the one multitouch slot.
Evdev describeTouchScreen(const PixelDevice::Identity &identity)
{
	Evdev device(libevdev_new());
	if (!device)
		throw std::bad_alloc();
	libevdev_set_name(device.get(), identity.name.c_str());
	libevdev_set_id_bustype(device.get(), BUS_VIRTUAL);
	libevdev_enable_property(device.get(), INPUT_PROP_DIRECT);
	libevdev_enable_event_code(device.get(), EV_KEY, BTN_TOUCH, nullptr);

	const auto addAxis = [&device](unsigned axis, unsigned count) {
		const input_absinfo range{.maximum = static_cast<int>(count - 1)};
		libevdev_enable_event_code(device.get(), EV_ABS, axis, &range);
	};
	addAxis(ABS_X, identity.canvas.width);
	addAxis(ABS_Y, identity.canvas.height);
	addAxis(ABS_MT_SLOT, 1);
	addAxis(ABS_MT_TRACKING_ID, UINT16_MAX + 1);
	addAxis(ABS_MT_POSITION_X, identity.canvas.width);
	addAxis(ABS_MT_POSITION_Y, identity.canvas.height);
	return device;
}

int pixelAt(double coordinate, unsigned count)
{
	return static_cast<int>(std::clamp(coordinate, 0.0, count - 1.0));
}

} // namespace

void PixelDevice::UinputReleaser::operator()(libevdev_uinput *device) const
{
	libevdev_uinput_destroy(device);
}

PixelDevice::PixelDevice(Identity identity)
	: identity_(std::move(identity)), control_(openNewDevice("/dev/uinput", O_RDWR))
{
	if (!control_)
		throw RuntimeError("--touch cannot open /dev/uinput: {}; {}", errorText(),
		                   errno == EACCES || errno == EPERM
		                           ? howToGetRights("run as root")
		                           : "run 'sudo modprobe uinput'");

	// libevdev does not pass the physical place on to uinput.
	const std::string place =
		fmt::format("{}{}", kPixelDevicePlace, identity_.shared ? "seat0" : "seat-glcd");
	libevdev_uinput *device = nullptr;
	const int error =
		ioctl(control_.get(), UI_SET_PHYS, place.c_str()) < 0
			? errno
			: -libevdev_uinput_create_from_device(describeTouchScreen(identity_).get(),
	                                                      control_.get(), &device);
	if (error)
		throw RuntimeError("cannot create the touch screen: {}; see dmesg",
		                   errorText(error));
	device_.reset(device);
}

void PixelDevice::press(Point position)
{
	const int x = pixelAt(position.x, identity_.canvas.width);
	const int y = pixelAt(position.y, identity_.canvas.height);
	if (!isDown_)
		emit(EV_ABS, ABS_MT_TRACKING_ID, touches_++);
	isDown_ = true;
	emit(EV_ABS, ABS_MT_POSITION_X, x);
	emit(EV_ABS, ABS_MT_POSITION_Y, y);
	emit(EV_KEY, BTN_TOUCH, 1);
	emit(EV_ABS, ABS_X, x);
	emit(EV_ABS, ABS_Y, y);
	emit(EV_SYN, SYN_REPORT, 0);
}

void PixelDevice::lift()
{
	if (!isDown_)
		return;
	isDown_ = false;
	emit(EV_ABS, ABS_MT_TRACKING_ID, -1);
	emit(EV_KEY, BTN_TOUCH, 0);
	emit(EV_SYN, SYN_REPORT, 0);
}

// A write to uinput neither blocks nor fails while the device exists.
void PixelDevice::emit(unsigned type, unsigned code, int value)
{
	libevdev_uinput_write_event(device_.get(), type, code, value);
}

} // namespace glcd
