// SPDX-License-Identifier: MIT
#include "hardware/backlight_map.h"

#include "base/text.h"
#include "hardware/pin_map.h"

namespace glcd {

namespace {

using Kind = BacklightChannel::Kind;

BacklightChannel parsePwm(const Board &board, const std::string &name)
{
	if (const size_t colon = name.rfind(':'); colon != std::string::npos) {
		const auto channel = parseUnsigned(name.substr(colon + 1));
		if (!colon || !channel)
			throw InputError("{} is not valid; write pwm:DEVICE:CHANNEL, such as "
			                 "pwm:fe20c000.pwm:0",
			                 quote(name));
		return {.kind = Kind::Pwm, .device = name.substr(0, colon), .pwmChannel = *channel};
	}

	const Pin pin = parsePin(board, name);
	std::vector<std::string> capable;
	for (const PwmOutput &output : board.pwmOutputs) {
		capable.push_back(parsePin(board, std::to_string(output.gpio)).name);
		if (capable.back() == pin.name)
			return {Kind::Pwm, pin, std::string(output.device), output.channel};
	}
	throw InputError("{} has no PWM that we know of; use {}, or write pwm:DEVICE:CHANNEL",
	                 pin.name, listOf(capable));
}

BacklightChannel parseChannel(const Board &board, const std::string &name)
{
	const std::string rest = name.substr(name.find(':') + 1);
	if (lowerCase(name).starts_with("pwm:"))
		return parsePwm(board, rest);
	if (!lowerCase(name).starts_with("class:"))
		return {.kind = Kind::Gpio, .pin = parsePin(board, name)};

	if (rest.empty() || rest.find('/') != std::string::npos)
		throw InputError(
			"{} is not valid; write class: and a name from /sys/class/backlight",
			quote(name));
	return {.kind = Kind::Class, .device = rest};
}

bool collide(const BacklightChannel &a, const BacklightChannel &b)
{
	return (a.pin && b.pin && a.pin->name == b.pin->name) ||
	       (!a.device.empty() && a.device == b.device && a.pwmChannel == b.pwmChannel);
}

} // namespace

std::vector<BacklightChannel>
mapBacklight(const Board &board, const std::vector<std::string> &names, const PinMap &busPins)
{
	std::vector<BacklightChannel> channels;
	for (const std::string &name : names) {
		withOrigin("--backlight", [&] { channels.push_back(parseChannel(board, name)); });

		const BacklightChannel &added = channels.back();
		for (const auto &[wire, pin] : busPins)
			if (added.pin && added.pin->name == pin.name)
				throw pinUsedTwice(pin, wire, wire::Backlight);
		for (size_t i = 0; i + 1 < channels.size(); i++)
			if (collide(channels[i], added))
				throw InputError(
					"--backlight: {} and {} are the same output; move one",
					quote(names[i]), quote(name));
	}
	return channels;
}

} // namespace glcd
