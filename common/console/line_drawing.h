// SPDX-License-Identifier: MIT
// Box drawing and block characters, for the small fonts that lack them.
#pragma once

#include <optional>
#include <string_view>

#include "base/units.h"

namespace glcd {

// Says whether this dot of the character's cell is on. Returns nothing for a character that is
// neither a line nor a block.
std::optional<bool> lineDrawingDot(char32_t character, Size cell, unsigned x, unsigned y);

// Returns all the box drawing characters that are drawn like this one.
std::u32string_view linesLike(char32_t character);

} // namespace glcd
