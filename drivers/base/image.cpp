// SPDX-License-Identifier: MIT
#include "base/image.h"

#include <cstring>
#include <endian.h>

#include <png.h>

#include "base/error.h"

namespace glcd {

void fillArea(Image &image, const Area &area, Color color)
{
	const Area part = area.within(image.size);
	for (unsigned y = part.top; y < part.bottom && !part.isEmpty(); y++)
		std::fill_n(&image.at(part.left, y), part.width(), color);
}

void paste(Image &image, const Image &part, unsigned left, unsigned top)
{
	const Area area =
		Area{left, top, left + part.size.width, top + part.size.height}.within(image.size);
	for (unsigned y = 0; y < area.height() && !area.isEmpty(); y++)
		std::copy_n(&part.pixels[size_t{y} * part.size.width], area.width(),
		            &image.at(left, top + y));
}

// Each pixel is stored as a whole word, whose fourth byte the next pixel overwrites.
std::string rgbBytes(const Image &image)
{
	std::string bytes(image.pixels.size() * 3 + 1, '\0');
	char *next = bytes.data();
#pragma GCC unroll 4
	for (const Color color : image.pixels) {
		const uint32_t word = htobe32(color << 8);
		std::memcpy(next, &word, sizeof(word));
		next += 3;
	}
	bytes.pop_back();
	return bytes;
}

// Each pixel but the first is loaded as a whole word, together with the byte before it.
Image fromRgbBytes(Size size, const uint8_t *bytes)
{
	Image image(size);
	const size_t count = image.pixels.size();
	Color *pixels = image.pixels.data();
	if (count)
		pixels[0] = rgb(bytes[0], bytes[1], bytes[2]);
#pragma GCC unroll 4
	for (size_t index = 1; index < count; index++) {
		uint32_t word = 0;
		std::memcpy(&word, bytes + 3 * index - 1, sizeof(word));
		pixels[index] = be32toh(word) & kWhite;
	}
	return image;
}

std::string encodePng(const Image &image)
{
	png_image png{
		.version = PNG_IMAGE_VERSION,
		.width = image.size.width,
		.height = image.size.height,
		.format = PNG_FORMAT_RGB,
		.flags = PNG_IMAGE_FLAG_FAST,
	};
	png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
	std::string bytes(size, '\0');
	if (!png_image_write_to_memory(&png, bytes.data(), &size, 0, rgbBytes(image).data(), 0,
	                               nullptr))
		throw RuntimeError("cannot encode a PNG: {}", &png.message[0]);
	bytes.resize(size);
	return bytes;
}

} // namespace glcd
