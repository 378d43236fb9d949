// SPDX-License-Identifier: MIT
// Turns colours into dots in any of the modes, and works only where the picture has changed.
// README.md has the design.
#pragma once

#include <optional>

#include "config/render_options.h"
#include "image/picture.h"
#include "mono/auto_mono.h"

namespace glcd {

class MonoConverter
{
public:
	MonoConverter(Size size, MonoMode mode, unsigned threshold);

	// Outside `changed`, the pixels are as they were at the last call. Inside, they may be too.
	// Returns where dots may have changed.
	Area convert(PixelRows pixels, const Area &changed);

	const Mask &dots() const { return dots_; }

private:
	void takeRow(const uint32_t *pixels, unsigned y, unsigned left, unsigned right);
	void measure(const uint32_t *pixels, unsigned y, unsigned left, unsigned right);
	void markEverything();
	Area applyPass(MonoPass pass, const Blocks &blocks);

	const Kernels &kernels_ = fastestKernels();
	const MonoPasses &passes_ = passesFor(kernels_);
	Size size_;
	MonoMode mode_;

	std::vector<uint32_t> pixels_; // as of the last call; none before the first
	Planes planes_;
	Mask dots_;
	std::optional<AutoMono> auto_;

	// These are the blocks that hold a change, and those that a pass may carry it into.
	Blocks changed_;
	Blocks near_;

	std::vector<uint8_t> hasGreys_; // for each row
	unsigned rowsWithGreys_ = 0;
};

} // namespace glcd
