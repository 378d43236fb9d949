// SPDX-License-Identifier: MIT
// Checks the options as a whole, and works out what follows from them.
#pragma once

#include "config/splash_files.h"

namespace glcd {

// Options that have passed the checks, with the contents of the files that they name.
struct Configuration {
	Options options;
	Hardware hardware;
	SplashPictures splashes;
};

// Checks all that can be checked without touching any hardware.
Configuration checkOptions(const Options &options);

// Fills in those of the source's options that depend on the panel.
SourceOptions completeSource(const Options &options, const Hardware &hardware);

} // namespace glcd
