// SPDX-License-Identifier: MIT
#include "sim/snapshot.h"

#include <fcntl.h>
#include <filesystem>
#include <unistd.h>

#include <png.h>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"

namespace glcd::sim {

namespace fs = std::filesystem;

namespace {

std::string encodePng(const Image &image)
{
	std::vector<uint8_t> samples;
	samples.reserve(image.pixels.size() * 3);
	for (const Color color : image.pixels)
		for (const unsigned sample : {redOf(color), greenOf(color), blueOf(color)})
			samples.push_back(sample);

	png_image png{
		.version = PNG_IMAGE_VERSION,
		.width = image.size.width,
		.height = image.size.height,
		.format = PNG_FORMAT_RGB,
		.flags = PNG_IMAGE_FLAG_FAST,
	};
	png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
	std::string bytes(size, '\0');
	if (!png_image_write_to_memory(&png, bytes.data(), &size, 0, samples.data(), 0, nullptr))
		throw RuntimeError("cannot encode the snapshot: {}", &png.message[0]);
	bytes.resize(size);
	return bytes;
}

} // namespace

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
	const std::string draft = fmt::format("{}.{}.tmp", path_, getpid());
	unlink(draft.c_str());
	const UniqueFd file = openFile(draft, O_WRONLY | O_CREAT | O_EXCL);
	if (!file)
		throw RuntimeError("cannot create {}: {}", quote(draft), errorText());

	try {
		writeAll(file, encodePng(glass), draft);
		fs::rename(draft, path_);
	} catch (...) {
		unlink(draft.c_str());
		throw;
	}
}

} // namespace glcd::sim
