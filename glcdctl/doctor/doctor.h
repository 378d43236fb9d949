// SPDX-License-Identifier: MIT
// What glcdctl doctor finds.
#pragma once

#include "setup/instance.h"

namespace glcd::ctl {

struct Finding {
	// A note is something that works, but perhaps not as the user expects.
	enum class Level { Ok, Note, Fix };

	Level level;
	std::string text;
	std::string subject;

	// This is the line that doctor prints, without its end.
	std::string line() const;
};

std::vector<Finding> examine(const Instance &instance, const std::string &socket);

} // namespace glcd::ctl
