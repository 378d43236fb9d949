// SPDX-License-Identifier: MIT
#include "image/fitter.h"

#include <algorithm>
#include <new>

#include "simd/color_sum.h"
#include "simd/kernels.h"

namespace glcd {

namespace {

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

} // namespace

Size scaleToFit(Size source, Size canvas)
{
	const auto scaled = [](unsigned side, unsigned times, unsigned over) {
		return std::max(1U, (side * times + over / 2) / over);
	};

	if (source.width * canvas.height > source.height * canvas.width)
		return {canvas.width, scaled(source.height, canvas.width, source.width)};
	return {scaled(source.width, canvas.height, source.height), canvas.height};
}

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

	const Area dots{part.left * placed_.width / source.width,
	                part.top * placed_.height / source.height,
	                divideUp(part.right * placed_.width, source.width),
	                divideUp(part.bottom * placed_.height, source.height)};
	return Area{dots.left + margin_.width, dots.top + margin_.height,
	            dots.right + margin_.width, dots.bottom + margin_.height}
	        .within(size_);
}

const Image &Fitter::draw(const Picture &picture, const Area &part)
{
	if (picture.size() != source_)
		layOut(picture.size());
	if (!canvasImage_) {
		canvas_ = Image(size_);
		canvasImage_.reset(
			wrap(PIXMAN_x8r8g8b8, size_, canvas_.pixels.data(), size_.width));
	}

	const auto unplaced = [](unsigned position, unsigned margin) {
		return position - std::min(position, margin);
	};
	const Area area =
		Area{unplaced(part.left, margin_.width), unplaced(part.top, margin_.height),
	             unplaced(part.right, margin_.width), unplaced(part.bottom, margin_.height)}
			.within(placed_);
	if (area.isEmpty())
		return canvas_;

	if (placed_ == source_)
		convert(picture, area, canvasImage_,
		        {area.left + margin_.width, area.top + margin_.height});
	else
		scale(picture, area);
	return canvas_;
}

PixelRows Fitter::pixelsOf(const Picture &picture, const Area &part)
{
	const Size size = picture.size();
	const bool covers = size.width >= size_.width && size.height >= size_.height;
	if (picture.isXrgb() && (fit_ == Fit::Crop ? covers : size == size_))
		return {picture.words(0), picture.wordsPerRow()};
	return {draw(picture, part).pixels.data(), size_.width};
}

void Fitter::layOut(Size source)
{
	source_ = placed_ = source;
	if (fit_ == Fit::Scale) {
		placed_ = scaleToFit(source, size_);
		margin_ = {(size_.width - placed_.width) / 2, (size_.height - placed_.height) / 2};
	}
	sourceImage_.reset();
	bandImage_.reset();
	std::ranges::fill(canvas_.pixels, kBlack);

	if (placed_ != source) {
		across_ = BoxFilter(source.width, placed_.width);
		down_ = BoxFilter(source.height, placed_.height);
		blended_.resize(source.width);
	}
}

// Copies a part of the picture to this offset in the target, as XRGB8888.
void Fitter::convert(const Picture &picture, const Area &part, const PixmanImage &target,
                     Size offset)
{
	pixman_image_t *old = sourceImage_.get();
	if (!old || pixman_image_get_data(old) != picture.words(0) ||
	    pixman_image_get_format(old) != picture.format() ||
	    pixman_image_get_stride(old) != int(picture.wordsPerRow() * sizeof(uint32_t)))
		sourceImage_.reset(
			wrap(picture.format(), source_, picture.words(0), picture.wordsPerRow()));

	pixman_image_composite32(PIXMAN_OP_SRC, sourceImage_.get(), nullptr, target.get(),
	                         int(part.left), int(part.top), 0, 0, int(offset.width),
	                         int(offset.height), int(part.width()), int(part.height()));
}

// The result starts at the part's top left corner.
PixelRows Fitter::bandOf(const Picture &picture, const Area &part)
{
	if (picture.isXrgb())
		return {picture.words(part.top) + part.left, picture.wordsPerRow()};

	if (!bandImage_) {
		band_ = Image({source_.width, source_.height / placed_.height + 2});
		bandImage_.reset(
			wrap(PIXMAN_x8r8g8b8, band_.size, band_.pixels.data(), source_.width));
	}
	convert(picture, part, bandImage_, {});
	return {band_.pixels.data(), source_.width};
}

// Rows are blended first, since that suits vectors and leaves far fewer pixels for the columns.
void Fitter::scale(const Picture &picture, const Area &dots)
{
	const unsigned left = across_[dots.left].first;
	const unsigned right = across_[dots.right - 1].end();
	for (unsigned y = dots.top; y < dots.bottom; y++) {
		const BoxFilter::Taps rows = down_[y];
		const PixelRows band = bandOf(picture, {left, rows.first, right, rows.end()});
		fastestKernels().blendRows({reinterpret_cast<const uint8_t *>(band.first),
		                            ptrdiff_t(band.wordsPerRow * sizeof(uint32_t))},
		                           rows.weights.data(), rows.weights.size(), right - left,
		                           &blended_[left]);

		Color *row = &canvas_.at(margin_.width, margin_.height + y);
		for (unsigned x = dots.left, end = dots.right; x < end; x++) {
			const BoxFilter::Taps columns = across_[x];
			const uint32_t *pixel = &blended_[columns.first];
			ColorSum sum;
			for (const unsigned weight : columns.weights)
				sum.add(*pixel++, weight);
			row[x] = sum.average();
		}
	}
}

} // namespace glcd
