// SPDX-License-Identifier: MIT
// The parts of the TFTs' model that only keep what they are given.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include <fmt/core.h>

namespace glcd::sim {

// Repeats the top bits below, so that the brightest value becomes FFh.
constexpr unsigned widen(unsigned value, unsigned bits)
{
	return value << (8 - bits) | value >> (2 * bits - 8);
}

// This keeps voltages, scan timing and gamma, as far as they differ from what a reset gives.
class TftSettings
{
public:
	void writeToIli9341(uint8_t opcode, unsigned index, uint8_t value)
	{
		if (index < operandsOf(opcode))
			store(opcode, operandsOf(opcode), index, value);
	}

	// The standard leaves the commands from B0h on to the maker.
	void writeToAnyChip(uint8_t opcode, unsigned index, uint8_t value)
	{
		constexpr unsigned mostOperands = 255;
		if (opcode >= 0xb0 && index < mostOperands)
			store(opcode, index + 1, index, value);
	}

	// Ilitek's datasheet says that command 11h does this, even if the chip is awake. It does
	// not name the registers; VCOM is what a module's maker trims.
	void loadFactoryValues()
	{
		written_.erase(0xc5);
		written_.erase(0xc7);
	}

	std::string describe() const
	{
		std::string text;
		for (const auto &[opcode, operands] : written_) {
			text += fmt::format("{:02x}=", opcode);
			for (const uint8_t operand : operands)
				text += fmt::format("{:02x}", operand);
			text += ' ';
		}
		return text;
	}

private:
	void store(uint8_t opcode, size_t count, unsigned index, uint8_t value)
	{
		std::vector<uint8_t> &operands = written_[opcode];
		operands.resize(count);
		operands[index] = value;
	}

	// Only the commands that bear on the picture in normal mode are listed.
	static unsigned operandsOf(uint8_t opcode)
	{
		static const std::map<uint8_t, unsigned> counts{
			{0x26, 1}, {0xb0, 1},  {0xb1, 2},  {0xb4, 1}, {0xb5, 4}, {0xb6, 3},
			{0xb7, 1}, {0xc0, 1},  {0xc1, 1},  {0xc5, 2}, {0xc7, 1}, {0xcb, 5},
			{0xcf, 3}, {0xe0, 15}, {0xe1, 15}, {0xe8, 3}, {0xea, 2}, {0xed, 4},
			{0xf2, 1}, {0xf6, 3},  {0xf7, 1},
		};
		const auto found = counts.find(opcode);
		return found == counts.end() ? 0 : found->second;
	}

	std::map<uint8_t, std::vector<uint8_t>> written_;
};

// Turns the fields of an RGB565 pixel into levels from 0 to FFh, as the pixel is written.
class Ili9341ColorTable
{
public:
	Ili9341ColorTable()
	{
		for (unsigned index = 0; index < levels_.size(); index++)
			levels_[index] = straight(index);
	}

	// An entry has six bits. One that agrees with the straight line stays on it.
	void write(unsigned index, uint8_t value)
	{
		if (index < levels_.size())
			levels_[index] = straight(index) >> 2 == (value & 0x3fU)
			                         ? straight(index)
			                         : widen(value & 0x3f, 6);
	}

	unsigned red(unsigned field) const { return levels_[field]; }
	unsigned green(unsigned field) const { return levels_[32 + field]; }
	unsigned blue(unsigned field) const { return levels_[96 + field]; }

private:
	static unsigned straight(unsigned index)
	{
		return index >= 32 && index < 96 ? widen(index - 32, 6) : widen(index % 32, 5);
	}

	std::array<uint8_t, 128> levels_{};
};

} // namespace glcd::sim
