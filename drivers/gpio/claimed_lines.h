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
	// Checks that every pin exists and is free, but touches none.
	ClaimedLines(const PinMap &pins, std::vector<FoundChip> chips);
	ClaimedLines(ClaimedLines &&) = default;
	~ClaimedLines();

	// Makes them all outputs.
	void claim(Wires levels);

	void write(Wires levels, Wires changed);

	// Reads back what has been written, which makes sure that it has reached the pins.
	void flush();

	void releaseData();
	void driveData(Wires levels);
	uint16_t readData();

	bool spansChips() const;
	const std::vector<FoundChip> &chips() const { return chips_; }

private:
	// One request: the data lines or the control lines on one chip. They are apart
	// because libgpiod 1 turns a request round only as a whole.
	struct Group {
		GpioChip *chip;
		bool isData;
		std::vector<Wire> wires;
		std::vector<unsigned> offsets;
		std::unique_ptr<GpioLines> lines;
		bool unflushed = false;

		uint32_t pack(Wires levels) const;
		Wires unpack(uint32_t values) const;
	};

	std::vector<FoundChip> chips_;
	std::vector<Group> groups_;
};

} // namespace glcd
