// SPDX-License-Identifier: MIT
#include "support/text.h"

#include "support/images.h"
#include "support/process.h"

namespace glcd::test {

Image typeset(const std::vector<Line> &lines, Size size)
{
	static const std::string font = outputOf(fmt::format("zcat {}", kFont));
	constexpr size_t psf2Header = 32;

	Image image(size);
	for (unsigned y = 0; y < lines.size() * kGlyph.height; y++) {
		const Line &line = lines[y / kGlyph.height];
		for (unsigned x = 0; x < line.text.size() * kGlyph.width; x++) {
			const size_t glyph = static_cast<uint8_t>(line.text[x / kGlyph.width]);
			const uint8_t row =
				font.at(psf2Header + glyph * kGlyph.height + y % kGlyph.height);
			const bool on = row << x % kGlyph.width & 0x80;
			image.at(x, y) = kConsoleColors.at(on ? line.color : line.background);
		}
	}
	return image;
}

Image litWhereNotBlack(const Image &image)
{
	return mapColors(image, [](Color color) { return color ? kWhite : kBlack; });
}

} // namespace glcd::test
