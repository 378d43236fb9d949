// SPDX-License-Identifier: MIT
// Tells what kind of picture a file holds: art of two tones, another drawing, or a photograph.
#pragma once

#include <optional>

#include "base/image.h"

namespace glcd {

struct Tones {
	unsigned dark;   // as a brightness
	unsigned light;  // as a brightness
	bool inkIsLight; // The ink is whichever there is less of.
	bool exact;      // There are two colours, and nothing between them.
	bool isOneInk;   // There is no third hue, and no faint panel.

	bool isLight(Color color) const { return 2 * brightness(color) > dark + light; }
};

// Returns nothing if the picture has areas of any other shade. Soft edges are allowed.
std::optional<Tones> twoTonesOf(const Image &image);

// A dashboard or a logo has marks on a plain ground, and a photograph or a mere shade does not.
// Black margins do not count.
bool looksDrawn(const Image &image);

} // namespace glcd
