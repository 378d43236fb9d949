// SPDX-License-Identifier: MIT
// The parameters of our overlays for a Raspberry Pi.

#include "setup/boot.h"
#include "setup/pi/family.h"

namespace glcd {

namespace {

// These are the numbers that brcm,function and brcm,pull use.
constexpr unsigned kAlt0 = 4;
constexpr unsigned kAlt5 = 2;
constexpr unsigned kPullDown = 1;

Overlay pullOverlay(const Hardware &hardware)
{
	// A parameter that is left out keeps its default, and would pull a pin that may not be
	// ours. So the wires that this panel lacks are put on DB0, where a pull does no harm.
	std::map<std::string, unsigned> pins;
	if (const auto spare = gpioNumber(*hardware.board, hardware.pins.at(wire::data(0))))
		for (const Wire wire : eachWire(wire::Control & ~wire::Cs1))
			pins[wireName(wire)] = *spare;
	for (const auto &[wire, pin] : hardware.pins)
		if (const auto gpio = gpioNumber(*hardware.board, pin);
		    gpio && wire & wire::Control)
			pins[wireName(wire == wire::Cs1 ? wire::Cs : wire)] = *gpio;
	if (!(hardware.bus.restLevels() & hardware.bus.selectWires()))
		pins["select_pull"] = kPullDown;
	return {"glcd-pi", pins};
}

} // namespace

std::vector<Overlay> PiFamily::overlays(const Hardware &hardware, bool /*usesPru*/) const
{
	Overlay pwm{"glcd-pi-pwm"};
	unsigned count = 0;
	for (const unsigned gpio : pwmPins(hardware)) {
		// The overlay has room for three pins. "pin" sets all three, so that none keeps its
		// default, and "pin2" and "pin3" then set the second and the third.
		count++;
		const std::string number = count == 1 ? "" : std::to_string(count);
		pwm.parameters["pin" + number] = gpio;
		pwm.parameters["func" + number] = gpio < 18 ? kAlt0 : kAlt5;
	}
	if (count == 0)
		return {pullOverlay(hardware)};
	return {pullOverlay(hardware), pwm};
}

} // namespace glcd
