// SPDX-License-Identifier: MIT
#include "sim/faults.h"

#include <bit>
#include <map>

#include "base/error.h"
#include "base/text.h"

namespace glcd::sim {

namespace {

using Kind = WireFault::Kind;

Wires withLevel(Wires levels, Wires wires, bool high)
{
	return high ? levels | wires : levels & ~wires;
}

Wire parseWire(const std::string &name)
{
	for (const Wire wire : eachWire((wire::Data | wire::Control) & ~wire::Dir))
		if (wireName(wire) == name)
			return wire;
	throw InputError(
		"{} is not a wire; use d0 to d15, dc, wr, rd, e, rw, cs, cs1 to cs3 or reset",
		quote(name));
}

Wires parsePair(const std::string &first, const std::string &second)
{
	if (first == second)
		throw InputError("{} is named twice; give two wires", quote(first));
	return parseWire(first) | parseWire(second);
}

unsigned parseAmount(const std::string &text, unsigned least, unsigned most)
{
	const auto amount = parseUnsigned(text);
	if (!amount || *amount < least || *amount > most)
		throw InputError("{} is not valid; use a whole number from {} to {}", quote(text),
		                 least, most);
	return *amount;
}

} // namespace

Wires WireFault::toModule(Wires levels) const
{
	const bool differ = std::has_single_bit(levels & wires);
	if (kind == Kind::Swapped)
		return differ ? levels ^ wires : levels;
	if (kind == Kind::Shorted)
		return differ ? levels & ~wires : levels;
	return withLevel(levels, wires, high);
}

Wires WireFault::toBoard(Wires levels, Wires floating) const
{
	return kind == Kind::Open ? withLevel(levels, wires, floating & wires) : toModule(levels);
}

void Faults::add(std::string_view text)
{
	static const std::map<std::string, bool Faults::*> switches{
		{"contrast", &Faults::noContrast},
		{"line-end", &Faults::losesBytesAtLineEnd},
		{"ignores-89h", &Faults::ignoresXorMode},
		{"ignores-scroll", &Faults::ignoresScroll},
		{"font-pin", &Faults::otherFont},
		{"select-level", &Faults::otherSelectLevel},
		{"color-order", &Faults::otherColorOrder},
		{"inversion", &Faults::otherInversion},
		{"ili9340", &Faults::isIli9340},
	};

	const std::vector<std::string> words = split(lowerCase(text), ":");
	const auto is = [&words](std::string_view name, size_t operands) {
		return words.size() == operands + 1 && words[0] == name;
	};

	if (words.size() == 1 && switches.contains(words[0]))
		this->*switches.at(words[0]) = true;
	else if (is("low", 1) || is("high", 1))
		wiring.push_back({Kind::Stuck, parseWire(words[1]), words[0] == "high"});
	else if (is("open", 1))
		wiring.push_back({Kind::Open, parseWire(words[1]), true});
	else if (is("swap", 2))
		wiring.push_back({Kind::Swapped, parsePair(words[1], words[2])});
	else if (is("short", 2))
		wiring.push_back({Kind::Shorted, parsePair(words[1], words[2])});
	else if (is("busy", 1))
		busyPercent = parseAmount(words[1], 10, 800);
	else if (is("edges", 1))
		slowEdges = Duration(parseAmount(words[1], 1, 2000));
	else if (is("ram", 1))
		ram = parseAmount(words[1], 256, 65536);
	else if (is("offset", 2))
		offset = {parseAmount(words[1], 0, 480), parseAmount(words[2], 0, 480)};
	else
		throw InputError(
			"{} is not a fault; use low:WIRE, high:WIRE, open:WIRE, "
			"swap:WIRE:WIRE, short:WIRE:WIRE, busy:PERCENT, edges:NS, ram:BYTES, "
			"offset:X:Y, contrast, font-pin, select-level, color-order, inversion, "
			"ili9340, line-end, ignores-89h or ignores-scroll",
			quote(text));
}

Wires Faults::wires() const
{
	Wires named = 0;
	for (const WireFault &fault : wiring)
		named |= fault.wires;
	return named;
}

} // namespace glcd::sim
