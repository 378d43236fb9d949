// SPDX-License-Identifier: MIT
#include "render/mono.h"

#include <algorithm>
#include <array>

#include "vector/kernels.h"

namespace glcd {

namespace {

// Below the console's darkest colour, the grey 555555h. It applies to the
// strongest channel, since by brightness dark blue is almost black.
constexpr unsigned kLitLevel = 64;

// Between two lit colours, this much less brightness makes one the dark side...
constexpr unsigned kContrast = 32;
// ...for this many dots around the brighter one.
constexpr unsigned kContrastReach = 2;

// The 8x8 Bayer matrix, spread over 2 to 254 so that black and white stay solid.
constexpr unsigned kDitherSide = 8;

unsigned ditherThreshold(unsigned x, unsigned y)
{
	unsigned rank = 0;
	for (unsigned bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return rank * 4 + 2;
}

} // namespace

MonoConverter::MonoConverter(Size size, MonoMode mode, unsigned threshold)
	: size_(size), mode_(mode), threshold_(threshold), brightness_(size.area()),
	  peak_(size.area()), dots_(size.area())
{}

Area MonoConverter::convert(const Image &image, const Area &changed)
{
	for (unsigned y = changed.top; y < changed.bottom; y++) {
		const size_t first = size_t{y} * size_.width + changed.left;
		fastestKernels().measure(&image.pixels[first], changed.width(), &brightness_[first],
		                         &peak_[first]);
	}

	const Area reached =
		changed.grownBy(mode_ == MonoMode::Text ? kContrastReach : 0).within(size_);
	for (unsigned y = reached.top; y < reached.bottom; y++)
		convertRow(y, reached.left, reached.right);
	return reached;
}

void MonoConverter::convertRow(unsigned y, unsigned left, unsigned right)
{
	uint8_t *dots = &dots_[size_t{y} * size_.width];
	if (mode_ == MonoMode::Text) {
		for (unsigned x = left; x < right; x++)
			dots[x] = textDot(x, y);
		return;
	}

	std::array<unsigned, kDitherSide> thresholds{};
	for (unsigned x = 0; x < kDitherSide; x++)
		thresholds[x] = mode_ == MonoMode::Dither ? ditherThreshold(x, y) : threshold_;

	const uint8_t *brightness = &brightness_[size_t{y} * size_.width];
	for (unsigned x = left; x < right; x++)
		dots[x] = brightness[x] >= thresholds[x % kDitherSide];
}

template<typename Predicate>
bool MonoConverter::anyNear(unsigned x, unsigned y, unsigned reach, Predicate matches) const
{
	const Area near = Area{x, y, x + 1, y + 1}.grownBy(reach).within(size_);
	for (unsigned row = near.top; row < near.bottom; row++)
		for (unsigned column = near.left; column < near.right; column++)
			if (matches(row * size_.width + column))
				return true;
	return false;
}

// Whatever is not black is on. That alone would turn white text on blue into a
// solid bar, so away from black the darker of two colours gives way.
bool MonoConverter::textDot(unsigned x, unsigned y) const
{
	const auto isBlack = [this](unsigned index) { return peak_[index] < kLitLevel; };
	const unsigned index = y * size_.width + x;
	if (isBlack(index))
		return false;

	const unsigned brighter = brightness_[index] + kContrast;
	return brighter > 255 || anyNear(x, y, 1, isBlack) ||
	       !anyNear(x, y, kContrastReach,
	                [&](unsigned near) { return brightness_[near] >= brighter; });
}

} // namespace glcd
