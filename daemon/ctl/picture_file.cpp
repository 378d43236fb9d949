// SPDX-License-Identifier: MIT
#include "ctl/picture_file.h"

#include <png.h>
#include <stb_image.h>

#include "base/file.h"
#include "base/handle.h"
#include "base/text.h"
#include "sources/netpbm.h"

namespace glcd {

namespace {

constexpr size_t kLargestFile = 128 << 20;

// Before any memory is taken for the pixels.
void checkSize(Size size, const std::string &name)
{
	if (std::max(size.width, size.height) > kMaxPictureSide)
		throw InputError("{} is {}x{}; scale it to sides up to {}", name, size.width,
		                 size.height, kMaxPictureSide);
}

Picture decodePng(std::string_view bytes, const std::string &name, Color background)
{
	png_image png{.version = PNG_IMAGE_VERSION};
	const Handle<png_image, png_image_free> owner(&png);
	const auto check = [&](int succeeded) {
		if (!succeeded)
			throw InputError("{} is a damaged PNG ({}); save it again", name,
			                 &png.message[0]);
	};

	check(png_image_begin_read_from_memory(&png, bytes.data(), bytes.size()));
	checkSize({png.width, png.height}, name);

	// Without the flag, libpng takes 16-bit samples to be linear, and brightens them.
	png.format = PNG_FORMAT_BGRA;
	png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
	Picture picture;
	picture.reshape({png.width, png.height});
	check(png_image_finish_read(&png, nullptr, picture.words(0), 0, nullptr));

	for (uint32_t &pixel : std::span(picture.words(0), picture.size().area())) {
		const unsigned alpha = pixel >> 24;
		const auto mix = [&](auto part) {
			return (part(pixel) * alpha + part(background) * (255 - alpha)) / 255;
		};
		pixel = rgb(mix(redOf), mix(greenOf), mix(blueOf));
	}
	return picture;
}

Picture decodeJpeg(std::span<const uint8_t> bytes, const std::string &name)
{
	const int length = static_cast<int>(bytes.size());
	int width = 0;
	int height = 0;
	int channels = 0;
	stbi_info_from_memory(bytes.data(), length, &width, &height, &channels);
	const Size size{static_cast<unsigned>(width), static_cast<unsigned>(height)};
	checkSize(size, name);

	const Handle<uint8_t, stbi_image_free> samples(
		size.area()
			? stbi_load_from_memory(bytes.data(), length, &width, &height, &channels, 3)
			: nullptr);
	if (!samples)
		throw InputError("{} is a JPEG that we cannot read; save it again, or as a PNG",
		                 name);
	return Picture(fromRgbBytes(size, samples.get()));
}

Picture decodeNetpbm(std::span<const uint8_t> bytes, const std::string &name)
{
	NetpbmDecoder decoder(name);
	decoder.feed(bytes);
	decoder.endInput();
	Picture picture;
	if (!decoder.next(picture))
		decoder.finish();
	return picture;
}

} // namespace

Picture readPicture(const std::string &path, Color background)
{
	const std::string name = path == "-" ? "standard input" : quote(path);
	const auto content = readFile(path == "-" ? "/dev/stdin" : path, kLargestFile + 1);
	if (!content)
		throw InputError("cannot read {}: {}; check the name", name, errorText());
	if (content->size() > kLargestFile)
		throw InputError("{} is larger than {} MiB; scale it down", name,
		                 kLargestFile >> 20);

	const std::span bytes(reinterpret_cast<const uint8_t *>(content->data()), content->size());
	if (content->starts_with("\x89PNG"))
		return decodePng(*content, name, background);
	if (content->starts_with("\xff\xd8"))
		return decodeJpeg(bytes, name);
	if (content->starts_with('P'))
		return decodeNetpbm(bytes, name);
	throw InputError("{} is not a PNG, JPEG or netpbm picture; convert it to one", name);
}

} // namespace glcd
