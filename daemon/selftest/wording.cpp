// SPDX-License-Identifier: MIT
#include "selftest/wording.h"

#include "hardware/test_pictures.h"

namespace glcd::selftest {

std::string describeWire(const Hardware &hardware, Wire wire)
{
	// A Pi's pins are called "GPIO23 (pin 16)", and a BeagleBone's by their place alone.
	std::string board = hardware.pins.at(wire).name;
	if (const size_t place = board.find(" (pin "); place != std::string::npos) {
		board.pop_back();
		board.replace(place, 2, " on header ");
	}

	const std::vector<ModulePin> &pinout = hardware.module->pinout;
	const auto pin = std::ranges::find(pinout, wire, &ModulePin::wire);
	if (pin == pinout.end())
		return fmt::format("{} ({})", wireName(wire), board);
	if (!hardware.module->hasPinNumbers())
		return fmt::format("{} ({})", pin->label, board);
	return fmt::format("{} (module pin {}, {})", pin->label, pin - pinout.begin() + 1, board);
}

std::string describeFault(const Hardware &hardware, const sim::WireFault &fault)
{
	using enum sim::WireFault::Kind;

	const std::vector<Wire> wires = eachWire(fault.wires);
	const std::string first = describeWire(hardware, wires.front());
	if (fault.kind == Swapped || fault.kind == Shorted)
		return fmt::format("{} and {} are {}.", first, describeWire(hardware, wires.back()),
		                   fault.kind == Swapped ? "swapped" : "shorted together");
	if (fault.kind == Open)
		return first + " is open: the wire does not connect.";
	return fmt::format("{} is stuck {}: it touches {}, or is open and floats there.", first,
	                   fault.high ? "high" : "low", fault.high ? "a supply" : "ground");
}

std::string describeLineSwap(const Hardware &hardware, const LineSwap &swap)
{
	if (swap.pairs.size() == 1)
		return describeFault(hardware, {sim::WireFault::Kind::Swapped, swap.pairs[0]});
	return fmt::format("The data lines are in reverse order: {} and {} are swapped, and so on.",
	                   describeWire(hardware, wire::data(0)),
	                   describeWire(hardware, wire::data(hardware.bus.width - 1)));
}

std::string describeOtherSelectLevel(const BusConfig &bus)
{
	return kWrongSelectLevel.adviceWith(bus.selectActiveHigh ? " low" : " high");
}

std::string waitOptions(const Waits &waits)
{
	if (waits.data == waits.command)
		return fmt::format("--wait-us {}", waits.data / 1us);
	return fmt::format("--wait-data-us {} --wait-command-us {}", waits.data / 1us,
	                   waits.command / 1us);
}

Duration withMargin(Duration wait)
{
	return std::chrono::ceil<std::chrono::microseconds>(wait + wait / 4);
}

} // namespace glcd::selftest
