// SPDX-License-Identifier: MIT
#include "base/changes.h"

#include <algorithm>

namespace glcd {

Area changedArea(const uint32_t *before, const uint32_t *after, size_t wordsPerRow,
                 const Area &within)
{
	// Comparing a span is far quicker than looking at its words, so a row is searched word by
	// word only if it differs beyond the sides that have been found so far.
	Area changed;
	for (unsigned y = within.top; y < within.bottom; y++) {
		const uint32_t *old = before + y * wordsPerRow;
		const uint32_t *fresh = after + y * wordsPerRow;
		const auto differs = [&](unsigned left, unsigned right) {
			return !std::equal(old + left, old + right, fresh + left);
		};
		if (!differs(within.left, within.right))
			continue;

		if (changed.isEmpty())
			changed = {within.right, y, within.left, y};
		changed.bottom = y + 1;
		if (differs(within.left, changed.left))
			for (changed.left = within.left; old[changed.left] == fresh[changed.left];)
				changed.left++;
		if (differs(changed.right, within.right))
			for (changed.right = within.right;
			     old[changed.right - 1] == fresh[changed.right - 1];)
				changed.right--;
	}
	return changed;
}

} // namespace glcd
