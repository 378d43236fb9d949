// SPDX-License-Identifier: MIT
// Decodes the picture files that people have: PNG, JPEG, GIF, WebP, BMP, XBM and netpbm.
#pragma once

#include "base/image.h"
#include "image/picture_file.h"

namespace glcd {

constexpr Color kOpaque = 0xff000000;

constexpr unsigned alphaOf(Color color)
{
	return color >> 24;
}

// The image is upright, and has alpha in the top byte, not premultiplied. A picture of more than
// three megapixels is reduced. The format is told by the content, and an animation gives
// its first frame.
Image decodePicture(PictureFile file);

// "-" is standard input.
Image readPicture(const std::string &path);

} // namespace glcd
