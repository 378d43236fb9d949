// SPDX-License-Identifier: MIT
// What differs between modules with the same controller. The options write into this, and both
// the controllers and the simulator's models read it.
#pragma once

#include <cstdint>
#include <vector>

#include "base/image.h"
#include "base/units.h"

namespace glcd {

// A switch whose default depends on other options.
class Switch
{
public:
	Switch() = default;
	Switch(bool on) : on_(on), isSet_(true) {}

	operator bool() const { return on_; }
	void setDefault(bool on) { *this = isSet_ ? on_ : on; }

private:
	bool on_ = false;
	bool isSet_ = false;
};

// Likewise for a time, which may be zero.
constexpr Duration kUnsetTime = -1ns;

// How long a write-only bus leaves the chip alone after a write.
struct Waits {
	Duration data;
	Duration command;
};

// The column and row of a TFT's RAM at which its glass begins.
struct Offset {
	unsigned x = 0;
	unsigned y = 0;

	bool operator==(const Offset &) const = default;
};

// One step of the set-up that a user gives for a TFT.
struct InitCommand {
	uint8_t opcode;
	std::vector<uint8_t> operands;
	Duration wait{}; // after the last byte

	bool operator==(const InitCommand &) const = default;
};

using InitSequence = std::vector<InitCommand>;

// Of the RAM chips that modules have beside their controller.
constexpr unsigned kSmallestRam = 2048;

// resolveHardware() gives a default to each field that is still empty or unset.
struct PanelConfig {
	Size size;
	Offset offset;
	unsigned ram = 0;
	unsigned cellWidth = 8;
	unsigned colorDepth = 16;
	Switch bgr;
	Switch inversion;
	Waits waits{kUnsetTime, kUnsetTime};
	Duration strobe = kUnsetTime; // its shortest phase, where the datasheet allows less

	// The T6963C's datasheet asks for an address before a write. We take an earlier one to
	// serve, if the chip's pointer has run on to the right place.
	bool reusesPointer = true;

	// For a TFT whose set-up the user gives, with the value that this leaves in command 36h.
	InitSequence init;
	uint8_t memoryAccess = 0;
};

} // namespace glcd
