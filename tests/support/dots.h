// SPDX-License-Identifier: MIT
// Mono conversion from one image to another, in which a dot that is on is white.
#pragma once

#include <random>

#include "mono/converter.h"

namespace glcd::test {

inline Image convertWith(MonoConverter &converter, const Image &image,
                         const Area &hint = kEverything)
{
	converter.convert({image.pixels.data(), image.size.width}, hint);
	Image result(image.size);
	for (unsigned y = 0; y < image.size.height; y++)
		for (unsigned x = 0; x < image.size.width; x++)
			result.at(x, y) = converter.dots().isOn(x, y) ? kWhite : kBlack;
	return result;
}

inline Image mono(const Image &image, MonoMode mode = RenderOptions().mono,
                  unsigned threshold = 128)
{
	MonoConverter converter(image.size, mode, threshold);
	return convertWith(converter, image);
}

// Up to twelve pixels each way.
inline Area randomBox(std::mt19937 &random, Size size)
{
	const unsigned left = random() % size.width;
	const unsigned top = random() % size.height;
	return Area{left, top, left + 1 + unsigned(random() % 12),
	            top + 1 + unsigned(random() % 12)}
	        .within(size);
}

} // namespace glcd::test
