// SPDX-License-Identifier: MIT
#include "render/renderer.h"

#include <algorithm>

namespace glcd {

Size canvasSize(Size glass, unsigned rotation)
{
	return rotation % 180 ? Size{glass.height, glass.width} : glass;
}

Renderer::Renderer(const FrameLayout &layout, const RenderOptions &options)
	: layout_(layout), options_(options),
	  fitter_(canvasSize(layout.dots, options.rotation), options.fit),
	  dots_(layout.isMono() ? layout.dots.area() : 0), frame_(layout.bytes())
{
	const int64_t width = canvasSize(layout.dots, options.rotation).width;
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

const Frame &Renderer::render(const Picture &picture)
{
	const Image &canvas = fitter_.draw(picture);
	if (layout_.isMono()) {
		toMono(canvas, options_.mono, options_.threshold, dots_);
		packDots();
	} else {
		packColors(canvas);
	}
	return frame_;
}

void Renderer::packDots()
{
	const Size cell = layout_.cell;
	const uint8_t flip = options_.invert ? 1 : 0;

	std::ranges::fill(frame_, 0);
	for (unsigned y = 0; y < layout_.dots.height; y++) {
		for (unsigned x = 0; x < layout_.dots.width; x++) {
			// A cell is one dot high or one dot wide, so one of these is zero.
			unsigned bit = x % cell.width + y % cell.height;
			if (layout_.packing == Packing::RowMsbLeft)
				bit = cell.width - 1 - bit;
			frame_[y / cell.height * layout_.cells.width + x / cell.width] |=
				(dots_[canvasIndex(x, y)] ^ flip) << bit;
		}
	}
}

void Renderer::packColors(const Image &canvas)
{
	const Color flip = options_.invert ? kWhite : kBlack;

	uint8_t *cell = frame_.data();
	for (unsigned y = 0; y < layout_.dots.height; y++) {
		for (unsigned x = 0; x < layout_.dots.width; x++) {
			const Color color = canvas.pixels[canvasIndex(x, y)] ^ flip;
			const uint16_t pixel = redOf(color) >> 3 << 11 | greenOf(color) >> 2 << 5 |
			                       blueOf(color) >> 3;
			std::memcpy(cell, &pixel, sizeof(pixel));
			cell += sizeof(pixel);
		}
	}
}

} // namespace glcd
