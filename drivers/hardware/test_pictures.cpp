// SPDX-License-Identifier: MIT
#include "hardware/test_pictures.h"

#include <algorithm>
#include <map>

namespace glcd {

void drawFrame(Image &image)
{
	for (unsigned x = 0; x < image.size.width; x++)
		image.at(x, 0) = image.at(x, image.size.height - 1) = kWhite;
	for (unsigned y = 0; y < image.size.height; y++)
		image.at(0, y) = image.at(image.size.width - 1, y) = kWhite;
}

void drawDiagonals(Image &image, unsigned top, unsigned shift)
{
	constexpr unsigned spacing = 16;
	for (unsigned y = top; y < image.size.height; y++)
		for (unsigned x = (y + shift) % spacing; x < image.size.width; x += spacing)
			image.at(x, y) = kWhite;
}

void drawRamps(Image &image, unsigned top)
{
	const auto [width, height] = image.size;
	for (unsigned y = top; y < height; y++) {
		const unsigned band = (y - top) * 3 / (height - top);
		for (unsigned x = 0; x < width; x++)
			image.at(x, y) = x * 256 / width << 8 * (2 - band);
	}
}

void drawWord(Image &image, std::string_view word, unsigned centreX, unsigned centreY,
              unsigned scale)
{
	// Each octal digit is a row of three dots.
	static const std::map<char, unsigned> glyphs{
		{'0', 075557}, {'1', 026227}, {'2', 071747}, {'3', 071717}, {'4', 055711},
		{'5', 074717}, {'6', 074757}, {'7', 071111}, {'8', 075757}, {'9', 075717},
		{'B', 065656}, {'D', 065556}, {'E', 074647}, {'F', 074644}, {'G', 074557},
		{'H', 055755}, {'I', 072227}, {'L', 044447}, {'N', 075555}, {'O', 075557},
		{'P', 075744}, {'R', 065655}, {'T', 072222}, {'U', 055557},
	};

	scale = std::max(scale, 1U);
	const unsigned width = (word.size() * 4 - 1) * scale;
	for (unsigned y = 0; y < 5 * scale; y++) {
		for (unsigned x = 0; x < width; x++) {
			const unsigned column = x / scale % 4;
			const unsigned row = glyphs.at(word[x / scale / 4]) >> 3 * (4 - y / scale);
			const unsigned toX = centreX - width / 2 + x;
			const unsigned toY = centreY - 5 * scale / 2 + y;
			if (column < 3 && row >> (2 - column) & 1 && toX < image.size.width &&
			    toY < image.size.height)
				image.at(toX, toY) = kWhite;
		}
	}
}

} // namespace glcd
