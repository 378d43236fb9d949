// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>

namespace glcd {

using namespace std::chrono_literals;

using Duration = std::chrono::nanoseconds;
using Clock = std::chrono::steady_clock;

struct Size {
	unsigned width = 0;
	unsigned height = 0;

	unsigned area() const { return width * height; }
	bool operator==(const Size &) const = default;
};

// No picture or framebuffer may be wider or taller.
constexpr unsigned kMaxPictureSide = 8192;

constexpr unsigned divideUp(unsigned value, unsigned divisor)
{
	return (value + divisor - 1) / divisor;
}

constexpr unsigned roundUp(unsigned value, unsigned step)
{
	return divideUp(value, step) * step;
}

} // namespace glcd
