// SPDX-License-Identifier: MIT
// A terminal's content.
#pragma once

#include <cstdint>
#include <vector>

#include "base/units.h"

namespace glcd {

struct TextCell {
	char32_t character = U' ';

	// Both are among the VGA's sixteen colours. The kernel has swapped them for reverse text.
	uint8_t foreground = 7;
	uint8_t background = 0;

	bool operator==(const TextCell &) const = default;
};

struct TextScreen {
	Size size;
	std::vector<TextCell> cells; // row by row
	unsigned cursorColumn = 0;
	unsigned cursorRow = 0;
};

enum class CursorShape { Underline, Block, None };

} // namespace glcd
