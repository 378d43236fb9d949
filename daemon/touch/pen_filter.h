// SPDX-License-Identifier: MIT
// Turns a resistive panel's noisy samples into clean touches.
//
// The plates bounce as they meet and part, and the samples from then may lie anywhere. A median of
// the last five hides two such samples in a row, at either end of a touch or within it.
#pragma once

#include <functional>
#include <vector>

#include "base/units.h"
#include "calibration/affine.h"

namespace glcd {

struct PenSample {
	Clock::time_point time;
	bool isDown;
	Point raw; // from 0 to 1
};

enum class PenChange { Down, Move, Up };

class PenFilter
{
public:
	// The handler gets a Down, any Moves and an Up for each touch, in pixels.
	using Handler = std::function<void(PenChange change, Point position)>;

	explicit PenFilter(Handler handler) : handler_(std::move(handler)) {}

	void setMap(const Affine &rawToPixels) { map_ = rawToPixels; }
	void feed(const PenSample &sample);

	// Returns when expire() must be called unless a sample comes first, if it must at all.
	std::optional<Clock::time_point> due() const;
	void expire();

	// Ends a touch at once.
	void cancel();

	// This touch's latest raw samples stay here until the handler has seen its Up.
	std::span<const Point> stroke() const { return stroke_; }

private:
	Point estimate() const;
	void report();

	Handler handler_;
	Affine map_;
	std::vector<Point> stroke_;
	Clock::time_point pressed_;
	std::optional<Clock::time_point> lifted_;
	std::optional<Point> reported_;
};

} // namespace glcd
