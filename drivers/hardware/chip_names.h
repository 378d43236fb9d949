// SPDX-License-Identifier: MIT
// The owner of another make of module knows only the marking on its controller.
#pragma once

#include <optional>

#include "hardware/modules.h"

namespace glcd {

// This finds our module with that controller or its original, and is null if there is none.
const Module *moduleWithChip(std::string_view marking);

// It takes a module's name, its part number or its controller. The error says what was probably
// meant.
const Module &findModuleOrChip(std::string_view name);

// This gives the columns and rows of a chip that --init sets up, before any exchange of the two.
std::optional<Size> ramOfTftChip(std::string_view marking);

// The smallest RAM comes first.
std::vector<Size> ramsOfTftChips();

// The names of clones are left out.
std::vector<std::string> chipNames();

} // namespace glcd
