// SPDX-License-Identifier: MIT
#include "render/fitter.h"

#include <algorithm>
#include <new>

namespace glcd {

namespace {

// Positions between two pixels that the filter tells apart, as a power of two.
constexpr int kFilterPhaseBits = 8;

pixman_image_t *wrap(pixman_format_code_t format, Size size, const uint32_t *words,
                     unsigned wordsPerRow)
{
	// pixman has no read-only images.
	pixman_image_t *image = pixman_image_create_bits(
		format, static_cast<int>(size.width), static_cast<int>(size.height),
		const_cast<uint32_t *>(words), static_cast<int>(wordsPerRow * sizeof(*words)));
	if (!image)
		throw std::bad_alloc();
	return image;
}

Size scaleToFit(Size source, Size canvas)
{
	const auto scaled = [](unsigned side, unsigned times, unsigned over) {
		return std::max(1U, (side * times + over / 2) / over);
	};

	if (source.width * canvas.height > source.height * canvas.width)
		return {canvas.width, scaled(source.height, canvas.width, source.width)};
	return {scaled(source.width, canvas.height, source.height), canvas.height};
}

pixman_fixed_t ratio(unsigned source, unsigned placed)
{
	return pixman_double_to_fixed(static_cast<double>(source) / placed);
}

} // namespace

Fitter::Fitter(Size canvas, Fit fit)
	: fit_(fit), canvas_(canvas),
	  target_(wrap(PIXMAN_x8r8g8b8, canvas, canvas_.pixels.data(), canvas.width))
{}

const Image &Fitter::draw(const Picture &picture)
{
	if (picture.size() != source_)
		layOut(picture.size());

	const PixmanImage image(
		wrap(picture.format(), source_, picture.words(0), picture.wordsPerRow()));

	Size margin;
	if (fit_ == Fit::Scale) {
		applyScaling(image.get());
		margin = {(canvas_.size.width - placed_.width) / 2,
		          (canvas_.size.height - placed_.height) / 2};
	}

	pixman_image_composite32(PIXMAN_OP_SRC, image.get(), nullptr, target_.get(), 0, 0, 0, 0,
	                         static_cast<int>(margin.width), static_cast<int>(margin.height),
	                         static_cast<int>(placed_.width), static_cast<int>(placed_.height));
	return canvas_;
}

void Fitter::layOut(Size source)
{
	source_ = source;
	placed_ = fit_ == Fit::Scale ? scaleToFit(source, canvas_.size) : source;
	std::ranges::fill(canvas_.pixels, kBlack);

	// Enlarging by a whole factor only repeats pixels. Otherwise each dot is the
	// average of the area that it covers, so that thin lines do not vanish.
	filter_.reset();
	if (placed_.width % source.width == 0 && placed_.height % source.height == 0)
		return;
	filter_.reset(pixman_filter_create_separable_convolution(
		&filterLength_, ratio(source.width, placed_.width),
		ratio(source.height, placed_.height), PIXMAN_KERNEL_BOX, PIXMAN_KERNEL_BOX,
		PIXMAN_KERNEL_BOX, PIXMAN_KERNEL_BOX, kFilterPhaseBits, kFilterPhaseBits));
}

void Fitter::applyScaling(pixman_image_t *image) const
{
	if (placed_ == source_)
		return;

	pixman_transform_t transform;
	pixman_transform_init_scale(&transform, ratio(source_.width, placed_.width),
	                            ratio(source_.height, placed_.height));
	pixman_image_set_transform(image, &transform);
	pixman_image_set_repeat(image, PIXMAN_REPEAT_PAD);
	if (filter_)
		pixman_image_set_filter(image, PIXMAN_FILTER_SEPARABLE_CONVOLUTION, filter_.get(),
		                        filterLength_);
}

} // namespace glcd
