// SPDX-License-Identifier: MIT
#include "text/glyph_image.h"

#include <algorithm>
#include <array>

#include "image/box_filter.h"

namespace glcd {

namespace {

// The sums are of blue, green, red and alpha. The weights add up to 65536.
std::array<unsigned, 4> weightedSums(const Image &picture, BoxFilter::Taps columns,
                                     BoxFilter::Taps rows)
{
	std::array<unsigned, 4> sums{};
	for (unsigned y = rows.first; y < rows.end(); y++) {
		for (unsigned x = columns.first; x < columns.end(); x++) {
			const unsigned weight =
				rows.weights[y - rows.first] * columns.weights[x - columns.first];
			for (unsigned part = 0; part < sums.size(); part++)
				sums[part] += (picture.at(x, y) >> 8 * part & 0xff) * weight;
		}
	}
	return sums;
}

} // namespace

GlyphImage scaleColorGlyph(const Image &picture, Size size)
{
	const BoxFilter across(picture.size.width, size.width);
	const BoxFilter down(picture.size.height, size.height);
	GlyphImage glyph{.size = size};
	for (unsigned y = 0; y < size.height; y++) {
		for (unsigned x = 0; x < size.width; x++) {
			const auto [blue, green, red, alpha] =
				weightedSums(picture, across[x], down[y]);
			const auto part = [opacity = std::max(alpha, 1U)](unsigned sum) {
				return std::min(sum * 255 / opacity, 255U);
			};
			glyph.coverage.push_back(alpha >> 16);
			glyph.colors.push_back(rgb(part(red), part(green), part(blue)));
		}
	}
	return glyph;
}

GlyphImage withoutColors(GlyphImage glyph)
{
	constexpr uint8_t kSolid = 128;

	uint64_t count = 0;
	uint64_t light = 0;
	for (size_t dot = 0; dot < glyph.colors.size(); dot++) {
		if (glyph.coverage[dot] >= kSolid) {
			count++;
			light += brightness(glyph.colors[dot]);
		}
	}

	// A detail is dark if it has less than two thirds of the glyph's average brightness.
	for (size_t dot = 0; dot < glyph.colors.size(); dot++) {
		const bool isDark = 3 * count * brightness(glyph.colors[dot]) < 2 * light;
		glyph.coverage[dot] = glyph.coverage[dot] >= kSolid && !isDark ? 255 : 0;
	}
	glyph.colors.clear();
	return glyph;
}

} // namespace glcd
