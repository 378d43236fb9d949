// SPDX-License-Identifier: MIT
#include "touch/pen_filter.h"

#include <algorithm>
#include <utility>

namespace glcd {

namespace {

constexpr size_t kMedianWindow = 5;
constexpr size_t kLongestStroke = 512;

// The WG240128B's plates bounce for under 10 ms (its datasheet, section 13).
constexpr Duration kBounce = 10ms;
constexpr Duration kLongestGap = 2 * kBounce;

// The kernel repeats no value, so a quiet device may send one sample and no more.
constexpr Duration kLongestSettling = 60ms;

// These distances are in pixels.
constexpr double kOutlierDistance = 4;
constexpr double kLeastMove = 2;

} // namespace

void PenFilter::feed(const PenSample &sample)
{
	// The sample's own time counts, since it may have waited while a frame was sent.
	if (lifted_ && sample.time >= *lifted_ + kLongestGap)
		expire();

	if (!sample.isDown) {
		if (!stroke_.empty() && !lifted_)
			lifted_ = sample.time;
		return;
	}

	lifted_.reset();
	if (stroke_.empty())
		pressed_ = sample.time;
	if (stroke_.size() == kLongestStroke)
		stroke_.erase(stroke_.begin(), stroke_.begin() + kLongestStroke / 2);
	stroke_.push_back(sample.raw);
	if (reported_ || stroke_.size() >= kMedianWindow)
		report();
}

std::optional<Clock::time_point> PenFilter::due() const
{
	if (lifted_)
		return *lifted_ + kLongestGap;
	if (!stroke_.empty() && !reported_)
		return pressed_ + kLongestSettling;
	return std::nullopt;
}

void PenFilter::expire()
{
	if (!reported_ && !stroke_.empty() && (!lifted_ || *lifted_ - pressed_ >= kBounce))
		report();
	if (lifted_)
		cancel();
}

void PenFilter::cancel()
{
	const auto last = std::exchange(reported_, std::nullopt);
	if (last)
		handler_(PenChange::Up, *last);
	stroke_.clear();
	lifted_.reset();
}

// The mean of the samples that are near the median is steadier than the median itself.
Point PenFilter::estimate() const
{
	const auto window = stroke().last(std::min(stroke_.size(), kMedianWindow));
	const Point median = map_(medianOf(window));

	Point sum;
	double count = 0;
	for (const Point raw : window) {
		if (const Point point = map_(raw); point.distanceTo(median) <= kOutlierDistance) {
			sum = {sum.x + point.x, sum.y + point.y};
			count++;
		}
	}
	return count > 0 ? Point{sum.x / count, sum.y / count} : median;
}

void PenFilter::report()
{
	const Point position = estimate();
	if (reported_ && position.distanceTo(*reported_) < kLeastMove)
		return;
	const PenChange change = reported_ ? PenChange::Move : PenChange::Down;
	reported_ = position;
	handler_(change, position);
}

} // namespace glcd
