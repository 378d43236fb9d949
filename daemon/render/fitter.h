// SPDX-License-Identifier: MIT
// Brings a picture of any size and format onto a canvas of the panel's size.
#pragma once

#include <cstdlib>

#include "base/handle.h"
#include "base/image.h"
#include "render/picture.h"

namespace glcd {

enum class Fit {
	Scale, // the whole picture, centred, with its proportions kept
	Crop,  // its top left corner, dot for dot
};

class Fitter
{
public:
	Fitter(Size canvas, Fit fit);

	// Valid until the next call. The top byte of each pixel is undefined.
	const Image &draw(const Picture &picture);

private:
	using PixmanImage = Handle<pixman_image_t, pixman_image_unref>;

	void layOut(Size source);
	void applyScaling(pixman_image_t *image) const;

	Fit fit_;
	Image canvas_;
	PixmanImage target_;

	Size source_;
	Size placed_;
	Handle<pixman_fixed_t, std::free> filter_;
	int filterLength_ = 0;
};

} // namespace glcd
