// SPDX-License-Identifier: MIT
// QEMU's log of the writes to a guest's GPIO registers.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/units.h"

namespace glcd::test {

// Offsets from the start of the peripherals, which differs from Pi to Pi. BCM2835 ARM Peripherals,
// section 6.1.
constexpr uint32_t kFunctionSelect = 0x200000;
constexpr uint32_t kSet = 0x20001c;
constexpr uint32_t kClear = 0x200028;

// The Pi 3's second GPIO chip, and the address by which glcdd finds it.
constexpr uint32_t kSecondDirection = 0x600000;
constexpr uint32_t kSecondData = 0x600004;
constexpr const char *kSecondChip = "3f600000";

struct RegisterWrite {
	Duration time; // by the host's clock
	uint32_t offset;
	uint32_t value;
};

// Returns nothing for another device's register, or for a write that only passes time.
std::optional<RegisterWrite> parseRegisterWrite(const char *line);

// Splits a log at the guest's marks. The first element is what came before the first mark.
std::vector<std::vector<RegisterWrite>> writesBetweenMarks(const std::string &path);

} // namespace glcd::test
