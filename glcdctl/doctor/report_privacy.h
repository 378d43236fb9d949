// SPDX-License-Identifier: MIT
// A report never asks who the machine is, but a path or a line of the log may tell.
#pragma once

#include "setup/instance.h"

namespace glcd::ctl {

class Privacy
{
public:
	explicit Privacy(const Instance &instance);

	// This puts HOST, SERIAL and /home/USER in place of what they stand for.
	std::string hideIn(std::string text) const;

private:
	struct Secret {
		std::string word; // in lower case
		const char *placeholder;
	};

	std::vector<Secret> secrets_;
};

} // namespace glcd::ctl
