// SPDX-License-Identifier: MIT
#include "hardware/modules.h"

#include "base/error.h"
#include "base/text.h"

namespace glcd {

namespace {

using enum PinRole;

ModulePin signal(const char *label, Wire wire)
{
	return {label, PinRole::Bus, wire};
}

ModulePin db(unsigned bit)
{
	return {fmt::format("DB{}", bit), PinRole::Bus, wire::data(bit)};
}

// Each resistor gives a little less than the datasheet's usual current, which leaves room for a
// supply that is 5% high.
ModulePin cathode(const char *label, double ohms)
{
	return {label, BacklightCathode, 0, ohms};
}

// clang-format off
std::vector<Module> makeModules()
{
	return {{
		.name = "wg240128a",
		.partNumber = "WG240128A-YYH-VZ",
		.controller = &kT6963c,
		.size = {240, 128},
		.millimetres = {120, 64},
		.ram = 8192,
		.voltage = LogicVoltage::V5,
		.milliamps = 195,
		// Its datasheet has no absolute maximum, so the limit is what it names for -20 °C.
		.contrast = {18.5, 20.5},
		.pinout = {
			{"FG", Ground}, {"Vss", Ground}, {"Vdd", Supply}, {"Vo", Contrast},
			signal("WR", wire::Wr), signal("RD", wire::Rd), signal("CE", wire::Cs),
			signal("C/D", wire::Dc), {"Vee", NegativeSupply}, signal("RESET", wire::Reset),
			db(0), db(1), db(2), db(3), db(4), db(5), db(6), db(7),
			{"FS", CellWidth}, {"RV", TieLow},
		},
		.pads = {{"A", BacklightAnode}, cathode("K", 4.7)},
	}, {
		.name = "wg240128b",
		.partNumber = "WG240128B-TMI-VZ#020",
		.controller = &kT6963c,
		.size = {240, 128},
		.millimetres = {108, 58},
		.ram = 8192,
		.voltage = LogicVoltage::V5,
		.milliamps = 185,
		.contrast = {19.5, 21},
		.pinout = {
			{"Vss", Ground}, {"Vdd", Supply}, {"Vo", Contrast},
			signal("C/D", wire::Dc), signal("RD", wire::Rd), signal("WR", wire::Wr),
			db(0), db(1), db(2), db(3), db(4), db(5), db(6), db(7),
			signal("CE", wire::Cs), signal("RESET", wire::Reset), {"Vee", NegativeSupply},
			// MD2 low gives 40 columns, which cover the glass at either cell width.
			{"MD2", TieLow}, {"FS1", CellWidth}, {"NC", Unused},
		},
		.pads = {{"A", BacklightAnode}, cathode("K", 12)},
	}, {
		.name = "wg12864b",
		.partNumber = "WG12864B-CFK-T#N",
		.controller = &kKs0108,
		.size = {128, 64},
		.millimetres = {55, 27},
		.ram = 1024,
		.voltage = LogicVoltage::V5,
		.milliamps = 125,
		.contrast = {8, 16.7},
		.pinout = {
			{"Vdd", Supply}, {"Vss", Ground}, {"Vo", Contrast},
			db(0), db(1), db(2), db(3), db(4), db(5), db(6), db(7),
			signal("CS1", wire::Cs1), signal("CS2", wire::Cs2), signal("RST", wire::Reset),
			signal("R/W", wire::Rw), signal("D/I", wire::Dc), signal("E", wire::E),
			{"Vee", NegativeSupply}, {"A", BacklightAnode},
			cathode("R", 82), cathode("G", 47), cathode("B", 47),
		},
	}, {
		.name = "wg16080a",
		.partNumber = "WG16080A-TGH-VZ#",
		.controller = &kLc7981,
		.size = {160, 80},
		.millimetres = {68, 33},
		.ram = 2048,
		.voltage = LogicVoltage::V5,
		.milliamps = 95,
		.contrast = {13.5, 15},
		// The datasheet gives no polarity for DISOFF. We take it for the NT7086's /DISPOFF.
		.pinout = {
			{"Vss", Ground}, {"Vdd", Supply}, {"Vo", Contrast},
			signal("D/I", wire::Dc), signal("R/W", wire::Rw), signal("E", wire::E),
			db(0), db(1), db(2), db(3), db(4), db(5), db(6), db(7),
			signal("CS", wire::Cs), {"DISOFF", TieHigh}, signal("RESET", wire::Reset),
			{"Vee", NegativeSupply}, {"A", BacklightAnode}, cathode("K", 22),
		},
	}, {
		.name = "wf28e",
		.partNumber = "WF28ETLAJDNN0#",
		.controller = &kIli9341,
		.size = {240, 320},
		.millimetres = {43, 58},
		.ram = 172800,
		.voltage = LogicVoltage::V3_3,
		.milliamps = 75,
		// An 8-bit bus is DB0 to DB7, although the datasheet's pin table says DB8 to DB15.
		.pinout = {
			db(8), db(9), db(10), db(11), {"GND", Ground}, {"IOVCC", Supply},
			signal("/CS", wire::Cs), signal("RS", wire::Dc), signal("/WR", wire::Wr),
			signal("/RD", wire::Rd), {"GND", Ground},
			{"NC", Unused}, {"NC", Unused}, {"NC", Unused}, {"NC", Unused},
			{"LEDA", BacklightAnode}, cathode("LEDK1", 100), cathode("LEDK2", 100),
			cathode("LEDK3", 100), cathode("LEDK4", 100), {"IM0", BusWidth}, db(12),
			db(0), db(1), db(2), db(3), db(4), db(5), db(6), db(7),
			signal("/RESET", wire::Reset), {"VCI", Supply}, {"VCI", Supply}, {"GND", Ground},
			db(13), db(14), db(15),
		},
	}};
}

Module makeGenericTft()
{
	Module module{
		.name = "mipi-dbi",
		.controller = &kMipiDbi,
		// The commonest glass measures 3.5 inches.
		.size = {320, 480},
		.millimetres = {49, 73},
		.voltage = LogicVoltage::Either,
		.pinout = {
			{"GND", Ground}, {"VCC", Supply}, signal("/CS", wire::Cs), signal("RS", wire::Dc),
			signal("/WR", wire::Wr), signal("/RD", wire::Rd), signal("/RESET", wire::Reset),
			{"LEDA", BacklightAnode}, {"LEDK", BacklightCathode},
		},
	};
	for (unsigned bit = 0; bit < 16; bit++)
		module.pinout.push_back(db(bit));
	return module;
}
// clang-format on

// After the name, a part number spells out backlight, glass and options, none of which
// matter here. A short ending, as in WG12864BP1, makes it another module.
bool isVariant(const Module &module, std::string_view name)
{
	constexpr size_t shortestOptionCode = 7;

	if (!name.starts_with(module.name))
		return false;
	const std::string_view options = name.substr(module.name.size());
	if (options.empty() || options.front() == '-')
		return true;
	return module.partNumber[module.name.size()] != '-' && options.size() >= shortestOptionCode;
}

} // namespace

std::span<const Module> modules()
{
	static const std::vector<Module> table = makeModules();
	return table;
}

const Module &genericTft()
{
	static const Module module = makeGenericTft();
	return module;
}

PartCode partCodeOf(const Module &module, std::string_view name)
{
	const size_t mode = module.name.size() + 2;
	const std::string given = lowerCase(name);
	const std::string number = given.starts_with(module.name) && given.size() > mode
	                                   ? given
	                                   : lowerCase(module.partNumber);
	return number.size() > mode ? PartCode{number[mode - 1], number[mode]} : PartCode{};
}

bool hasPositiveGlass(const Module &module, std::string_view name)
{
	constexpr std::string_view negativeModes = "nmtl";
	return negativeModes.find(partCodeOf(module, name).lcdMode) == std::string_view::npos;
}

const Module &findModule(std::string_view name)
{
	if (lowerCase(name) == genericTft().name)
		return genericTft();

	std::vector<std::string> known;
	for (const Module &module : modules()) {
		if (isVariant(module, lowerCase(name)))
			return module;
		known.emplace_back(module.name);
	}
	throw InputError("unknown module {}; use {}, with --size for another module that has "
	                 "the same controller",
	                 quote(name), listOf(known));
}

} // namespace glcd
