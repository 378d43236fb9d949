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

	// The part of the canvas that a change to a picture of this size reaches.
	Area place(Size source, const Area &changed);

	// Draws that part. The top byte of each pixel is undefined.
	const Image &draw(const Picture &picture, const Area &part = kEverything);

private:
	using PixmanImage = Handle<pixman_image_t, pixman_image_unref>;

	void layOut(Size source);
	void wrapSource(const Picture &picture);

	Fit fit_;
	Size size_;
	Image canvas_; // made when it is first drawn on
	PixmanImage target_;

	Size source_;
	Size placed_;
	Size margin_;
	PixmanImage image_; // kept from picture to picture, since making it allocates
	Handle<pixman_fixed_t, std::free> filter_;
	int filterLength_ = 0;
};

} // namespace glcd
