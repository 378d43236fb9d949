// SPDX-License-Identifier: MIT
#include "commands/tables.h"

#include <algorithm>

#include "base/text.h"
#include "commands/connections.h"
#include "hardware/chip_names.h"
#include "hardware/contrast.h"
#include "hardware/logic_levels.h"

namespace glcd {

namespace {

bool isFiveVolt(const Module &module)
{
	return module.voltage == LogicVoltage::V5;
}

const char *voltageName(const Module &module)
{
	return isFiveVolt(module) ? "5 V" : "3.3 V";
}

std::string row(std::string_view number, std::string_view label, std::string_view goesTo)
{
	return fmt::format("{:>3}  {:<7} {}\n", number, label, goesTo);
}

std::string paragraph(std::string_view text)
{
	constexpr size_t columns = 78;
	return '\n' + fillLines(text, columns);
}

std::string bufferNotes(const Hardware &hardware)
{
	if (!wiresNeedingBuffer(hardware))
		return "";
	return paragraph(logicLevelAdvice(hardware)) + R"(
  74HCT245 pin          Goes to
  2 to 9, the inputs    the board's pins above, and those left over to ground
  18 down to 11         the module's pins, in the same order
  1 (DIR) and 20        5 V; with DIR low, the buffer destroys the board
  10 and 19 (/OE)       ground, with 100 nF between pins 10 and 20
)" +
	       (hardware.levelShifter
	                ? ""
	                : "It works one way only, so do not give --level-shifter for it.\n");
}

std::string readingWarning(const Hardware &hardware, bool otherMake)
{
	const Module &module = *hardware.module;
	if (module.voltage == LogicVoltage::Either)
		return paragraph("A board for 5 V, such as an Arduino shield, may drive 5 V when "
		                 "it is read. "
		                 "So glcdd reads only with --level-shifter.");
	if (!isFiveVolt(module))
		return otherMake ? paragraph("A board for 5 V, such as an Arduino shield, may "
		                             "drive 5 V when it is "
		                             "read. Do not give --pin-rd for one.")
		                 : "";
	if (hardware.bus.readable)
		return paragraph(
			"This module drives 5 V when it is read. Every data line must go through "
			"the level shifter, or it will destroy the board.");

	const Wire enable = hardware.bus.protocol.readEnable();
	const std::string &label =
		std::ranges::find(module.pinout, enable, &ModulePin::wire)->label;
	const char *danger = "This module drives 5 V when it is read, which destroys the board.";
	if (!hardware.pins.contains(enable))
		return fmt::format("\n{}\nTie {} with a wire before you apply power.\n", danger,
		                   label);
	return paragraph(fmt::format(
		"{0} glcdd holds {1} at its safe level, but nothing does while the board boots. It "
		"is safer to give --pin-{2} none, which takes {1} off the GPIO.",
		danger, label, wireName(enable)));
}

// A wrong pin or voltage costs nothing for as long as no signal wire leads to the board.
std::string measuringNotes(const Hardware &hardware)
{
	if (!hardware.layout().isMono())
		return paragraph("Connect the power, the grounds and the backlight first, and see "
		                 "that it lights. Then power off, and add the signals.");
	return fmt::format(R"(
Connect the power, the ties, the backlight and the potentiometer first, with
its wiper at the Vdd end. Use one with many turns. Power on, and measure:

  {}.
  Vee is negative, and no signal pin is.

Then power off, and add the signals.
)",
	                   contrastAdvice(hardware));
}

std::string makeNote(const Hardware &hardware, bool otherMake)
{
	if (otherMake)
		return paragraph("Each maker numbers the pins differently: go by their names, and "
		                 "check the supply voltage in your module's datasheet.");
	if (!isListedModule(hardware))
		return "\nAnother module may number its pins differently: go by their names.\n";
	return paragraph(fmt::format("This is for the {}. With another ending, check the pins, "
	                             "resistors and voltages against your datasheet.",
	                             hardware.module->partNumber));
}

} // namespace

std::string moduleTable()
{
	constexpr std::string_view format = "{:<11}{:<12}{:<9}{:<7}{}\n";

	std::string table =
		fmt::format(format, "Module", "Controller", "Size", "Logic", "Part number");
	for (const Module &module : modules())
		table += fmt::format(format, module.name, module.controller->name,
		                     fmt::format("{}x{}", module.size.width, module.size.height),
		                     voltageName(module), module.partNumber);
	return table + fmt::format(format, genericTft().name, "ILI9486 ...", "any",
	                           voltageName(genericTft()), "Other TFTs, with --size and --init");
}

std::string wiringTable(const Hardware &hardware)
{
	const Module &module = *hardware.module;

	// Modules with the same controller differ even in their supply pins.
	const bool otherMake = moduleWithChip(hardware.moduleName) != nullptr;

	std::string table =
		fmt::format("{} on board {}\n\n", otherMake ? module.controller->name : module.name,
	                    hardware.board->name);
	table += row(otherMake ? "" : "Pin", "Name", "Goes to");
	for (const Connection &connection : connectionsOf(hardware))
		table += row(otherMake ? "" : connection.number, connection.pin.label,
		             connection.text);

	// The pinout lacks the level shifter's direction, and the select of a further chip.
	for (const auto &[wire, pin] : hardware.pins)
		if (!std::ranges::count(module.pinout, wire, &ModulePin::wire))
			table += row("", wireName(wire), pin.name);

	return table + makeNote(hardware, otherMake) + paragraph(powerAdvice(hardware)) +
	       paragraph(lengthAdvice(hardware)) + measuringNotes(hardware) +
	       bufferNotes(hardware) + readingWarning(hardware, otherMake);
}

std::string touchTable(const TouchWiring &touch)
{
	std::string rows;
	for (const TouchWiring::Lead &lead : touch.leads)
		rows += row("", lead.label, lead.goesTo);
	if (rows.empty())
		return rows;
	return fmt::format("\n{}\n\n{}{}\nA plate's two leads have a few hundred ohms between "
	                   "them. Which plate is X,\n"
	                   "and which lead is +, does not matter: calibration finds that out.\n",
	                   touch.title, row("", "Name", "Goes to"), rows);
}

} // namespace glcd
