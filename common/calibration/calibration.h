// SPDX-License-Identifier: MIT
// Finds a calibration from taps on targets, and notices the taps that are bad.
#pragma once

#include <functional>
#include <string_view>

#include "calibration/affine.h"
#include "config/touch_options.h"

namespace glcd {

// A tap is measured in the raw device's range, from 0 to 1.
struct Tap {
	Point raw;
	double spread = 0; // three quarters of its samples are this near

	// There must be at least one sample.
	static Tap of(std::span<const Point> stroke);
};

struct CalibrationResult {
	Calibration calibration;
	double worstMiss; // of the taps that count, in pixels
};

// Shows a target on the middle of a pixel of the canvas, and waits for a tap. `complaint` is
// empty, or says why the target is shown again.
using AskForTap = std::function<Tap(Point target, std::string_view complaint)>;

// Asks a bounded number of times. Throws a RuntimeError if the taps do not come to agree.
CalibrationResult findCalibration(Orientation orientation, Size canvas, const AskForTap &ask);

} // namespace glcd
