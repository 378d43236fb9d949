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
	std::string key; // It is in lower case, with - for _.
	std::string value;
	std::string origin; // Messages begin with it, as in "'glcdd.conf', line 3".
	unsigned firstLine = 0;
	unsigned lastLine = 0;
};

std::vector<Setting> readConfig(const std::string &path);

// The name is for messages.
std::vector<Setting> parseConfig(std::string_view bytes, const std::string &name);

struct Section {
	std::string heading; // This is what stands between the brackets.
	std::string origin;
	std::vector<Setting> settings;
};

// Reads the same syntax, but the headings count. The first section has none, and holds what comes
// before them. A key among `commandKeys` takes the whole rest of its line, with any quotes and #.
std::vector<Section> parseSections(std::string_view bytes, const std::string &name,
                                   const std::vector<std::string> &commandKeys);

// Returns the file with these settings, each in place of its old line or its commented example. It
// comes out as UTF-8, and is otherwise as it was, with all its comments.
std::string editConfig(std::string_view bytes, const std::string &name,
                       const std::vector<Setting> &changes);

} // namespace glcd
