// SPDX-License-Identifier: MIT
#include "setup/input_rules.h"

#include <algorithm>

#include <fmt/core.h>

#include "config/touch_options.h"

namespace glcd {

namespace {

// udev has no escape that every release knows, so any odd byte becomes a wildcard.
std::string asRulePattern(std::string text)
{
	std::ranges::replace_if(
		text,
		[](unsigned char byte) {
			return byte < ' ' || byte > '~' ||
		               std::string_view("\"\\*[]|$%").find(byte) != std::string_view::npos;
		},
		'?');
	return text;
}

constexpr std::string_view kEventDevice =
	R"(ACTION!="remove", SUBSYSTEM=="input", KERNEL=="event*")";

// gpio-keys and rotary-encoder give their devices the type BUS_HOST.
constexpr std::string_view kHostBusType = "0019";

std::string matchForDevice(const std::string &nameOrPath)
{
	constexpr std::string_view devices = "/dev/";
	const std::string pattern = asRulePattern(nameOrPath);
	if (!pattern.starts_with('/'))
		return fmt::format(R"(ATTRS{{name}}=="{}")", pattern);
	if (pattern.starts_with(devices) && !pattern.starts_with("/dev/input/event"))
		return fmt::format(R"(SYMLINK=="{}")", pattern.substr(devices.size()));
	return fmt::format(R"(ENV{{DEVNAME}}=="{}")", pattern);
}

std::string matchForTouchPanel(const TouchOptions &options)
{
	if (!options.isAuto())
		return matchForDevice(options.device);
	return fmt::format(R"(ATTRS{{capabilities/abs}}=="{}|{}", ATTRS{{id/bustype}}!="{}")",
	                   kResistiveAxes[0], kResistiveAxes[1], kUsbBusType);
}

} // namespace

// Even a wrong name or number gives away nothing but a touch screen.
std::string touchRules(const TouchOptions &options)
{
	return fmt::format(
		R"(# For "touch": written by glcdctl setup.
ACTION!="remove", SUBSYSTEM=="misc", KERNEL=="uinput", OWNER="glcdd"

# Others pass the raw device over, also while glcdd does not run.
{}, ENV{{ID_INPUT_TOUCHSCREEN}}=="1", \
	{}, \
	OWNER="glcdd", ENV{{LIBINPUT_IGNORE_DEVICE}}="1", ENV{{ID_INPUT}}="", ENV{{ID_INPUT_TOUCHSCREEN}}=""
)",
		kEventDevice, matchForTouchPanel(options));
}

std::string dashboardRules(std::string_view user, const std::string &device)
{
	std::string rules = fmt::format(
		R"(# For --dashboard: written by glcdctl setup. It lends buttons, encoders and the panels' touches.
{0}, ATTRS{{id/bustype}}=="{2}", \
	ENV{{ID_INPUT_KEYBOARD}}!="1", ENV{{ID_INPUT_TOUCHSCREEN}}!="1", OWNER="{1}"
{0}, ATTRS{{phys}}=="glcdd/*", OWNER="{1}"
)",
		kEventDevice, user, kHostBusType);
	if (!device.empty())
		rules += fmt::format("{}, {}, OWNER=\"{}\"\n", kEventDevice, matchForDevice(device),
		                     user);
	return rules;
}

} // namespace glcd
