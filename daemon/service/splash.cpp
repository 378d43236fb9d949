// SPDX-License-Identifier: MIT
#include "service/splash.h"

#include <algorithm>

#include "base/file.h"
#include "image/fitter.h"

namespace glcd {

namespace {

// No character of a console font is wider or taller than this.
constexpr unsigned kLargestGlyph = 32;

// A cursor is a filled rectangle in the first character's place.
bool hasMoreThanCursor(const Picture &picture)
{
	const Size size = picture.size();
	Fitter fitter(size, Fit::Crop);
	const PixelRows pixels = fitter.pixelsOf(picture, fitter.place(size, kEverything));

	Area bounds{kLargestGlyph, kLargestGlyph, 0, 0};
	unsigned lit = 0;
	for (unsigned y = 0; y < size.height; y++) {
		for (unsigned x = 0; x < size.width; x++) {
			if ((pixels[y][x] & kWhite) == kBlack)
				continue;
			if (x >= kLargestGlyph || y >= kLargestGlyph)
				return true;
			bounds = {std::min(bounds.left, x), std::min(bounds.top, y),
			          std::max(bounds.right, x + 1), y + 1};
			lit++;
		}
	}
	return lit > 0 && (bounds.left > 0 || lit < bounds.width() * bounds.height());
}

} // namespace

bool endsSplash(const Picture &picture, const SourceTraits &source, const std::string &noLoginFile)
{
	if (source.mirroredTerminal && pathExists(noLoginFile))
		return false;
	return hasMoreThanCursor(picture);
}

} // namespace glcd
