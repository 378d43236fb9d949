// SPDX-License-Identifier: MIT
// Pins that we hold through libgpiod. Every real bus claims its pins so, and
// the kernel then knows that they are taken and which way they point.
#pragma once

#include "gpio/chips.h"
#include "gpio/pin.h"

namespace glcd {

class ClaimedLines
{
public:
	// Checks that every pin exists and is free, but touches none. The wires `withData` change
	// in the same call as their chip's data lines, which then must never be released.
	ClaimedLines(const PinMap &pins, std::vector<FoundChip> chips, Wires withData = 0);
	ClaimedLines(ClaimedLines &&) = default;
	~ClaimedLines();

	// Makes them all outputs.
	void claim(Wires levels);

	// These changes reach the pins after all earlier ones, on whichever chip.
	void write(Wires levels, Wires changed);

	// Reads back what has been written, which makes sure that it has reached the pins.
	void flush();

	void releaseData();
	void driveData(Wires levels);
	uint16_t readData();

	const std::vector<FoundChip> &chips() const { return chips_; }

private:
	// A group is one request, for the data lines or the control lines on one chip. They are
	// apart because libgpiod 1 turns a request round only as a whole.
	struct Group {
		GpioChip *chip;
		bool isData;
		std::vector<Wire> wires;
		std::vector<unsigned> offsets;
		std::unique_ptr<GpioLines> lines;

		uint32_t pack(Wires levels) const;
		Wires unpack(uint32_t values) const;
	};

	void turnTo(const Group &group);

	std::vector<FoundChip> chips_;
	std::vector<Group> groups_;
	const Group *unflushed_ = nullptr; // of the one chip whose writes may be on their way
};

} // namespace glcd
