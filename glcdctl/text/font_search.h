// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <vector>

#include "text/face.h"

namespace glcd {

constexpr unsigned kSmallestFontSize = 5;
constexpr unsigned kLargestFontSize = 1024;

// A name as fontconfig writes it, taken apart.
struct FontName {
	std::string family;
	std::string properties; // such as ":bold"
	unsigned size = 0;      // in dots, if it gives one
};

// "Sans-12" gives a size, unless a family has just that name. So a name may have two readings.
std::vector<FontName> readingsOf(const std::string &name);

struct FoundFont : FontFile {
	FontFormat format = FontFormat::Console;
	unsigned size = 0; // in dots, if the name gives one
};

// The name is a path, a console font, the name of a font's file without its ending, or a name that
// fontconfig knows, such as "DejaVu Sans:bold:size=12". Throws rather than take another family.
FoundFont searchFont(const std::string &name);

} // namespace glcd
