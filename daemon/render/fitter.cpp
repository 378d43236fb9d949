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

Fitter::Fitter(Size canvas, Fit fit) : fit_(fit), size_(canvas) {}

Area Fitter::place(Size source, const Area &changed)
{
	if (source != source_) {
		layOut(source);
		return kEverything.within(size_);
	}
	const Area part = changed.within(source);
	if (part.isEmpty())
		return {};

	// A filter reaches a pixel of the source and a dot further.
	const unsigned reach = filter_ ? 1 : 0;
	const Area wider = part.grownBy(reach);
	const Area dots = Area{wider.left * placed_.width / source.width,
	                       wider.top * placed_.height / source.height,
	                       divideUp(wider.right * placed_.width, source.width),
	                       divideUp(wider.bottom * placed_.height, source.height)}
	                          .grownBy(placed_ == source ? 0 : 1);
	return Area{dots.left + margin_.width, dots.top + margin_.height,
	            dots.right + margin_.width, dots.bottom + margin_.height}
	        .within(size_);
}

const Image &Fitter::draw(const Picture &picture, const Area &part)
{
	if (picture.size() != source_)
		layOut(picture.size());
	if (!target_) {
		canvas_ = Image(size_);
		target_.reset(wrap(PIXMAN_x8r8g8b8, size_, canvas_.pixels.data(), size_.width));
	}
	if (!image_ || pixman_image_get_data(image_.get()) != picture.words(0) ||
	    pixman_image_get_format(image_.get()) != picture.format() ||
	    pixman_image_get_stride(image_.get()) != int(picture.wordsPerRow() * sizeof(uint32_t)))
		wrapSource(picture);

	const auto unplaced = [](unsigned position, unsigned margin) {
		return position - std::min(position, margin);
	};
	const Area area =
		Area{unplaced(part.left, margin_.width), unplaced(part.top, margin_.height),
	             unplaced(part.right, margin_.width), unplaced(part.bottom, margin_.height)}
			.within(placed_);
	pixman_image_composite32(PIXMAN_OP_SRC, image_.get(), nullptr, target_.get(),
	                         int(area.left), int(area.top), 0, 0,
	                         int(area.left + margin_.width), int(area.top + margin_.height),
	                         int(area.width()), int(area.height()));
	return canvas_;
}

void Fitter::layOut(Size source)
{
	source_ = placed_ = source;
	if (fit_ == Fit::Scale) {
		placed_ = scaleToFit(source, size_);
		margin_ = {(size_.width - placed_.width) / 2, (size_.height - placed_.height) / 2};
	}
	image_.reset();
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

void Fitter::wrapSource(const Picture &picture)
{
	image_.reset(wrap(picture.format(), source_, picture.words(0), picture.wordsPerRow()));
	pixman_image_t *image = image_.get();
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
