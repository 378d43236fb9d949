// SPDX-License-Identifier: MIT
// The screens in tests/widgets, and the checks that its README describes.
#pragma once

#include <string>
#include <vector>

#include "base/image.h"

namespace glcd::test {

struct WidgetCheck {
	std::string screen;
	std::string kind;
	unsigned layer = 0;
	int a = 0;
	int b = 0;
	Area box;
	int twinX = 0;
	int twinY = 0;
	std::string name;

	// The dots are those that a panel shows for the source.
	bool passes(const Image &dots, const Image &source, const Image &truth) const;
};

// The checks of one screen follow each other.
std::vector<WidgetCheck> widgetChecks();
Image widgetScreen(const std::string &name);

// Sends the image through a pipeline of netpbm's programs.
Image filtered(const Image &image, const std::string &pipeline);

// Returns the mean of the 8x8 pixels from here.
double blockBrightness(const Image &image, unsigned left, unsigned top);

} // namespace glcd::test
