// SPDX-License-Identifier: MIT
// Test pictures, each of which goes wrong in its own way for each mistake in the wiring.
#pragma once

#include <string>
#include <vector>

#include "base/image.h"
#include "controllers/controller.h"

namespace glcd {

struct Pattern {
	Image (*draw)(Size size);

	// The advice says what a healthy panel shows, and lists the mistakes that this controller's
	// modules allow.
	std::string (*advice)(const ControllerType &controller);

	bool needsColor = false;
};

std::vector<std::pair<std::string, Pattern>> patterns();

} // namespace glcd
