// SPDX-License-Identifier: MIT
// How a Linux framebuffer stores its pixels.
#pragma once

#include <array>
#include <linux/fb.h>
#include <span>

#include "base/image.h"
#include "image/picture.h"

namespace glcd {

struct FbMode {
	fb_var_screeninfo var;
	fb_fix_screeninfo fix;
	std::array<Color, 256> palette; // It counts only if usesPalette().

	bool usesPalette() const;
	size_t stride() const;

	// Says why we cannot read this mode, and is empty if we can.
	std::string obstacle() const;
};

// `rows` are the visible rows, whole and one stride apart.
void decodeFbPixels(const FbMode &mode, std::span<const uint8_t> rows, Picture &picture);

} // namespace glcd
