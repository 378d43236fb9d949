// SPDX-License-Identifier: MIT
// Reads a Raspberry Pi's config.txt as its firmware does: with the files that it includes, and
// without the sections for other models.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace glcd {

using ConfigParameters = std::map<std::string, std::string>;

struct ConfigTxt {
	struct Line {
		std::string key;
		std::string value;
		std::string file;
	};

	struct Overlay {
		std::string name;
		ConfigParameters parameters; // also those of the dtparam lines after it
		std::string file;
	};

	std::vector<Line> lines;
	std::vector<Overlay> overlays;
	std::map<std::string, Line> baseParameters; // the last of each
	std::vector<std::string> includes;

	// Returns the last value of a plain setting, or nothing.
	std::string valueOf(std::string_view key) const;
	bool isOn(const std::string &baseParameter) const;
};

// Returns the model filters, such as "pi4" and "cm4", that go with the device tree's name of a
// model.
std::optional<std::set<std::string>> modelFilters(std::string_view model);

// `replaced` gives other content for some of the files, by path.
ConfigTxt readConfigTxt(const std::string &folder, const std::set<std::string> &models,
                        const std::map<std::string, std::string> &replaced);

} // namespace glcd
