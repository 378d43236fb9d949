// SPDX-License-Identifier: MIT
#include "render/renderer.h"

#include <algorithm>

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

Image Renderer::imageOf(const Frame &frame) const
{
	const Size cell = layout_.cell;
	Image image(canvasSize(layout_.dots, options_.rotation));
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

void Renderer::packDots()
{
	const Size cell = layout_.cell;
	const uint8_t flip = options_.invert ? 1 : 0;

	std::ranges::fill(frame_, 0);
	for (unsigned y = 0; y < layout_.dots.height; y++) {
		for (unsigned x = 0; x < layout_.dots.width; x++) {
			frame_[y / cell.height * layout_.cells.width + x / cell.width] |=
				(dots_[canvasIndex(x, y)] ^ flip) << layout_.bitOf(x, y);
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
