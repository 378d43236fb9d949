// SPDX-License-Identifier: MIT
// Reads the pictures of --splash and --shutdown-splash.
#pragma once

#include "config/options.h"
#include "image/layout.h"

namespace glcd {

Glass glassOf(const Hardware &hardware);

// The pictures are laid out for the panel, as by "glcdctl show".
struct SplashPictures {
	std::optional<Image> atStart;
	std::optional<Image> atStop;
};

SplashPictures readSplashFiles(const Options &options, const Hardware &hardware);

} // namespace glcd
