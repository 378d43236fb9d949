// SPDX-License-Identifier: MIT
// Pictures for tests. Nothing here uses the product's own conversions.
#pragma once

#include <array>
#include <optional>
#include <random>
#include <string>

#include <gtest/gtest.h>

#include "base/image.h"
#include "image/picture.h"

namespace glcd::test {

// The Linux console's colours are in the order of its escape codes.
constexpr std::array<Color, 16> kConsoleColors{
	0x000000, 0xaa0000, 0x00aa00, 0xaa5500, 0x0000aa, 0xaa00aa, 0x00aaaa, 0xaaaaaa,
	0x555555, 0xff5555, 0x55ff55, 0xffff55, 0x5555ff, 0xff55ff, 0x55ffff, 0xffffff,
};

testing::AssertionResult sameImage(const Image &actual, const Image &expected);

// This reads only P4 and 8-bit P6, with plain headers.
std::vector<Image> parseNetpbm(const std::string &stream);
std::string toPpm(const Image &image);
std::optional<Image> readPng(const std::string &path);

template<typename Function>
Image mapColors(Image image, Function function)
{
	for (Color &color : image.pixels)
		color = function(color);
	return image;
}

Image rotated(Image image, unsigned degreesClockwise);
// Rows past the bottom wrap round to the top.
Image windowOf(const Image &whole, unsigned left, unsigned top, Size size);
void fill(Image &image, unsigned left, unsigned top, Size size, Color color);

// The colour that the WF28E shows for this one, and that of a TFT which treats greys like the rest.
Color asRgb565(Color color);
Color asPlainRgb565(Color color);
Color asRgb666(Color color);

// Seeded frames with the kinds of change that screens have, in colours that the panel can show.
class RandomFrames
{
public:
	RandomFrames(Size size, bool mono, unsigned seed);

	const Image &next();

private:
	unsigned below(unsigned limit) { return random_() % limit; }
	Color color();

	std::mt19937 random_;
	bool mono_;
	Image image_;
	unsigned count_ = 0;
};

} // namespace glcd::test
