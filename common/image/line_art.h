// SPDX-License-Identifier: MIT
// Pictures of two tones, such as QR codes, logos and drawings. Smooth scaling and dithering suit
// a photograph, but they fray these.
#pragma once

#include <optional>

#include "image/survey.h"

namespace glcd {

// The picture on a black canvas, with each of its squares the same whole number of dots wide.
// Nothing if it is not made of squares, or of too many.
std::optional<Image> scaleByWholeNumber(const Image &image, const Tones &tones, Size canvas);

// Makes a scaled picture black and white. A line that has become thinner than a dot stays.
Image sharpen(const Image &image, const Tones &tones);

} // namespace glcd
