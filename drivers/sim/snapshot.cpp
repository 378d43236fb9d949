// SPDX-License-Identifier: MIT
#include "sim/snapshot.h"

#include <filesystem>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"

namespace glcd::sim {

namespace fs = std::filesystem;

Snapshot::Snapshot(const std::string &path)
{
	// Renaming over a link or a device would replace that, not write to it.
	std::error_code error;
	const fs::path target = fs::weakly_canonical(fs::absolute(path), error);
	if (!error && fs::exists(target) && !fs::is_regular_file(target))
		throw InputError("{} is not a regular file; give --snapshot the name of a PNG file",
		                 quote(path));
	if (error || access(target.parent_path().c_str(), W_OK) < 0)
		throw InputError(
			"cannot create {}: {}; put --snapshot in a folder that you may write to",
			quote(path), errorText(error ? error.value() : errno));
	path_ = target;
}

void Snapshot::save(const Image &glass) const
{
	replaceFile(path_, encodePng(glass), Durability::Cached);
}

} // namespace glcd::sim
