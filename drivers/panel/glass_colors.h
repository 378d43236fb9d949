// SPDX-License-Identifier: MIT
#pragma once

#include "base/image.h"

namespace glcd {

// How a panel looks to the eye. On mono glass, white stands for a dot that is on.
struct GlassColors {
	Color black = kBlack;
	Color white = kWhite;

	// No mono glass is ever quite black.
	bool isTft() const { return black == kBlack; }

	Color of(Color pixel) const
	{
		const auto channel = [&](unsigned (*partOf)(Color)) {
			return (partOf(black) * (255 - partOf(pixel)) +
			        partOf(white) * partOf(pixel)) /
			       255;
		};
		return rgb(channel(redOf), channel(greenOf), channel(blueOf));
	}

	bool operator==(const GlassColors &) const = default;
};

} // namespace glcd
