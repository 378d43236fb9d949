// SPDX-License-Identifier: MIT
// A colour as its luma and hue, and how far apart two colours look.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>

namespace glcd {

// Blueness and redness are that channel less luma, at a quarter of the scale and 128 for a grey.
struct Yuv {
	uint8_t luma = 0;
	uint8_t blueness = 128;
	uint8_t redness = 128;

	bool operator==(const Yuv &) const = default;
};

// Two colours with less contrast are the same, but for the shading of a widget or a JPEG's noise.
constexpr unsigned kSameColor = 12;

// Returns the length of a vector, to within 7%.
inline unsigned roughLength(int one, int other)
{
	const auto [less, more] = std::minmax({std::abs(one), std::abs(other)});
	return more + less * 3 / 8;
}

// Contrasts are on luma's scale, where black and white are 255 apart.
inline unsigned hueContrast(Yuv one, Yuv other)
{
	const int blue = one.blueness - other.blueness;
	const int red = one.redness - other.redness;
	return roughLength(9 * blue, 11 * red) / 4;
}

inline unsigned contrast(Yuv one, Yuv other)
{
	return roughLength(one.luma - other.luma, int(hueContrast(one, other)));
}

inline unsigned saturation(Yuv color)
{
	return hueContrast(color, Yuv());
}

} // namespace glcd
