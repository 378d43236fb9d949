// SPDX-License-Identifier: MIT
// A camera stores a photograph as its sensor saw it, and says in one Exif tag which way is up.
#pragma once

#include <string_view>

#include "base/image.h"

namespace glcd {

// JPEG puts this before the data, and so do some writers of other formats.
constexpr std::string_view kExifSignature{"Exif\0\0", 6};

// The orientation is from 1 to 8. It is 1 if the tag is missing or damaged, since the picture is
// still of use.
unsigned exifOrientation(std::string_view exif);

Image upright(Image stored, unsigned orientation);

} // namespace glcd
