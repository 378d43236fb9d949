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

// Rec. 601
constexpr unsigned brightness(Color color)
{
	return (77 * redOf(color) + 150 * greenOf(color) + 29 * blueOf(color)) >> 8;
}

// Sets one byte of `dots` for each pixel, to 1 for on or 0 for off.
void toMono(const Image &image, MonoMode mode, unsigned threshold, std::span<uint8_t> dots);

} // namespace glcd
