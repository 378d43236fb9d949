// SPDX-License-Identifier: MIT
// Test pictures, each of which goes wrong in its own way for each mistake in the wiring.
#pragma once

#include <string>
#include <vector>

#include "base/image.h"

namespace glcd {

struct Pattern {
	Image (*draw)(Size size);
	std::string_view advice;
};

// By name.
std::vector<std::pair<std::string, Pattern>> patterns();

} // namespace glcd
