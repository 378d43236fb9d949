// SPDX-License-Identifier: MIT
// Pictures of numbers.
#pragma once

#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "base/image.h"

namespace glcd {

// These are the values of a graph's lines, oldest first. All lines have the same number of them.
using Series = std::vector<std::vector<double>>;

// More lines than this cannot be told apart on mono glass.
constexpr size_t kMostSeries = 4;

// This stands where a line has no value.
constexpr double kGap = std::numeric_limits<double>::quiet_NaN();

// Gives each line its next value, or a gap if there are too few.
void addPoint(Series &series, std::span<const double> values);

struct ChartLook {
	Color ink = kWhite;
	Color paper = kBlack;
	bool hasShades = false; // Without them, a pattern of dots stands for a shade.
};

struct Scale {
	double lowest = 0;
	double highest = 100;

	// From 0 to 1. A value beyond an end counts as that end.
	double fractionOf(double value) const;
};

// An end that is not given is zero or the most extreme value, whichever lies further out.
Scale scaleFor(std::span<const double> values, std::optional<double> lowest,
               std::optional<double> highest);

// A bar in a frame. It grows to the right, or upwards if it is taller than wide.
Image drawGauge(Size size, double fraction, const ChartLook &look);

// A line with a shade below it. The width has room for so many points, of which the last value
// takes the rightmost.
Image drawGraph(Size size, std::span<const double> values, size_t points, Scale scale,
                const ChartLook &look);

} // namespace glcd
