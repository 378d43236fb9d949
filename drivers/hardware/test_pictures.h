// SPDX-License-Identifier: MIT
// The parts of which "glcdctl pattern" and the selftest make their pictures. They need no font.
#pragma once

#include <string_view>

#include "base/image.h"

namespace glcd {

void drawFrame(Image &image);

// Along a line at 45 degrees each data line has its turn, however the dots are packed. The lines
// fill the rows from `top` down, and `shift` moves them to the right.
void drawDiagonals(Image &image, unsigned top = 0, unsigned shift = 0);

// Ramps from black to red, green and blue fill the rows from `top` down. A wrong data line makes
// them uneven.
void drawRamps(Image &image, unsigned top = 0);

// The letters are 3 by 5 dots, times `scale`. Only the digits and some capitals exist.
void drawWord(Image &image, std::string_view word, unsigned centreX, unsigned centreY,
              unsigned scale);

} // namespace glcd
