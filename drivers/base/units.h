// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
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

// Right and bottom are exclusive.
struct Area {
	unsigned left = 0;
	unsigned top = 0;
	unsigned right = 0;
	unsigned bottom = 0;

	unsigned width() const { return right - left; }
	unsigned height() const { return bottom - top; }
	Size size() const { return {width(), height()}; }
	bool isEmpty() const { return left >= right || top >= bottom; }
	bool operator==(const Area &) const = default;

	bool contains(const Area &other) const { return unitedWith(other) == *this; }
	bool contains(unsigned x, unsigned y) const
	{
		return x >= left && x < right && y >= top && y < bottom;
	}

	Area unitedWith(const Area &other) const
	{
		return {std::min(left, other.left), std::min(top, other.top),
		        std::max(right, other.right), std::max(bottom, other.bottom)};
	}

	// An empty area adds nothing to the result.
	Area joinedWith(const Area &other) const
	{
		if (isEmpty())
			return other.isEmpty() ? Area() : other;
		return other.isEmpty() ? *this : unitedWith(other);
	}

	Area within(Size size) const
	{
		return {std::min(left, size.width), std::min(top, size.height),
		        std::min(right, size.width), std::min(bottom, size.height)};
	}

	Area grownBy(unsigned margin) const
	{
		return {left - std::min(left, margin), top - std::min(top, margin), right + margin,
		        bottom + margin};
	}

	// No side passes the middle.
	Area shrunkBy(unsigned across, unsigned down) const
	{
		across = std::min(across, width() / 2);
		down = std::min(down, height() / 2);
		return {left + across, top + down, right - across, bottom - down};
	}
};

constexpr Area kEverything{0, 0, kMaxPictureSide, kMaxPictureSide};

constexpr unsigned divideUp(unsigned value, unsigned divisor)
{
	return (value + divisor - 1) / divisor;
}

constexpr unsigned roundUp(unsigned value, unsigned step)
{
	return divideUp(value, step) * step;
}

} // namespace glcd
