// SPDX-License-Identifier: MIT
// Brings a picture of any size and format onto a canvas of the panel's size.
#pragma once

#include "base/handle.h"
#include "base/image.h"
#include "image/box_filter.h"
#include "image/picture.h"

namespace glcd {

enum class Fit {
	Scale, // the whole picture, centred, with its proportions kept
	Crop,  // its top left corner, dot for dot
};

// Returns the largest size within the canvas that has the proportions of the source.
Size scaleToFit(Size source, Size canvas);

class Fitter
{
public:
	Fitter(Size canvas, Fit fit);

	// Returns the part of the canvas that a change to a picture of this size reaches.
	Area place(Size source, const Area &changed);

	// Draws only that part of the canvas. The top byte of each pixel is undefined.
	const Image &draw(const Picture &picture, const Area &part = kEverything);

	// This is like draw(), but does not copy a picture that needs no change.
	PixelRows pixelsOf(const Picture &picture, const Area &part);

private:
	using PixmanImage = Handle<pixman_image_t, pixman_image_unref>;

	void layOut(Size source);
	void convert(const Picture &picture, const Area &part, const PixmanImage &target,
	             Size offset);
	PixelRows bandOf(const Picture &picture, const Area &part);
	void scale(const Picture &picture, const Area &dots);

	Fit fit_;
	Size size_;
	Image canvas_; // made when it is first drawn on
	PixmanImage canvasImage_;

	Size source_;
	Size placed_;
	Size margin_;
	PixmanImage sourceImage_; // kept from picture to picture, since making it allocates

	// Scaling converts the rows under one row of dots to XRGB8888, and then blends them.
	BoxFilter across_;
	BoxFilter down_;
	Image band_;
	PixmanImage bandImage_;
	std::vector<uint32_t> blended_;
};

} // namespace glcd
