// SPDX-License-Identifier: MIT
// Finding GPIO chips by label or address.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "gpio/gpiod.h"

namespace glcd {

struct FoundChip {
	std::string path;   // "/dev/gpiochip2"
	std::string device; // the hardware behind it: "4804c000.gpio", "1-0020"
	std::string label;
	std::unique_ptr<GpioChip> chip; // It is null if it would not open,
	int openError = 0;              // and this is the errno of that.

	// The name may be the label, the device's name or its address.
	bool answersTo(std::string_view name) const;
};

std::vector<FoundChip> findChips(const std::filesystem::path &sysfs = "/sys/bus/gpio/devices");

// Throws unless exactly one chip answers to the name, and that chip is open.
const FoundChip &chipNamed(const std::vector<FoundChip> &chips, const std::string &name);

} // namespace glcd
