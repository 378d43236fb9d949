// SPDX-License-Identifier: MIT
#include "render/mono.h"

#include <algorithm>

namespace glcd {

namespace {

// Below the console's darkest colour, the grey 555555h. It applies to the
// strongest channel, since by brightness dark blue is almost black.
constexpr unsigned kLitLevel = 64;

// Between two lit colours, this much less brightness makes one the dark side...
constexpr unsigned kContrast = 32;
// ...for this many dots around the brighter one.
constexpr unsigned kContrastReach = 2;

bool isLit(Color color)
{
	return std::max({redOf(color), greenOf(color), blueOf(color)}) >= kLitLevel;
}

template<typename Predicate>
bool anyNear(const Image &image, unsigned x, unsigned y, unsigned reach, Predicate matches)
{
	const unsigned right = std::min(x + reach, image.size.width - 1);
	const unsigned bottom = std::min(y + reach, image.size.height - 1);
	for (unsigned row = y - std::min(y, reach); row <= bottom; row++)
		for (unsigned column = x - std::min(x, reach); column <= right; column++)
			if (matches(image.at(column, row)))
				return true;
	return false;
}

// Whatever is not black is on. That alone would turn white text on blue into a
// solid bar, so away from black the darker of two colours gives way.
bool textDot(const Image &image, unsigned x, unsigned y)
{
	const Color color = image.at(x, y);
	if (!isLit(color))
		return false;

	const unsigned brighter = brightness(color) + kContrast;
	return brighter > 255 || anyNear(image, x, y, 1, [](Color near) { return !isLit(near); }) ||
	       !anyNear(image, x, y, kContrastReach,
	                [brighter](Color near) { return brightness(near) >= brighter; });
}

// The 8x8 Bayer matrix, spread over 2 to 254 so that black and white stay solid.
unsigned ditherThreshold(unsigned x, unsigned y)
{
	unsigned rank = 0;
	for (unsigned bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return rank * 4 + 2;
}

} // namespace

void toMono(const Image &image, MonoMode mode, unsigned threshold, std::span<uint8_t> dots)
{
	auto dot = dots.begin();
	for (unsigned y = 0; y < image.size.height; y++) {
		for (unsigned x = 0; x < image.size.width; x++) {
			if (mode == MonoMode::Dither)
				threshold = ditherThreshold(x, y);
			const bool on = mode == MonoMode::Text
			                        ? textDot(image, x, y)
			                        : brightness(image.at(x, y)) >= threshold;
			*dot++ = on ? 1 : 0;
		}
	}
}

} // namespace glcd
