// SPDX-License-Identifier: MIT
// Dots, one bit each, with the leftmost of each byte in its lowest bit.
#pragma once

#include <cstdint>
#include <vector>

#include "base/units.h"

namespace glcd {

// It is padded to whole blocks of 8x8 dots, and a byte before or after a row may be read.
class Bitmap
{
public:
	explicit Bitmap(Size size)
		: pitch_(divideUp(size.width, 8)), bytes_(pitch_ * roundUp(size.height, 8) + 2)
	{}

	size_t pitch() const { return pitch_; }
	uint8_t *row(unsigned y) { return &bytes_[1 + y * pitch_]; }
	const uint8_t *row(unsigned y) const { return &bytes_[1 + y * pitch_]; }
	bool isOn(unsigned x, unsigned y) const { return row(y)[x / 8] >> x % 8 & 1; }

private:
	size_t pitch_;
	std::vector<uint8_t> bytes_;
};

} // namespace glcd
