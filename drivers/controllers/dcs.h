// SPDX-License-Identifier: MIT
// MIPI's Display Command Set, which TFT controllers share.
// An opcode goes out with dc low, then its operands with dc high, a byte a write.
#pragma once

#include <cstdint>

namespace glcd::dcs {

enum Opcode : uint8_t {
	NoOperation = 0x00,
	SoftwareReset = 0x01,
	ReadPowerMode = 0x0a,
	ReadMemoryAccess = 0x0b,
	ReadPixelFormat = 0x0c,
	SleepIn = 0x10,
	SleepOut = 0x11,
	NormalMode = 0x13,
	InversionOff = 0x20,
	InversionOn = 0x21,
	GammaCurve = 0x26,
	DisplayOff = 0x28,
	DisplayOn = 0x29,
	SetColumns = 0x2a,
	SetRows = 0x2b,
	WriteMemory = 0x2c,
	ColorTable = 0x2d,
	ReadMemory = 0x2e,
	ScrollArea = 0x33,
	TearingOff = 0x34,
	MemoryAccess = 0x36,
	ScrollStart = 0x37,
	IdleOff = 0x38,
	IdleOn = 0x39,
	PixelFormat = 0x3a,
};

// The chip needs a long pause after these.
constexpr bool needsSettling(uint8_t opcode)
{
	return opcode == SoftwareReset || opcode == SleepIn || opcode == SleepOut;
}

// This knows only the commands that a set-up may hold.
constexpr bool takesNoOperands(uint8_t opcode)
{
	return opcode == SoftwareReset || (opcode >= SleepIn && opcode <= NormalMode) ||
	       opcode == InversionOff || opcode == InversionOn || opcode == DisplayOff ||
	       opcode == DisplayOn || opcode == WriteMemory || opcode == TearingOff ||
	       opcode == IdleOff || opcode == IdleOn;
}

// These are bits of MemoryAccess's operand.
constexpr uint8_t kMirrorColumns = 0x40;
constexpr uint8_t kExchangeAxes = 0x20;
constexpr uint8_t kBgr = 0x08;

// These are values of PixelFormat's operand.
constexpr uint8_t kRgb565 = 0x55;
constexpr uint8_t kRgb666 = 0x66;

} // namespace glcd::dcs
