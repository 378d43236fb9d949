// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/units.h"

namespace glcd {

// 0x00RRGGBB
using Color = uint32_t;

constexpr Color kBlack = 0x000000;
constexpr Color kWhite = 0xffffff;

constexpr Color rgb(unsigned red, unsigned green, unsigned blue)
{
	return red << 16 | green << 8 | blue;
}

constexpr unsigned redOf(Color color)
{
	return color >> 16 & 0xff;
}

constexpr unsigned greenOf(Color color)
{
	return color >> 8 & 0xff;
}

constexpr unsigned blueOf(Color color)
{
	return color & 0xff;
}

// Rec. 601
constexpr unsigned brightness(Color color)
{
	return (77 * redOf(color) + 150 * greenOf(color) + 29 * blueOf(color)) >> 8;
}

struct Image {
	Size size;
	std::vector<Color> pixels;

	Image() = default;
	explicit Image(Size dimensions, Color fill = kBlack)
		: size(dimensions), pixels(dimensions.area(), fill)
	{}

	Color &at(unsigned x, unsigned y) { return pixels[y * size.width + x]; }
	Color at(unsigned x, unsigned y) const { return pixels[y * size.width + x]; }
	bool operator==(const Image &) const = default;
};

// Both leave out what lies beyond the image.
void fillArea(Image &image, const Area &area, Color color);
void paste(Image &image, const Image &part, unsigned left, unsigned top);

// Red, green and blue bytes, row by row.
std::string rgbBytes(const Image &image);
Image fromRgbBytes(Size size, const uint8_t *bytes);

std::string encodePng(const Image &image);

} // namespace glcd
