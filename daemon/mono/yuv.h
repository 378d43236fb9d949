// SPDX-License-Identifier: MIT
// A colour as the planes of mono conversion hold it.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>

#include "base/image.h"

namespace glcd {

struct Yuv {
	uint8_t luma = 0;
	uint8_t blueness = 128;
	uint8_t redness = 128;

	bool operator==(const Yuv &) const = default;
};

constexpr Yuv yuvOf(Color color)
{
	const unsigned luma = brightness(color);
	return {uint8_t(luma), uint8_t((512 + blueOf(color) - luma) / 4),
	        uint8_t((512 + redOf(color) - luma) / 4)};
}

// The Linux console's sixteen.
inline constexpr std::array<Yuv, 16> kConsoleColors = [] {
	std::array<Yuv, 16> colors;
	for (unsigned at = 0; at < colors.size(); at++) {
		const Color color =
			rgb(at & 1, at >> 1 & 1, at >> 2 & 1) * 0xaa + at / 8 * 0x555555;
		colors[at] = yuvOf(color == 0xaaaa00 ? 0xaa5500 : color);
	}
	return colors;
}();

inline bool isConsoleColor(Yuv color)
{
	return std::ranges::find(kConsoleColors, color) != kConsoleColors.end();
}

// The length of a vector, to within 7%.
inline unsigned roughLength(int one, int other)
{
	const auto [less, more] = std::minmax({std::abs(one), std::abs(other)});
	return more + less * 3 / 8;
}

// Both are on luma's scale, where black and white are 255 apart.
inline unsigned hueContrast(Yuv one, Yuv other)
{
	return roughLength((one.blueness - other.blueness) * 9,
	                   (one.redness - other.redness) * 11) /
	       4;
}

inline unsigned contrast(Yuv one, Yuv other)
{
	return roughLength(one.luma - other.luma, int(hueContrast(one, other)));
}

} // namespace glcd
