// SPDX-License-Identifier: MIT
// Points, and the straight-line maps between the raw device, the glass and the canvas.
#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <span>

#include "image/orientation.h"

namespace glcd {

struct Point {
	double x = 0;
	double y = 0;

	double distanceTo(Point other) const { return std::hypot(x - other.x, y - other.y); }
};

struct Affine {
	std::array<double, 6> factors{1, 0, 0, 0, 1, 0}; // the row for x, then that for y

	Point operator()(Point point) const;
	Affine then(const Affine &next) const;

	// The map must have an inverse.
	Affine inverse() const;
};

// The glass is measured from 0 to 1, and the canvas in pixels: the first one's middle is at 0.5.
Affine glassToCanvas(Orientation orientation, Size canvas);

struct PointPair {
	Point from;
	Point to;
};

// Fits by least squares. Returns nothing if the `from` points stray less than `leastWidth` from
// some line.
std::optional<Affine> fitAffine(std::span<const PointPair> pairs, double leastWidth);

// Takes the median of each coordinate by itself. There must be at least one point.
Point medianOf(std::span<const Point> points);

} // namespace glcd
