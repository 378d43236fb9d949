// SPDX-License-Identifier: MIT
// Remembers the values of a graph.
#pragma once

#include <array>

#include "charts/charts.h"

namespace glcd {

class History
{
public:
	// No panel has more columns for a graph.
	static constexpr size_t kMostPoints = 480;

	struct Timing {
		std::optional<Duration> span; // Without it, each value is a point.
		Duration every{};             // This is zero if values come when they like.
		std::optional<Duration> stale;
		Clock::time_point start;
	};

	explicit History(const Timing &timing);

	const Series &series() const { return series_; }

	// Returns how many points the graph's width holds, or 0 if that depends on the width.
	size_t points() const { return points_; }

	void add(std::span<const double> values, Clock::time_point now);

	// Keeps the next value from being joined to the last.
	void interrupt();

	// Lets a gap grow once values have stopped. Returns whether the graph has moved.
	bool advance(Clock::time_point now);

private:
	int64_t slotAt(Clock::time_point time) const;
	int64_t longestJoin() const;
	void addGaps(int64_t count);

	Timing timing_;
	size_t points_ = 0;
	Duration slot_{}; // One point stands for this time.
	Series series_;

	int64_t newestSlot_ = -1;
	std::optional<int64_t> slotOfLastValue_;
	std::array<int64_t, 3> distances_{}; // The last values came this many slots apart.
	bool isInterrupted_ = false;
};

} // namespace glcd
