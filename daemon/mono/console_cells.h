// SPDX-License-Identifier: MIT
// A highlight on the console may be a single character, such as the bracket that vim matches. Its
// paper is then too small to be a ground, and its letter is lost. But the console draws on a grid
// of cells with two colours each, by which such a letter can be found again.
#pragma once

#include "mono/mask.h"
#include "mono/planes.h"

namespace glcd {

// Redraws each highlighted cell whose letter does not show in the dots. It does nothing to a
// picture that is not in the console's colours.
void mendConsoleCells(const Planes &planes, Size picture, Yuv page, Mask &dots);

} // namespace glcd
