// SPDX-License-Identifier: MIT
#include "config/splash_files.h"

#include <filesystem>

#include "base/text.h"

namespace glcd {

namespace {

// A pipe or a terminal could keep the daemon waiting for ever.
Image readRegularFile(const std::string &path)
{
	std::error_code absent;
	if (path == "-" || (std::filesystem::exists(path, absent) &&
	                    !std::filesystem::is_regular_file(path, absent)))
		throw InputError("{} is not a regular file; name a picture file", quote(path));
	return readPicture(path);
}

} // namespace

Glass glassOf(const Hardware &hardware)
{
	if (!hardware.layout().isMono())
		return Glass::Tft;
	return hardware.positiveGlass ? Glass::Positive : Glass::Negative;
}

SplashPictures readSplashFiles(const Options &options, const Hardware &hardware)
{
	const Size canvas = canvasSize(hardware.panel.size, options.render.rotation);
	const auto read = [&](const char *flag, const std::string &path) -> std::optional<Image> {
		if (path.empty())
			return std::nullopt;
		return withOrigin(flag, [&] {
			return layOutPicture(readRegularFile(path), canvas, glassOf(hardware));
		});
	};
	return {read("--splash", options.splash),
	        read("--shutdown-splash", options.shutdownSplash)};
}

} // namespace glcd
