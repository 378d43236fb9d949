// SPDX-License-Identifier: MIT
// From colours to dots that are on or off. This finds where the picture has changed, and applies
// the mode there: auto_mono.h, or one pass of lane_passes.h.
#pragma once

#include <optional>

#include "config/render_options.h"
#include "image/picture.h"
#include "mono/auto_mono.h"
#include "mono/bitmap.h"
#include "mono/planes.h"
#include "simd/kernels.h"

namespace glcd {

class MonoConverter
{
public:
	MonoConverter(Size size, MonoMode mode, unsigned threshold);

	// Outside `changed`, the pixels are as they were at the last call. Inside, they may be too.
	// Returns where dots may have changed.
	Area convert(PixelRows pixels, const Area &changed);

	const Bitmap &dots() const { return dots_; }

private:
	using Masks = std::vector<BlockMask>; // one for each row

	void takeRow(const uint32_t *pixels, unsigned y, unsigned left, unsigned right);
	void measure(const uint32_t *pixels, unsigned y, unsigned left, unsigned right);
	void markEverything();
	Area packDots(const Masks &masks);

	const Kernels &kernels_ = fastestKernels();
	Size size_;
	MonoMode mode_;

	std::vector<uint32_t> pixels_; // as of the last call; none before the first
	Planes planes_;
	Bitmap dots_;
	std::optional<AutoMono> auto_;

	// The blocks that hold a change, and those that a pass may carry it into.
	Masks changed_;
	Masks near_;

	std::vector<uint8_t> hasGreys_; // for each row
	unsigned rowsWithGreys_ = 0;
};

} // namespace glcd
