// SPDX-License-Identifier: MIT
// Writes single lines in the default font, at a size that the caller has chosen.
#pragma once

#include <array>
#include <map>

#include "text/page_painter.h"

namespace glcd {

// These are the heights at which the default font is crisp, from the largest down.
constexpr std::array<unsigned, 9> kFontHeights{128, 96, 64, 48, 32, 24, 16, 12, 8};
constexpr unsigned kSmallestFont = kFontHeights.back();

constexpr unsigned letterWidth(unsigned height)
{
	return std::max(height / 2, 5U);
}

// Returns the height that is so many sizes smaller, or else the smallest.
unsigned smallerFont(unsigned height, size_t sizes = 1);

// It loads each size of the font once.
class Lettering
{
public:
	unsigned widthOf(std::string_view text, unsigned height);

	// The area's height is that of the font. A text that is too long is cut with a mark.
	void write(Image &image, const Area &area, std::string_view text, const TextLook &look);

	// Here a text that is too long runs as a marquee, and the result says whether it does.
	bool run(Image &image, const Area &area, std::string_view text, const TextLook &look,
	         Clock::time_point since);

private:
	TextPage set(const TextLine &line, unsigned height);

	std::map<unsigned, Typesetter> typesetters_;
};

} // namespace glcd
