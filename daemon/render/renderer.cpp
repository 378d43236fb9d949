// SPDX-License-Identifier: MIT
#include "render/renderer.h"

#include <algorithm>
#include <utility>

#include "simd/kernels.h"

namespace glcd {

namespace {

// The top bits are repeated below, so that the brightest value becomes FFh.
Color fromRgb565(unsigned pixel, bool hasNeutralGreys)
{
	const auto widen = [](unsigned value, unsigned bits) {
		return value << (8 - bits) | value >> (2 * bits - 8);
	};
	const unsigned red = pixel >> 11;
	const unsigned green = pixel >> 5 & 0x3f;
	const unsigned blue = pixel & 0x1f;
	if (hasNeutralGreys && red == green >> 1 && red == blue)
		return widen(green, 6) * rgb(1, 1, 1);
	return rgb(widen(red, 5), widen(green, 6), widen(blue, 5));
}

Color fromRgb666(uint32_t pixel)
{
	return pixel | (pixel >> 6 & 0x030303);
}

} // namespace

Renderer::Renderer(const FrameLayout &layout, const RenderOptions &options)
	: layout_(layout), options_(options), canvas_(canvasSize(layout.dots, options.rotation)),
	  orientation_(Orientation::of(options.rotation, options.mirror)),
	  fitter_(canvas_, options.fit), frame_(layout.bytes())
{
	if (layout.isMono()) {
		mono_.emplace(canvas_, options.mono, options.threshold);
		packer_.emplace(layout, canvas_, orientation_, options.invert);
	} else if (layout.packing == Packing::Rgb565 && !orientation_.isUpright()) {
		upright_.resize(layout.bytes());
	}
}

Area Renderer::render(const Picture &picture, Area changed)
{
	if (picture.size() != lastSize_ || picture.format() != lastFormat_)
		changed = kEverything;
	lastSize_ = picture.size();
	lastFormat_ = picture.format();

	changed = fitter_.place(picture.size(), changed);
	if (changed.isEmpty())
		return {};

	if (layout_.isMono()) {
		changed = mono_->convert(fitter_.pixelsOf(picture, changed), changed);
		if (changed.isEmpty())
			return {};
		packer_->pack(mono_->dots(), changed, frame_);
	} else if (layout_.packing == Packing::Rgb666) {
		drawRgb666(picture, changed);
	} else if (orientation_.isUpright()) {
		convertColors(picture, changed, frame_);
	} else {
		convertColors(picture, changed, upright_);
		turnColors(changed);
	}
	return cellsOf(changed);
}

Image Renderer::imageOf(const Frame &frame) const
{
	Image image(canvas_);
	for (unsigned y = 0; y < canvas_.height; y++) {
		for (unsigned x = 0; x < canvas_.width; x++) {
			const Area dot = orientation_.onGlass({x, y, x + 1, y + 1}, canvas_);
			const Area cell = cellsOf({x, y, x + 1, y + 1});
			const unsigned index = cell.top * layout_.cells.width + cell.left;
			if (layout_.packing == Packing::Rgb666)
				image.at(x, y) = fromRgb666(colorCell<uint32_t>(frame, index));
			else if (!layout_.isMono())
				image.at(x, y) = fromRgb565(colorCell(frame, index),
				                            layout_.hasNeutralGreys);
			else if (frame[index] >> layout_.bitOf(dot.left, dot.top) & 1)
				image.at(x, y) = kWhite;
		}
	}
	return image;
}

// Returns the cells that an area of the canvas falls into.
Area Renderer::cellsOf(const Area &area) const
{
	const Area dots = orientation_.onGlass(area, canvas_);
	const Size cell = layout_.cell;
	return {dots.left / cell.width, dots.top / cell.height, divideUp(dots.right, cell.width),
	        divideUp(dots.bottom, cell.height)};
}

void Renderer::convertColors(const Picture &picture, const Area &changed, Frame &cells)
{
	const uint16_t flip = options_.invert ? 0xffff : 0;
	const bool isNative = picture.size() == canvas_ && picture.format() == PIXMAN_r5g6b5;
	const PixelRows pixels = isNative ? PixelRows() : fitter_.pixelsOf(picture, changed);
	const Kernels &kernels = fastestKernels();

	for (unsigned y = changed.top; y < changed.bottom; y++) {
		uint8_t *row = &cells[2 * (size_t{y} * canvas_.width + changed.left)];
		if (!isNative) {
			kernels.toRgb565(pixels[y] + changed.left, changed.width(), flip, row);
			continue;
		}
		const auto bytes = picture.bytes(y).subspan(size_t{2} * changed.left,
		                                            size_t{2} * changed.width());
		if (flip)
			std::ranges::transform(bytes, row, std::bit_not());
		else
			std::memcpy(row, bytes.data(), bytes.size());
	}
}

// A flip of rows costs nothing, since they can be taken from the bottom up.
void Renderer::turnColors(const Area &changed)
{
	const auto rowsOf = [](uint8_t *cells, unsigned width, const Area &area, bool upwards) {
		const ptrdiff_t stride = 2 * ptrdiff_t(width);
		const ptrdiff_t first = upwards ? area.bottom - 1 : area.top;
		return Rows<uint8_t>{cells + first * stride + 2 * ptrdiff_t(area.left),
		                     upwards ? -stride : stride};
	};
	const auto [flipsX, flipsY, transposes] = orientation_;
	const auto from = rowsOf(upright_.data(), canvas_.width, changed, flipsY);
	const auto to =
		rowsOf(frame_.data(), layout_.cells.width, cellsOf(changed), transposes && flipsX);

	const Kernels &kernels = fastestKernels();
	if (transposes) {
		kernels.transposeCells({from.first, from.stride}, changed.width(), changed.height(),
		                       to);
		return;
	}
	for (ptrdiff_t y = 0; y < ptrdiff_t(changed.height()); y++) {
		const uint8_t *row = from.first + y * from.stride;
		if (flipsX)
			kernels.reverseCells(row, changed.width(), to.first + y * to.stride);
		else
			std::memcpy(to.first + y * to.stride, row, size_t{2} * changed.width());
	}
}

// A cell is a pixel less its lowest bits, so it goes straight to its place on the glass.
void Renderer::drawRgb666(const Picture &picture, const Area &changed)
{
	const uint32_t flip = options_.invert ? kWhite : kBlack;
	const PixelRows pixels = fitter_.pixelsOf(picture, changed);
	const ptrdiff_t width = changed.width();

	const auto drawRow = [&](unsigned y, ptrdiff_t step) {
		const Area first = cellsOf({changed.left, y, changed.left + 1, y + 1});
		uint8_t *cells =
			&frame_[size_t{first.top} * layout_.rowBytes() + size_t{4} * first.left];
		const uint32_t *row = pixels[y] + changed.left;
		for (ptrdiff_t x = 0; x < width; x++) {
			const uint32_t cell = (row[x] ^ flip) & 0xfcfcfc;
			std::memcpy(cells + x * step, &cell, sizeof(cell));
		}
	};

	// With a constant step, the compiler uses vectors.
	const ptrdiff_t stride = orientation_.transposes ? layout_.rowBytes() : 4;
	const ptrdiff_t step = orientation_.flipsX ? -stride : stride;
	for (unsigned y = changed.top; y < changed.bottom; y++)
		step == 4 ? drawRow(y, 4) : drawRow(y, step);
}

} // namespace glcd
