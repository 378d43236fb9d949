// SPDX-License-Identifier: MIT
// The decoders behind decodePicture(). Each throws an InputError for a damaged file.
#pragma once

#include "image/animation.h"

namespace glcd {

Image decodePng(PictureFile &file);
Image decodeJpeg(PictureFile &file);
Image decodeBmp(PictureFile &file);

bool isWebp(PictureFile &file);
Image decodeStillWebp(PictureFile &file);

// Returns null if the WebP is a still.
std::unique_ptr<Animation> openWebpAnimation(PictureFile &file);

bool looksLikeXbm(PictureFile &file);
Image decodeXbm(PictureFile &file);

} // namespace glcd
