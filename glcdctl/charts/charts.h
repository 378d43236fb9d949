// SPDX-License-Identifier: MIT
// Draws numbers as bars and lines, without any text.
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

// Drops all but the newest points.
void keepLast(Series &series, size_t points);

struct ChartLook {
	Color ink = kWhite;
	Color paper = kBlack;
	bool hasShades = false; // Without them, a pattern of dots stands for a shade.
};

// A graph's first line has the look's ink, and the others have colours that differ from it.
Color inkOfLine(size_t line, const ChartLook &look);

struct Scale {
	double lowest = 0;
	double highest = 100;

	// Returns 0 to 1. A value beyond an end counts as that end.
	double fractionOf(double value) const;
};

// Says how a graph finds its scale. An end that is not given follows the values in view.
struct ScaleRule {
	enum class Zero {
		Always,
		IfNear, // A load keeps its zero, but air pressure would be a slab with it.
		Never,
	};

	std::optional<double> lowest;
	std::optional<double> highest;
	Zero showsZero = Zero::Always;
	bool rounds = false; // The ends become round numbers, which suit labels and change seldom.

	Scale scaleFor(const Series &series, size_t points) const;
};

// Draws a line of one dot along the inside of the area, with its corners left out.
void drawOutline(Image &image, const Area &area, Color color);

// Draws a bar in a frame. It grows to the right, or upwards if it is taller than wide.
Image drawGauge(Size size, double fraction, const ChartLook &look);

// Draws the lines, with a shade below the first. The width has room for so many points, of which
// the last value takes the rightmost.
Image drawGraph(Size size, const Series &series, size_t points, Scale scale, const ChartLook &look);

} // namespace glcd
