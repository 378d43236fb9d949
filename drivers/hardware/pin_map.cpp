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

std::optional<Pin> pinByPlace(const Board &board, std::string_view place)
{
	const auto &pins = board.header->pins;
	const auto pin = std::ranges::find(pins, place, &HeaderPin::name);
	return pin == pins.end() ? std::nullopt : std::optional(pinOnHeader(board, *pin));
}

// Only a Pi's header has plain numbers for its positions.
std::optional<Pin> pinByPosition(const Board &board, unsigned position)
{
	return pinByPlace(board, fmt::format("pin {}", position));
}

// "GPIO3_14" is the word "gpio" with the numbers 3 and 14.
struct PinSpelling {
	std::string word;
	std::vector<unsigned> numbers; // empty if anything else follows the word

	explicit PinSpelling(std::string_view name)
	{
		constexpr std::string_view separators = " _-.:[]#";

		const size_t digits = std::min(name.find_first_of("0123456789"), name.size());
		for (const std::string &piece : split(name.substr(0, digits), separators))
			word += lowerCase(piece);
		if (name.starts_with('-') || name.starts_with('.'))
			return;
		for (const std::string &piece : split(name.substr(digits), separators)) {
			const auto number = parseUnsigned(piece);
			if (!number) {
				numbers.clear();
				return;
			}
			numbers.push_back(*number);
		}
	}

	bool is(std::initializer_list<std::string_view> words, size_t count) const
	{
		return numbers.size() == count && std::ranges::count(words, word);
	}
};

std::optional<Pin> parseHeaderPin(const Board &board, std::string_view name)
{
	// A pin may be given by the very name that we print for it.
	for (const HeaderPin &candidate : board.header->pins)
		if (Pin pin = pinOnHeader(board, candidate); lowerCase(pin.name) == lowerCase(name))
			return pin;

	const PinSpelling spelling(name);
	const std::vector<unsigned> &numbers = spelling.numbers;
	const bool isPi = board.header->knownByGpioNumber;

	if (spelling.is({"", "gpio", "gp", "io"}, 1) ||
	    (isPi && spelling.is({"bcm", "bcmgpio"}, 1)))
		return pinByNumber(board, numbers[0]);
	if (spelling.is({"board", "phys", "physical", "physicalpin", "header", "headerpin"}, 1))
		return pinByPosition(board, numbers[0]);

	// A Pi's header is J8, and was P1 on the first models.
	if (isPi && spelling.is({"j", "p"}, 2) && numbers[0] == (spelling.word == "j" ? 8 : 1))
		return pinByPosition(board, numbers[1]);
	if (spelling.is({"p"}, 2))
		return pinByPlace(board, fmt::format("P{}_{}", numbers[0], numbers[1]));
	if (spelling.is({"", "gpio"}, 2) && numbers[0] < board.soc->chips.size() &&
	    numbers[1] < kLinesPerChip)
		return pinByNumber(board, numbers[0] * kLinesPerChip + numbers[1]);
	return std::nullopt;
}

// A Pi's pins have three numberings, and a wrong guess would drive another wire.
InputError unknownPin(const Board &board, std::string_view name)
{
	const PinSpelling spelling(name);
	const bool isPi = board.header->knownByGpioNumber;

	std::string advice = isPi ? "a GPIO number from 0 to 27, or CHIP:LINE"
	                          : fmt::format("a name such as {}, or CHIP:LINE",
	                                        board.header->pins.back().name);
	if (isPi && spelling.is({"wpi", "wiringpi"}, 1))
		return InputError(
			"{} is a wiringPi number; write the one that 'gpio readall' shows "
			"under BCM",
			quote(name));
	if (isPi && spelling.is({"", "pin", "p", "d"}, 1)) {
		const unsigned number = spelling.numbers[0];
		const auto atPosition = pinByPosition(board, number);
		if (atPosition)
			advice = fmt::format("GPIO{} for pin {} of the header", atPosition->line,
			                     number);
		if (pinByNumber(board, number))
			return InputError(
				"{} is ambiguous; write {}GPIO{} for the GPIO of that number",
				quote(name), atPosition ? advice + ", or " : "", number);
	}
	return InputError("{} is not a GPIO on the header of --board {}; write {}", quote(name),
	                  board.name, advice);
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
	if (wire & wire::Data & ~needs.allowed)
		throw InputError(
			"an 8-bit bus has no {} wire; remove its pin, or give --bus-width 16",
			wireName(wire));
	if (!(wire & needs.allowed)) {
		std::vector<std::string> names;
		for (const Wire control : eachWire(needs.allowed & wire::Control & ~wire::Dir))
			names.push_back(wireName(control));
		throw InputError("this module has no {} wire; remove {}: its control wires are {}",
		                 wireName(wire), pinOption(wire), listOf(names, "and"));
	}

	return withOrigin(pinOption(wire), [&] { return parsePin(board, name); });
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

// Pins are compared by name, because two GPIOs may share a header pin.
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
	const size_t colon = name.rfind(':');
	if (colon != std::string_view::npos && lowerCase(name.substr(0, colon)) != "j8")
		return parseChipLine(board, name, colon);
	if (const auto pin = parseHeaderPin(board, name))
		return *pin;
	throw unknownPin(board, name);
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
