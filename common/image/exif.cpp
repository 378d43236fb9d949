// SPDX-License-Identifier: MIT
#include "image/exif.h"

namespace glcd {

namespace {

constexpr unsigned kUpright = 1;

// A field that lies outside the bytes counts as zero.
uint32_t exifField(std::string_view bytes, uint64_t offset, unsigned size, bool bigEndian)
{
	uint32_t value = 0;
	for (unsigned i = 0; i < size && offset + size <= bytes.size(); i++)
		value = value << 8 | uint8_t(bytes[offset + (bigEndian ? i : size - 1 - i)]);
	return value;
}

} // namespace

// Exif is a TIFF header and a directory. An entry has a tag, a type, a count and a value.
unsigned exifOrientation(std::string_view exif)
{
	constexpr unsigned orientationTag = 0x0112;
	constexpr unsigned longType = 4;
	constexpr unsigned entrySize = 12;

	if (exif.starts_with(kExifSignature))
		exif.remove_prefix(kExifSignature.size());
	const auto field = [exif](uint64_t offset, unsigned size) {
		return exifField(exif, offset, size, exif.starts_with("MM"));
	};
	const uint64_t directory = field(4, 4);
	for (uint64_t i = 0; i < field(directory, 2); i++) {
		const uint64_t entry = directory + 2 + i * entrySize;
		if (field(entry, 2) != orientationTag)
			continue;
		const unsigned value = field(entry + 8, field(entry + 2, 2) == longType ? 4 : 2);
		return value >= 1 && value <= 8 ? value : kUpright;
	}
	return kUpright;
}

// Orientations 5 to 8 swap the axes. Each of the eight then mirrors none, one or both.
Image upright(Image stored, unsigned orientation)
{
	if (orientation == kUpright)
		return stored;

	const bool swapsAxes = orientation >= 5;
	const bool mirrorsX = orientation % 4 >= 2;
	const bool mirrorsY = orientation % 4 == 3 || orientation % 4 == 0;
	const Size size = swapsAxes ? Size{stored.size.height, stored.size.width} : stored.size;

	Image image(size);
	for (unsigned y = 0; y < size.height; y++) {
		for (unsigned x = 0; x < size.width; x++) {
			const unsigned fromX = mirrorsX ? size.width - 1 - x : x;
			const unsigned fromY = mirrorsY ? size.height - 1 - y : y;
			image.at(x, y) =
				swapsAxes ? stored.at(fromY, fromX) : stored.at(fromX, fromY);
		}
	}
	return image;
}

} // namespace glcd
