// SPDX-License-Identifier: MIT
#include "bus/wire.h"

#include <array>
#include <bit>

namespace glcd {

std::string wireName(Wire wire)
{
	static constexpr std::array controlNames{"dc",  "wr",  "rd",  "e",     "rw", "cs",
	                                         "cs1", "cs2", "cs3", "reset", "dir"};

	const int index = std::countr_zero(wire);
	if (wire & wire::Data)
		return 'd' + std::to_string(index);
	return controlNames.at(index - std::countr_zero(wire::Dc));
}

std::vector<Wire> eachWire(Wires wires)
{
	std::vector<Wire> list;
	for (; wires; wires &= wires - 1)
		list.push_back(wires & -wires);
	return list;
}

} // namespace glcd
