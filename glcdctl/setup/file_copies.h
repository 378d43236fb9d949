// SPDX-License-Identifier: MIT
// The service gets its own copies of the files of --init and of the splashes. Its sandbox hides
// /home and /tmp, it runs in another folder and as another user, and an image has none of this
// machine's files.
#pragma once

#include "setup/instance.h"
#include "setup/plan.h"

namespace glcd {

class FileCopies
{
public:
	FileCopies(const Instance &instance, const std::vector<Setting> &flags, std::string config);

	// The configuration has been changed to name the copies.
	const std::string &config() const { return config_; }

	// The copies do not exist yet, so the options must be checked with the originals.
	Options withOriginals(Options options) const;

	// Call this only after that check, which refuses files that are too large.
	void plan(Plan &plan) const;

private:
	struct Copy {
		std::string &(*pathIn)(Options &options);
		std::string original;
		std::string target;
	};

	std::string config_;
	std::vector<Copy> copies_;
};

} // namespace glcd
