// SPDX-License-Identifier: MIT
// What a console must show, worked out from the font file alone.
#pragma once

#include <string>
#include <vector>

#include "base/image.h"

namespace glcd::test {

constexpr Size kGlyph{5, 8};
constexpr const char *kFont = "/usr/share/consolefonts/spleen-5x8.psfu.gz";

// Colours are numbered as in the console's escape codes.
struct Line {
	std::string text;
	unsigned color;
	unsigned background = 0;
};

// The text must be ASCII.
Image typeset(const std::vector<Line> &lines, Size size);

Image litWhereNotBlack(const Image &image);

} // namespace glcd::test
