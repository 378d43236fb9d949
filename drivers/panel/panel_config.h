// SPDX-License-Identifier: MIT
// What differs between modules with the same controller. The options write into this, and both
// the controllers and the simulator's models read it.
#pragma once

#include <cstdint>
#include <vector>

#include "base/image.h"
#include "base/units.h"

namespace glcd {

// A switch remembers whether it was set, since its default may depend on other options.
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

// Zero is a valid time, so this marks one that the user has not given.
constexpr Duration kUnsetTime = -1ns;

// A write-only bus leaves the chip alone for this long after a write.
struct Waits {
	Duration data;
	Duration command;
};

// A TFT's glass begins at this column and row of its RAM.
struct Offset {
	unsigned x = 0;
	unsigned y = 0;

	bool operator==(const Offset &) const = default;
};

// This is one step of the set-up that a user gives for a TFT.
struct InitCommand {
	uint8_t opcode;
	std::vector<uint8_t> operands;
	Duration wait{}; // after the last byte

	bool operator==(const InitCommand &) const = default;
};

using InitSequence = std::vector<InitCommand>;

// No module has a smaller RAM chip beside its controller.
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

	// These are a set-up that the user gives, and the value that it leaves in command 36h.
	InitSequence init;
	uint8_t memoryAccess = 0;
};

} // namespace glcd
