// SPDX-License-Identifier: MIT
// Shrinks a large picture while it is decoded, so that it is never in memory whole.
#pragma once

#include <array>

#include "base/image.h"

namespace glcd {

// This leaves several pixels for each dot of any panel, which is enough to find thin lines and the
// grid of a QR code.
constexpr unsigned kMostPixels = 2048 * 1536;

// Returns the factor by which each side must shrink to keep within that.
unsigned reductionFor(Size size);

Size reducedSize(Size size, unsigned factor);

// Takes each pixel once, in any order, and averages squares of them.
class Reducer
{
public:
	explicit Reducer(Size size);

	// The pixels belong in row y at `left`, `left + step` and so on, up to its end.
	void add(const Color *pixels, unsigned y, unsigned left = 0, unsigned step = 1);

	Image finish();

private:
	// The sums are of alpha, and of red, green and blue multiplied by it, so that hidden
	// colours do not show.
	using Sums = std::array<uint16_t, 4>;

	Size size_;
	unsigned factor_;
	Image image_;
	std::vector<Sums> sums_; // empty if the picture keeps its size
};

} // namespace glcd
