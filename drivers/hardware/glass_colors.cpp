// SPDX-License-Identifier: MIT
// The datasheets only name the colours, so the values here were chosen by eye.
#include "hardware/glass_colors.h"

#include <map>

namespace glcd {

namespace {

struct LcdMode {
	Color daylight; // A clear part of the glass has this colour with the backlight off.
	Color filter;   // A dark part lets this much of the light through.
};

// A letter that we do not know, or one that --glass contradicts, gets the commonest of its kind.
LcdMode lcdModeOf(char letter, bool isPositive)
{
	if (!isPositive)
		return letter == 't' || letter == 'n' ? LcdMode{0x202020, 0x141418}
		                                      : LcdMode{0x242c48, 0x1838d8};
	if (letter == 'y')
		return {0x94a648, 0x283860};
	return letter == 'f' ? LcdMode{0xa4aaa2, 0x24242c} : LcdMode{0x9aa4a4, 0x30385c};
}

Color backlightColorOf(char letter)
{
	static const std::map<char, Color> colors{{'a', 0xffb020}, {'b', 0x60e0d0}, {'d', 0x60e060},
	                                          {'g', 0x60e060}, {'o', 0xff8020}, {'r', 0xff3020},
	                                          {'y', 0xb8dc20}};
	const auto found = colors.find(letter);
	return found == colors.end() ? 0xe4ecf8 : found->second;
}

Color filtered(Color light, Color filter)
{
	return GlassColors{kBlack, light}.of(filter);
}

} // namespace

GlassColors glassColorsOf(const Module &module, std::string_view name, bool isPositive,
                          const Lamp &lamp)
{
	const unsigned percent = !lamp.outputs ? 100 : lamp.isOn ? lamp.light.percent : 0;
	const Color level = rgb(1, 1, 1) * (percent * 255 / 100);
	const Color tint = lamp.outputs == 3 ? lamp.light.color : kWhite;
	if (!module.controller->layout({.size = module.size}).isMono())
		return {kBlack, filtered(level, tint)};

	const PartCode code = partCodeOf(module, name);
	const LcdMode mode = lcdModeOf(code.lcdMode, isPositive);
	const bool isLit = code.backlight != 'n' && tint != kBlack;
	const Color light = filtered(backlightColorOf(code.backlight), tint);
	const Color clear = GlassColors{mode.daylight, light}.of(isLit ? level : kBlack);
	const Color dark = filtered(clear, mode.filter);
	return isPositive ? GlassColors{clear, dark} : GlassColors{dark, clear};
}

} // namespace glcd
