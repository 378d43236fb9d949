// SPDX-License-Identifier: MIT
#include "hardware/pin_map.h"

#include <algorithm>
#include <bit>

#include "base/text.h"

namespace glcd {

namespace {

Pin pinOnHeader(const Board &board, const HeaderPin &pin)
{
	return {
		.chip = std::string(board.soc->chips.at(pin.gpio / kLinesPerChip)),
		.line = pin.gpio % kLinesPerChip,
		.name = board.header->knownByGpioNumber
	                        ? fmt::format("GPIO{} ({})", pin.gpio, pin.name)
	                        : std::string(pin.name),
	};
}

std::optional<Pin> pinByNumber(const Board &board, unsigned gpio)
{
	const auto &pins = board.header->pins;
	const auto pin = std::ranges::find(pins, gpio, &HeaderPin::gpio);
	return pin == pins.end() ? std::nullopt : std::optional(pinOnHeader(board, *pin));
}

// "3_14" or "9.31"
std::optional<std::pair<unsigned, unsigned>> parsePair(std::string_view text)
{
	const size_t middle = text.find_first_of("_.");
	if (middle == std::string_view::npos)
		return std::nullopt;
	const auto first = parseUnsigned(text.substr(0, middle));
	const auto second = parseUnsigned(text.substr(middle + 1));
	return first && second ? std::optional(std::pair(*first, *second)) : std::nullopt;
}

std::optional<Pin> parseHeaderPin(const Board &board, std::string_view name)
{
	if (const auto place = name.starts_with('p') ? parsePair(name.substr(1)) : std::nullopt) {
		const std::string wanted = fmt::format("P{}_{}", place->first, place->second);
		const auto &pins = board.header->pins;
		const auto pin = std::ranges::find(pins, wanted, &HeaderPin::name);
		return pin == pins.end() ? std::nullopt : std::optional(pinOnHeader(board, *pin));
	}

	if (name.starts_with("gpio"))
		name.remove_prefix(4);
	if (const auto place = parsePair(name)) {
		const auto [bank, line] = *place;
		if (bank >= board.soc->chips.size() || line >= kLinesPerChip)
			return std::nullopt;
		return pinByNumber(board, bank * kLinesPerChip + line);
	}

	const auto number = parseUnsigned(name);
	return number ? pinByNumber(board, *number) : std::nullopt;
}

Pin parseChipLine(const Board &board, std::string_view name, size_t colon)
{
	const std::string_view chip = name.substr(0, colon);
	const auto line = parseUnsigned(name.substr(colon + 1));
	if (chip.empty() || !line)
		throw InputError("{} is not a pin; write CHIP:LINE, with a number for the line",
		                 quote(name));
	if (chip.find("gpiochip") != std::string_view::npos ||
	    (chip.size() < 3 && parseUnsigned(chip)))
		throw InputError(
			"{} gives a chip's number, which can change at any boot; write the "
			"label that gpiodetect shows in brackets, or the chip's address",
			quote(name));

	for (const HeaderPin &candidate : board.header->pins)
		if (Pin pin = pinOnHeader(board, candidate); pin.chip == chip && pin.line == *line)
			return pin;
	return {.chip = std::string(chip),
	        .line = *line,
	        .name = fmt::format("{}:{}", chip, *line)};
}

Pin namedPin(const Board &board, const WireNeeds &needs, Wire wire, const std::string &name)
{
	if (!(wire & needs.allowed))
		throw InputError("this module has no {} wire; remove {}", wireName(wire),
		                 pinOption(wire));

	try {
		return parsePin(board, name);
	} catch (const InputError &error) {
		throw InputError("{}: {}", pinOption(wire), error.what());
	}
}

Pin defaultPin(const Board &board, const DefaultPins &defaults, Wire wire)
{
	if (wire & wire::Data)
		return pinByNumber(board, defaults.data.at(std::countr_zero(wire))).value();
	if (!defaults.control.contains(wire))
		throw InputError(
			"there is no default pin for {0} on this bus; give {0} a pin, or none",
			pinOption(wire));
	return pinByNumber(board, defaults.control.at(wire)).value();
}

// By name, because two GPIOs may share a header pin.
void rejectDuplicates(const PinMap &pins)
{
	std::map<std::string, Wire> taken;
	for (const auto &[wire, pin] : pins)
		if (const auto [other, added] = taken.emplace(pin.name, wire); !added)
			throw pinUsedTwice(pin, other->second, wire);
}

} // namespace

Pin parsePin(const Board &board, std::string_view name)
{
	if (const size_t colon = name.rfind(':'); colon != std::string_view::npos)
		return parseChipLine(board, name, colon);
	if (const auto pin = parseHeaderPin(board, lowerCase(name)))
		return *pin;

	throw InputError(
		"{} is not a GPIO on the header of --board {}; write {}, or CHIP:LINE", quote(name),
		board.name,
		board.header->knownByGpioNumber
			? "a GPIO number from 0 to 27"
			: fmt::format("a name such as {}", board.header->pins.back().name));
}

std::optional<unsigned> gpioNumber(const Board &board, const Pin &pin)
{
	const auto &chips = board.soc->chips;
	const auto chip = std::ranges::find(chips, pin.chip);
	if (chip == chips.end())
		return std::nullopt;
	return (chip - chips.begin()) * kLinesPerChip + pin.line;
}

PinMap mapPins(const Board &board, const WireNeeds &needs, const PinNames &names)
{
	PinMap pins;
	for (const auto &[wire, name] : names) {
		if (lowerCase(name) != "none")
			pins[wire] = namedPin(board, needs, wire, name);
		else if (wire & needs.required)
			throw InputError("{} cannot be none on this module; give it a pin",
			                 pinOption(wire));
	}

	const bool wide = needs.required & wire::data(8);
	for (const Wire wire : eachWire(needs.usual))
		if (!names.contains(wire))
			pins[wire] = defaultPin(
				board, wide ? board.header->bus16 : board.header->bus8, wire);

	rejectDuplicates(pins);
	return pins;
}

} // namespace glcd
