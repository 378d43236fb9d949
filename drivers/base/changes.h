// SPDX-License-Identifier: MIT
// Finds where two pictures differ.
#pragma once

#include <cstdint>

#include "base/units.h"

namespace glcd {

// Both pictures are rows of `wordsPerRow` words, and columns count in words. Returns the smallest
// area that holds all the differences inside `within`, which must lie in the pictures.
Area changedArea(const uint32_t *before, const uint32_t *after, size_t wordsPerRow,
                 const Area &within);

} // namespace glcd
