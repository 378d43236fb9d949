// SPDX-License-Identifier: MIT
// The values of --mono, and the one that suits a picture file.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "config/render_options.h"
#include "image/survey.h"

namespace glcd {

inline std::vector<std::pair<std::string, MonoMode>> monoModeNames()
{
	return {{"auto", MonoMode::Auto},
	        {"text", MonoMode::Text},
	        {"threshold", MonoMode::Threshold},
	        {"dither", MonoMode::Dither}};
}

// The picture must have been laid out. `auto` would take a photograph's clear sky for a page.
inline MonoMode monoModeFor(const Image &picture)
{
	return looksDrawn(picture) ? MonoMode::Auto : MonoMode::Dither;
}

} // namespace glcd
