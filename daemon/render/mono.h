// SPDX-License-Identifier: MIT
// From colours to dots that are on or off. A dot depends only on the pixels
// near it, so a still picture stays still and a small change stays small.
#pragma once

#include <span>

#include "base/image.h"

namespace glcd {

enum class MonoMode {
	Text,      // every console colour is legible, on black and on other colours
	Threshold, // on from a given brightness
	Dither,    // ordered, for photographs and video
};

class MonoConverter
{
public:
	MonoConverter(Size size, MonoMode mode, unsigned threshold);

	// Returns where dots may have changed.
	Area convert(const Image &image, const Area &changed);

	// One byte for each pixel: 1 for on or 0 for off.
	std::span<const uint8_t> dots() const { return dots_; }

private:
	template<typename Predicate>
	bool anyNear(unsigned x, unsigned y, unsigned reach, Predicate matches) const;
	bool textDot(unsigned x, unsigned y) const;
	void convertRow(unsigned y, unsigned left, unsigned right);

	Size size_;
	MonoMode mode_;
	unsigned threshold_;
	std::vector<uint8_t> brightness_;
	std::vector<uint8_t> peak_; // the strongest channel
	std::vector<uint8_t> dots_;
};

} // namespace glcd
