// SPDX-License-Identifier: MIT
#include "render/renderer.h"

#include <algorithm>
#include <utility>

#include "vector/kernels.h"

namespace glcd {

namespace {

// The top bits are repeated below, so that the brightest value becomes FFh.
Color fromRgb565(unsigned pixel)
{
	const auto widen = [](unsigned value, unsigned bits) {
		return value << (8 - bits) | value >> (2 * bits - 8);
	};
	return rgb(widen(pixel >> 11, 5), widen(pixel >> 5 & 0x3f, 6), widen(pixel & 0x1f, 5));
}

} // namespace

Size canvasSize(Size glass, unsigned rotation)
{
	return rotation % 180 ? Size{glass.height, glass.width} : glass;
}

Renderer::Renderer(const FrameLayout &layout, const RenderOptions &options)
	: layout_(layout), options_(options), canvas_(canvasSize(layout.dots, options.rotation)),
	  fitter_(canvas_, options.fit),
	  mono_(layout.isMono() ? canvas_ : Size(), options.mono, options.threshold),
	  upright_(!layout.isMono() && options.rotation ? layout.bytes() : 0),
	  frame_(layout.bytes())
{
	const int64_t width = canvas_.width;
	const int64_t area = layout.dots.area();

	switch (options.rotation) {
	case 90: // the glass starts at the canvas's bottom left
		std::tie(origin_, stepX_, stepY_) = std::tuple(area - width, -width, 1);
		break;
	case 180:
		std::tie(origin_, stepX_, stepY_) = std::tuple(area - 1, -1, -width);
		break;
	case 270:
		std::tie(origin_, stepX_, stepY_) = std::tuple(width - 1, width, -1);
		break;
	default:
		stepY_ = width;
	}
}

Area Renderer::render(const Picture &picture, Area changed)
{
	const bool resized = std::exchange(lastSize_, picture.size()) != picture.size();
	if (std::exchange(lastFormat_, picture.format()) != picture.format() || resized)
		changed = kEverything;

	changed = fitter_.place(picture.size(), changed);
	if (changed.isEmpty())
		return {};

	if (layout_.isMono()) {
		const Area cells = cellsOf(mono_.convert(fitter_.draw(picture, changed), changed));
		packDots(cells);
		return cells;
	}

	convertColors(picture, changed, options_.rotation ? upright_ : frame_);
	if (options_.rotation)
		turnColors(cellsOf(changed));
	return cellsOf(changed);
}

Image Renderer::imageOf(const Frame &frame) const
{
	const Size cell = layout_.cell;
	Image image(canvas_);
	for (unsigned y = 0; y < layout_.dots.height; y++) {
		for (unsigned x = 0; x < layout_.dots.width; x++) {
			const unsigned index =
				y / cell.height * layout_.cells.width + x / cell.width;
			Color &color = image.pixels[canvasIndex(x, y)];
			if (layout_.isMono())
				color = frame[index] >> layout_.bitOf(x, y) & 1 ? kWhite : kBlack;
			else
				color = fromRgb565(colorCell(frame, index));
		}
	}
	return image;
}

// The cells that an area of the canvas falls into.
Area Renderer::cellsOf(const Area &area) const
{
	Area dots = area;
	Size size = canvas_;
	for (unsigned turned = 0; turned < options_.rotation; turned += 90) {
		dots = {size.height - dots.bottom, dots.left, size.height - dots.top, dots.right};
		std::swap(size.width, size.height);
	}

	const Size cell = layout_.cell;
	return {dots.left / cell.width, dots.top / cell.height, divideUp(dots.right, cell.width),
	        divideUp(dots.bottom, cell.height)};
}

void Renderer::packDots(const Area &cells)
{
	const Size cell = layout_.cell;
	const bool upright = cell.height > 1;
	const int64_t step = upright ? stepY_ : stepX_;
	const int bitStep = layout_.packing == Packing::RowMsbLeft ? -1 : 1;
	const int firstBit = static_cast<int>(layout_.bitOf(0, 0));
	const uint8_t flip = options_.invert ? 1 : 0;
	const std::span<const uint8_t> dots = mono_.dots();

	for (unsigned row = cells.top; row < cells.bottom; row++) {
		for (unsigned column = cells.left; column < cells.right; column++) {
			// The last cell may reach past the glass.
			const unsigned x = column * cell.width;
			const unsigned y = row * cell.height;
			const unsigned count =
				std::min(cell.area(), upright ? layout_.dots.height - y
			                                      : layout_.dots.width - x);
			uint8_t byte = 0;
			size_t index = canvasIndex(x, y);
			for (unsigned dot = 0; dot < count; dot++, index += step)
				byte |= (dots[index] ^ flip) << (firstBit + bitStep * int(dot));
			frame_[row * layout_.cells.width + column] = byte;
		}
	}
}

void Renderer::convertColors(const Picture &picture, const Area &changed, Frame &cells)
{
	const uint16_t flip = options_.invert ? 0xffff : 0;
	const bool fits = picture.size() == canvas_;
	const bool isNative = fits && picture.format() == PIXMAN_r5g6b5;
	const bool isPlain = fits && picture.format() == PIXMAN_x8r8g8b8;
	const Image *canvas = isNative || isPlain ? nullptr : &fitter_.draw(picture, changed);

	for (unsigned y = changed.top; y < changed.bottom; y++) {
		const size_t first = size_t{y} * canvas_.width + changed.left;
		if (!isNative)
			fastestKernels().toRgb565(canvas ? &canvas->pixels[first]
			                                 : picture.words(y) + changed.left,
			                          changed.width(), flip, &cells[2 * first]);
		else
			std::ranges::transform(
				picture.bytes(y).subspan(size_t{2} * changed.left,
			                                 size_t{2} * changed.width()),
				&cells[2 * first], [flip](uint8_t byte) { return byte ^ flip; });
	}
}

void Renderer::turnColors(const Area &cells)
{
	for (unsigned y = cells.top; y < cells.bottom; y++) {
		uint8_t *row = &frame_[size_t{y} * layout_.rowBytes()];
		size_t index = canvasIndex(cells.left, y);
		for (size_t x = cells.left; x < cells.right; x++, index += stepX_)
			std::memcpy(&row[2 * x], &upright_[2 * index], 2);
	}
}

} // namespace glcd
