// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <string>

#include "base/error.h"
#include "bus/wire.h"

namespace glcd {

struct Pin {
	std::string chip; // a label or an address; chip numbers change between boots
	unsigned line = 0;
	std::string name; // for people: "GPIO17 (pin 11)", "P9_31"
};

using PinMap = std::map<Wire, Pin>;

// Names the option that sets a wire's pin, for messages.
inline std::string pinOption(Wire wire)
{
	if (wire == wire::Backlight)
		return "--backlight";
	return wire & wire::Data ? wireName(wire) + " of --pin-data" : "--pin-" + wireName(wire);
}

inline InputError pinUsedTwice(const Pin &pin, Wire first, Wire second)
{
	return InputError("{} is used twice, for {} and for {}; move one of them to a free pin",
	                  pin.name, pinOption(first), pinOption(second));
}

} // namespace glcd
