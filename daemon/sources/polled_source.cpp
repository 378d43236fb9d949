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

void PolledSource::start(Sink &sink)
{
	sink_ = &sink;
	timer_.armAt(Clock::now());
}

std::string PolledSource::name() const
{
	return quote(options_.path);
}

void PolledSource::poll()
{
	const auto now = Clock::now();
	const Grab result = grab(grabbed_);
	misses_ = result == Grab::Missed ? misses_ + 1 : 0;
	if (misses_ == kMissesWorthAWarning)
		logWarning(fmt::format("{} is gone, unreadable or of the wrong size; the last "
		                       "picture stays until it is whole again",
		                       name()));

	if (result == Grab::Off) {
		shown_.reshape({});
		sink_->blank();
	} else if (result == Grab::Picture && grabbed_ != shown_) {
		std::swap(grabbed_, shown_);
		changedAt_ = now;
		sink_->show(shown_);
	}

	// After a slow frame this time has passed, and the newest picture goes out at once.
	timer_.armAt(now + pollInterval(options_.period, now - changedAt_));
}

} // namespace glcd
