// SPDX-License-Identifier: MIT
// Mono conversion from one image to another, in which a dot that is on is white.
#pragma once

#include <random>
#include <vector>

#include "mono/converter.h"

namespace glcd::test {

inline Image convertWith(MonoConverter &converter, const Image &image,
                         const Area &hint = kEverything)
{
	converter.convert({image.pixels.data(), image.size.width}, hint);
	Image result(image.size);
	for (unsigned y = 0; y < image.size.height; y++)
		for (unsigned x = 0; x < image.size.width; x++)
			result.at(x, y) = converter.dots().has(x, y) ? kWhite : kBlack;
	return result;
}

inline Image mono(const Image &image, MonoMode mode = RenderOptions().mono,
                  unsigned threshold = 128)
{
	MonoConverter converter(image.size, mode, threshold);
	return convertWith(converter, image);
}

// Returns what one converter in `auto` shows for each picture in turn.
inline std::vector<Image> monoStream(const std::vector<Image> &pictures)
{
	MonoConverter converter(pictures.at(0).size, MonoMode::Auto, 128);
	std::vector<Image> shown;
	shown.reserve(pictures.size());
	for (const Image &picture : pictures)
		shown.push_back(convertWith(converter, picture));
	return shown;
}

inline double shareChanged(const Image &one, const Image &other)
{
	double changed = 0;
	for (size_t at = 0; at < one.pixels.size(); at++)
		changed += one.pixels[at] != other.pixels[at] ? 1 : 0;
	return changed / double(one.pixels.size());
}

// A flash is a picture that changes more than half of the dots.
inline unsigned countFlashes(const std::vector<Image> &shown)
{
	unsigned flashes = 0;
	for (size_t at = 1; at < shown.size(); at++)
		flashes += shareChanged(shown[at - 1], shown[at]) > 0.5 ? 1 : 0;
	return flashes;
}

// The box has up to twelve pixels each way.
inline Area randomBox(std::mt19937 &random, Size size)
{
	const unsigned left = random() % size.width;
	const unsigned top = random() % size.height;
	return Area{left, top, left + 1 + unsigned(random() % 12),
	            top + 1 + unsigned(random() % 12)}
	        .within(size);
}

} // namespace glcd::test
