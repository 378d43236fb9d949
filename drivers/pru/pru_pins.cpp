// SPDX-License-Identifier: MIT
#include "pru/pru_pins.h"

#include <optional>

namespace glcd {

namespace {

// GPIO lines whose pads can instead be outputs of R30.
struct Outputs {
	unsigned gpioBank;
	unsigned firstLine;
	unsigned count;
	unsigned core;
	unsigned firstBit;
};

constexpr std::array<Outputs, 6> kOutputs{{
	{3, 14, 8, 0, 0},
	{1, 12, 2, 0, 14},
	{2, 6, 8, 1, 0},
	{2, 22, 4, 1, 8},
	{1, 30, 2, 1, 12},
	{1, 10, 2, 1, 14},
}};

struct R30Bit {
	unsigned core;
	unsigned bit;
};

std::optional<R30Bit> r30BitOf(const Pin &pin)
{
	for (const Outputs &outputs : kOutputs)
		if (pin.chip == kAm335x.chips.at(outputs.gpioBank) &&
		    pin.line >= outputs.firstLine && pin.line < outputs.firstLine + outputs.count)
			return R30Bit{outputs.core,
			              outputs.firstBit + pin.line - outputs.firstLine};
	return std::nullopt;
}

} // namespace

PruPins findPruPins(const BusConfig &config, const PinMap &pins)
{
	if (config.width != 8)
		throw InputError("16 data lines and their strobe do not fit one PRU's outputs; use "
		                 "--bus mmap, or --bus-width 8");

	PruPins result{.core = r30BitOf(pins.at(wire::data(0))).value_or(R30Bit{}).core};
	for (const Wire wire :
	     eachWire(wire::dataBus(8) | wire::Dc | config.protocol.writeStrobe())) {
		const auto output = r30BitOf(pins.at(wire));
		const bool isData = wire & wire::Data;
		if (!output || output->core != result.core || (output->bit < 8) != isData)
			throw InputError(
				"{} is not one of the outputs {} of PRU {}; move {}, or use "
				"--bus mmap",
				pins.at(wire).name, isData ? "0 to 7" : "8 to 15", result.core,
				pinOption(wire));
		result.r30.connect(wire, output->bit);
	}
	return result;
}

} // namespace glcd
