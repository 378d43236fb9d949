// SPDX-License-Identifier: MIT
#include "text/color_codes.h"

#include <array>
#include <span>

#include "base/text.h"

namespace glcd {

namespace {

// These are lighter than the console's, whose blue and red are hard to read on a small TFT.
constexpr std::array<Color, 16> kTerminalColors{
	0x000000, 0xe03030, 0x00cd00, 0xcdcd00, 0x4060ff, 0xcd00cd, 0x00cdcd, 0xe5e5e5,
	0x7f7f7f, 0xff5555, 0x55ff55, 0xffff55, 0x8090ff, 0xff55ff, 0x55ffff, 0xffffff,
};

// xterm's 256 colours are sixteen with names, a cube of six levels, and a ramp of greys.
Color indexedColor(unsigned index)
{
	if (index < kTerminalColors.size())
		return kTerminalColors[index];
	if (index >= 232)
		return (8 + 10 * (index - 232)) * 0x010101;
	const auto level = [](unsigned step) { return step ? 55 + 40 * step : 0; };
	index -= 16;
	return rgb(level(index / 36), level(index / 6 % 6), level(index % 6));
}

// A long colour is either "5;INDEX" or "2;RED;GREEN;BLUE".
std::optional<Color> takeLongColor(std::span<const unsigned> &codes)
{
	const std::span<const unsigned> all = codes;
	const size_t length = !all.empty() && all[0] == 5 ? 2 : 4;
	codes = all.subspan(std::min(length, all.size()));
	if (all.size() < length)
		return std::nullopt;
	return length == 2 ? indexedColor(all[1]) : rgb(all[1], all[2], all[3]);
}

void applyCodes(TextStyle &style, std::span<const unsigned> codes)
{
	while (!codes.empty()) {
		const unsigned code = codes.front();
		codes = codes.subspan(1);

		const unsigned tens = code / 10;
		const unsigned units = code % 10;
		std::optional<Color> &color = tens == 3 || tens == 9 ? style.ink : style.paper;
		if (code == 0)
			style = {};
		else if (code == 7 || code == 27)
			style.reversed = code == 7;
		else if (code == 38 || code == 48)
			color = takeLongColor(codes);
		else if (code == 58) // the colour of an underline
			takeLongColor(codes);
		else if (code == 39 || code == 49)
			color.reset();
		else if (tens == 3 || tens == 4)
			color = kTerminalColors[units];
		else if ((tens == 9 || tens == 10) && units < 8)
			color = kTerminalColors[8 + units];
	}
}

} // namespace

TextStyle afterColorCode(TextStyle style, std::string_view parameters)
{
	std::vector<unsigned> codes;
	for (size_t start = 0; start <= parameters.size();) {
		const size_t end = std::min(parameters.find(';', start), parameters.size());
		const std::vector<std::string> parts =
			split(parameters.substr(start, end - start), ":");
		start = end + 1;

		// Only a colour's parts are codes. The 0 of "4:0" would otherwise reset the style.
		if (parts.empty())
			codes.push_back(0);
		else if (parts.size() == 1 || parts[0] == "38" || parts[0] == "48")
			for (const std::string &part : parts)
				codes.push_back(std::min(parseUnsigned(part).value_or(255), 255U));
	}
	applyCodes(style, codes);
	return style;
}

} // namespace glcd
