// SPDX-License-Identifier: MIT
// The modules that we know. Each is a row of data.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "controllers/controller.h"

namespace glcd {

enum class PinRole {
	Bus,
	Ground,
	Supply,
	Contrast,
	NegativeSupply,
	TieLow,
	TieHigh,
	CellWidth, // low for 8 dots a cell, high for 6
	BusWidth,  // low for 8 bits, high for 16
	BacklightAnode,
	BacklightCathode,
	Unused,
};

struct ModulePin {
	std::string label; // as in the datasheet
	PinRole role;
	Wire wire = 0;   // for PinRole::Bus
	double ohms = 0; // the resistor that a cathode needs on 5 V, if we know it
};

// Both are values of Vdd - Vo, and the usual one holds at 25 °C.
struct ContrastVolts {
	double usual = 0;
	double limit = 0;
};

enum class LogicVoltage {
	V3_3,
	V5,
	Either, // the chip runs on 3.3 V, but its board may have 5 V buffers
};

struct Module {
	std::string_view name;
	std::string_view partNumber; // the variant whose datasheet we followed
	const ControllerType *controller;
	Size size;
	Size millimetres; // the active area, rounded
	unsigned ram;     // as much as every unit is sure to have
	LogicVoltage voltage;
	unsigned milliamps = 0; // from 5 V, with the backlight on
	ContrastVolts contrast{};
	std::vector<ModulePin> pinout; // from pin 1 on
	std::vector<ModulePin> pads{}; // beside the connector

	// A module that stands for many makes has only names for its pins.
	bool hasPinNumbers() const { return !partNumber.empty(); }
};

std::span<const Module> modules();

// This module stands for every TFT that is set up by a file.
const Module &genericTft();

// It takes a name or a full part number, in any case.
const Module &findModule(std::string_view name);

// These two letters follow the name in a part number. They are kept in lower case.
struct PartCode {
	char backlight = 0;
	char lcdMode = 0;
};

// These go by the part number in `name`, or else by the module's own.
PartCode partCodeOf(const Module &module, std::string_view name);

// On positive glass, a dot that is on is dark.
bool hasPositiveGlass(const Module &module, std::string_view name);

} // namespace glcd
