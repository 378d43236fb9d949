// SPDX-License-Identifier: MIT
// The GPIO registers of the SoCs that we know, and where a pin map lies in them.
#pragma once

#include <array>

#include "base/units.h"
#include "gpio/chips.h"
#include "gpio/pin.h"

namespace glcd {

struct Soc {
	// Lines that share their registers.
	struct Bank {
		unsigned firstLine;
		uint32_t offset;
	};

	// A member of the family whose stores take longer.
	struct SlowerModel {
		std::string_view compatible; // in the device tree's root
		Duration storeTime;
	};

	std::string_view name;
	std::vector<std::string_view> chips; // by label or address
	const char *device;                  // maps a chip's registers without root, if not null
	size_t size;                         // of a chip's registers
	std::vector<Bank> banks;             // of each chip

	// These are offsets within a bank. Writing zero to the first two has no effect.
	uint32_t set;
	uint32_t clear;
	uint32_t level;

	// No two stores reach the pins closer together, whatever the CPU's clock.
	Duration storeTime;
	std::vector<SlowerModel> slowerModels;
};

extern const Soc kBcm2835;
extern const Soc kBcm2711;
extern const Soc kRp1;
extern const Soc kAm335x;

// Returns the time for the model in this machine, or for the family's fastest if that is unknown.
Duration storeTimeOf(const Soc &soc,
                     const std::string &compatibleFile = "/proc/device-tree/compatible");

// Maps any set of wires to the bits that they have in one register.
class WireTable
{
public:
	void connect(Wire wire, unsigned bit);

	uint32_t bitsOf(Wires wires) const
	{
		return bits_[0][wires & 0xff] | bits_[1][wires >> 8 & 0xff] |
		       bits_[2][wires >> 16 & 0xff] | bits_[3][wires >> 24];
	}

	// Data alone needs only one look-up for each byte.
	uint32_t bitsOfLowByte(uint8_t data) const { return bits_[0][data]; }
	uint32_t bitsOfHighByte(uint8_t data) const { return bits_[1][data]; }

private:
	std::array<std::array<uint32_t, 256>, sizeof(Wires)> bits_{};
};

struct UsedBank {
	uint64_t chipAddress;
	uint32_t offset;
	Wires wires = 0;
	WireTable table;
};

// Throws if a pin is not the SoC's own.
std::vector<UsedBank> findBanks(const Soc &soc, const PinMap &pins,
                                const std::vector<FoundChip> &chips);

} // namespace glcd
