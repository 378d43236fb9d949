// SPDX-License-Identifier: MIT
// --snapshot: a PNG file that always holds a whole picture of the glass.
#pragma once

#include <string>

#include "base/image.h"

namespace glcd::sim {

class Snapshot
{
public:
	// Checks that the file can be replaced.
	explicit Snapshot(const std::string &path);

	void save(const Image &glass) const;

private:
	std::string path_;
};

} // namespace glcd::sim
