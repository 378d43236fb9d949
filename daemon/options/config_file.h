// SPDX-License-Identifier: MIT
// Reads the flat part that TOML and INI share.
//
// CLI11 has a reader too, but it gives no line numbers, and a stored file must
// keep its meaning whichever release of that library we are built with.
#pragma once

#include <string>
#include <vector>

namespace glcd {

struct Setting {
	std::string key; // in lower case, with - for _
	std::string value;
	std::string origin; // for messages: "'glcdd.conf', line 3"
};

std::vector<Setting> readConfig(const std::string &path);

} // namespace glcd
