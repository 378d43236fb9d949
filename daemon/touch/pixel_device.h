// SPDX-License-Identifier: MIT
// The touch screen that applications see: a uinput device whose axes are the canvas's pixels.
#pragma once

#include <memory>
#include <string>

#include "base/file.h"
#include "calibration/affine.h"

struct libevdev_uinput;

namespace glcd {

// The device's physical place is this prefix and the name of a seat. 72-glcd.rules reads that, and
// gives the device to the seat.
constexpr std::string_view kPixelDevicePlace = "glcdd/";

class PixelDevice
{
public:
	struct Identity {
		std::string name;
		Size canvas;
		bool shared = false;

		bool operator==(const Identity &) const = default;
	};

	explicit PixelDevice(Identity identity);
	PixelDevice(const PixelDevice &) = delete;
	PixelDevice &operator=(const PixelDevice &) = delete;
	~PixelDevice() { lift(); }

	const Identity &identity() const { return identity_; }

	// Puts the pen down, or moves it. A position beyond the canvas is taken for its edge.
	void press(Point position);
	void lift();

private:
	struct UinputReleaser {
		void operator()(libevdev_uinput *device) const;
	};

	void emit(unsigned type, unsigned code, int value);

	Identity identity_;
	UniqueFd control_;
	std::unique_ptr<libevdev_uinput, UinputReleaser> device_;
	bool isDown_ = false;
	uint16_t touches_ = 0;
};

} // namespace glcd
