// SPDX-License-Identifier: MIT
// All the exceptions that `auto` makes for the Linux console. The console has sixteen exact colours
// and a grid of cells, and its highlights leave no room around their letters.
#pragma once

#include "mono/regions.h"

namespace glcd {

// The console has no controls, so its dim text must not be taken for a disabled label.
bool isConsole(std::span<const Region> regions);

// Black is the commonest ink of a highlight, and joins up with any black ground beside it. So on a
// dark paper, as behind a dialog's shadow, such a ground must stay off.
bool isConsoleBlack(const Region &ground, const Region &page);

// Characters fill their cells, so a line between two highlights would go through them.
bool isConsoleText(const Region &ground);

// A highlight may be a single character, such as the bracket that vim matches. Its paper is then
// too small to be a ground, and its letter is lost. This redraws such cells from their two colours.
void mendConsoleCells(const Planes &planes, Size picture, const Region *pageGround, Mask &dots);

} // namespace glcd
