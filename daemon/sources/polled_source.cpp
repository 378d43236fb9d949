// SPDX-License-Identifier: MIT
#include "sources/polled_source.h"

#include <algorithm>

#include <fmt/core.h>

#include "base/log.h"
#include "base/text.h"

namespace glcd {

namespace {

// A few in a row are normal for a file that is being rewritten.
constexpr unsigned kMissesWorthAWarning = 20;

} // namespace

Duration pollInterval(Duration period, Duration still)
{
	// Long enough to span the pauses in typing; short enough that a change feels prompt.
	constexpr Duration idleAfter = 2s;
	constexpr Duration idleInterval = 100ms;

	return still < idleAfter ? period : std::max(period, idleInterval);
}

PolledSource::PolledSource(EventLoop &loop, SourceOptions options)
	: options_(std::move(options)), timer_(loop, [this] { poll(); })
{}

void PolledSource::start(Sink sink)
{
	sink_ = std::move(sink);
	timer_.armAt(Clock::now());
}

void PolledSource::poll()
{
	const auto now = Clock::now();
	misses_ = grab(grabbed_) ? 0 : misses_ + 1;
	if (misses_ == kMissesWorthAWarning)
		logWarning(fmt::format("{} is gone, unreadable or of the wrong size; the last "
		                       "picture stays until it is whole again",
		                       quote(options_.path)));

	if (misses_ == 0 && grabbed_ != shown_) {
		std::swap(grabbed_, shown_);
		changedAt_ = now;
		sink_(shown_);
	}

	// After a slow frame this time has passed, and the newest picture goes out at once.
	timer_.armAt(now + pollInterval(options_.period, now - changedAt_));
}

} // namespace glcd
