// SPDX-License-Identifier: MIT
#include "setup/clashes.h"

#include <algorithm>

#include "base/text.h"

namespace glcd {

namespace {

std::string spelling(const Board &board, unsigned gpio)
{
	return board.header->knownByGpioNumber ? std::to_string(gpio)
	                                       : parsePin(board, std::to_string(gpio)).name;
}

// Returns the options that move these wires to free pins, or nothing if there are too few.
std::optional<std::string> optionsToMove(const Hardware &hardware, Wires wires,
                                         const std::vector<PinClaim> &claims)
{
	const Board &board = *hardware.board;
	std::vector<unsigned> spare = board.header->spare;
	for (const PinClaim &claim : claims)
		std::erase_if(spare, [&](unsigned gpio) { return claim.gpios.contains(gpio); });
	for (const auto &[wire, pin] : allPinsOf(hardware))
		std::erase(spare, gpioNumber(board, pin).value_or(~0U));

	wires |= familyOf(board).wiresTiedToOverlay();

	std::string data;
	std::string others;
	for (const auto &[wire, pin] : hardware.pins) {
		const auto gpio = gpioNumber(board, pin);
		std::string name = gpio ? spelling(board, *gpio) : pin.name;
		if (wire & wires) {
			if (spare.empty())
				return std::nullopt;
			name = spelling(board, spare.front());
			spare.erase(spare.begin());
		}
		if (wire & wire::Data)
			data += (data.empty() ? " --pin-data " : ",") + name;
		else if (wire & wires)
			others += fmt::format(" {} {}", pinOption(wire), name);
	}
	return (wires & wire::Data ? data : "") + others;
}

// Pins are compared by name, because two GPIOs may share a header pin.
bool claimsPin(const PinClaim &claim, const Board &board, const Pin &pin)
{
	return std::ranges::any_of(board.header->pins, [&](const auto &other) {
		return claim.gpios.contains(other.gpio) &&
		       parsePin(board, std::to_string(other.gpio)).name == pin.name;
	});
}

} // namespace

PinMap allPinsOf(const Hardware &hardware)
{
	PinMap pins = hardware.pins;
	for (size_t i = 0; i < hardware.backlight.channels.size(); i++)
		if (const auto &pin = hardware.backlight.channels[i].pin)
			pins[wire::Backlight << i] = *pin;
	return pins;
}

std::optional<Clash> findClash(const Instance &instance, const Options &options,
                               const Hardware &hardware)
{
	if (!drivesPins(options.bus) || !options.hardware.board)
		return std::nullopt;

	const std::vector<PinClaim> claims =
		familyOf(*hardware.board).claims(instance, *hardware.board);
	Clash clash;
	std::vector<std::string> facts;
	std::vector<std::string> waysOut;
	for (const PinClaim &claim : claims) {
		std::vector<std::string> names;
		for (const auto &[wire, pin] : allPinsOf(hardware)) {
			if (!claimsPin(claim, *hardware.board, pin))
				continue;
			names.push_back(pin.name);
			clash.wires |= wire;
		}
		if (names.empty())
			continue;
		facts.push_back(fmt::format("{} has {}", claim.user, listOf(names, "and")));
		waysOut.push_back(claim.wayOut);
	}
	if (!clash.wires)
		return std::nullopt;

	clash.message = fmt::format("{}, which the panel needs too; {}", listOf(facts, "and"),
	                            listOf(waysOut, "and"));
	const Wires busWires = clash.wires & hardware.bus.connected;
	const auto moves = busWires ? optionsToMove(hardware, busWires, claims) : "";
	if (!moves)
		clash.message += ", since too few other pins are free";
	else if (busWires)
		clash.message += ", or wire the panel to free pins, by giving setup" + *moves;
	if (busWires != clash.wires)
		clash.message += ", or choose another pin for --backlight";
	return clash;
}

} // namespace glcd
