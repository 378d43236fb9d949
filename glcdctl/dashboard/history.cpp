// SPDX-License-Identifier: MIT
#include "dashboard/history.h"

#include <cmath>
#include <utility>

namespace glcd {

namespace {

constexpr Duration kShortestSlot = 1s;

} // namespace

History::History(const Timing &timing) : timing_(timing)
{
	if (!timing.span)
		return;
	const Duration wanted = timing.every > 0s ? timing.every : kShortestSlot;
	points_ = std::clamp<int64_t>(*timing.span / wanted, 2, kMostPoints);
	slot_ = *timing.span / points_;
}

// Values are asked for at whole multiples of their period, and come a little later.
int64_t History::slotAt(Clock::time_point time) const
{
	return (time - timing_.start + slot_ / 4) / slot_;
}

// Values are joined unless they lie much further apart than usual. The median of three distances
// learns a sensor's pace, but not from one outage.
int64_t History::longestJoin() const
{
	if (timing_.stale)
		return *timing_.stale / slot_ + 1;
	std::array<int64_t, 3> sorted = distances_;
	std::ranges::sort(sorted);
	return 2 * std::max<int64_t>({sorted[1], timing_.every / slot_, 1});
}

void History::addGaps(int64_t count)
{
	for (int64_t added = 0; added < std::min<int64_t>(count, kMostPoints); added++)
		addPoint(series_, {});
	newestSlot_ += count;
}

void History::add(std::span<const double> values, Clock::time_point now)
{
	const bool wasInterrupted = std::exchange(isInterrupted_, false);
	if (!timing_.span) {
		addPoint(series_, values);
		return keepLast(series_, kMostPoints);
	}

	const int64_t slot = std::max(slotAt(now), newestSlot_);
	const int64_t distance = slot - slotOfLastValue_.value_or(slot);
	addGaps(slot - newestSlot_);
	addPoint(series_, values);

	const bool joins = !wasInterrupted && distance <= longestJoin();
	for (std::vector<double> &line : series_) {
		// A slot with several values keeps the highest, so that no peak is lost.
		if (line.size() > 1) {
			line.rbegin()[1] = std::fmax(line.rbegin()[1], line.back());
			line.pop_back();
		}
		if (joins && distance < std::ssize(line))
			for (int64_t back = 1; back < distance; back++)
				line.rbegin()[back] =
					std::lerp(line.back(), line.rbegin()[distance],
				                  static_cast<double>(back) / distance);
	}
	keepLast(series_, kMostPoints);

	if (distance > 0)
		distances_ = {distances_[1], distances_[2], distance};
	slotOfLastValue_ = slot;
}

void History::interrupt()
{
	if (!std::exchange(isInterrupted_, true) && !timing_.span)
		addGaps(1);
}

bool History::advance(Clock::time_point now)
{
	if (!slotOfLastValue_)
		return false;
	const int64_t slot = slotAt(now);
	if (slot <= newestSlot_ || (!isInterrupted_ && slot - *slotOfLastValue_ <= longestJoin()))
		return false;
	addGaps(slot - newestSlot_);
	keepLast(series_, kMostPoints);
	return true;
}

} // namespace glcd
