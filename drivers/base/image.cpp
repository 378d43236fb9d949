// SPDX-License-Identifier: MIT
#include "base/image.h"

#include <png.h>

#include "base/error.h"

namespace glcd {

std::string rgbBytes(const Image &image)
{
	std::string bytes;
	bytes.reserve(image.pixels.size() * 3);
	for (const Color color : image.pixels)
		for (const unsigned sample : {redOf(color), greenOf(color), blueOf(color)})
			bytes += static_cast<char>(sample);
	return bytes;
}

Image fromRgbBytes(Size size, const uint8_t *bytes)
{
	Image image(size);
	for (Color &color : image.pixels) {
		color = rgb(bytes[0], bytes[1], bytes[2]);
		bytes += 3;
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
