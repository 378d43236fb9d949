// SPDX-License-Identifier: MIT
// The choice of a touch panel, as plain data.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace glcd {

// It maps the raw device to the unrotated glass, each measured from 0 to 1:
// x' = ax + by + c and y' = dx + ey + f.
using Calibration = std::array<double, 6>;

// The daemon and udev's rules know a resistive panel by its axes: X and Y, perhaps with pressure.
constexpr std::array<std::string_view, 2> kResistiveAxes{"3", "1000003"};
constexpr std::string_view kUsbBusType = "0003";

enum class TouchController { Auto, None, Ads7846, Tsc2007, Adc };

struct TouchOptions {
	std::string device; // "auto", a path or a name; empty without a touch panel
	std::optional<Calibration> calibration;
	bool shared = false; // with the desktop's seat

	// Only setup uses these, for the overlay.
	TouchController controller = TouchController::Auto;
	std::string interruptPin; // empty to choose one

	bool isOn() const { return !device.empty(); }
	bool isAuto() const { return device == "auto"; }
	bool isPath() const { return device.starts_with('/'); }
};

// Throws an InputError unless it is six numbers that keep different places apart.
Calibration parseCalibration(std::string_view text);
std::string formatCalibration(const Calibration &calibration);

} // namespace glcd
