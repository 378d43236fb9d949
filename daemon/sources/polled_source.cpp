// SPDX-License-Identifier: MIT
#include "sources/polled_source.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "base/changes.h"
#include "base/error.h"
#include "base/log.h"
#include "base/text.h"

namespace glcd {

namespace {

// A few misses in a row are normal for a file that is being rewritten.
constexpr unsigned kMissesWorthAWarning = 20;

} // namespace

Duration pollInterval(Duration period, Duration still)
{
	// The first spans the pauses in typing. The second still lets a change feel prompt.
	constexpr Duration idleAfter = 2s;
	constexpr Duration idleInterval = 100ms;

	return still < idleAfter ? period : std::max(period, idleInterval);
}

Area takeChanges(const Picture &picture, Picture &copy, const Area &within)
{
	const Size size = picture.size();
	if (size != copy.size() || picture.format() != copy.format()) {
		copy = picture;
		return kEverything;
	}

	const Area rows = within.within(size);
	const unsigned words = picture.wordsPerRow();
	const Area changed = changedArea(copy.words(0), picture.words(0), words,
	                                 {0, rows.top, words, rows.bottom});
	std::copy_n(picture.words(changed.top), changed.height() * words, copy.words(changed.top));

	// Columns were counted in words, which are pixels only in a format of 32 bits.
	return words == size.width ? changed : Area{0, changed.top, size.width, changed.bottom};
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

// What has gone, or has become something that we cannot show, may come back.
PolledSource::Grab PolledSource::tryGrab()
{
	try {
		if (lost_)
			reopen();
		lost_ = false;
		const Grab result = grab(grabbed_);
		if (!failure_.empty())
			logInfo(fmt::format("{} is back", name()));
		failure_.clear();
		return result;
	} catch (const std::runtime_error &error) {
		lost_ = dynamic_cast<const RuntimeError *>(&error) != nullptr;
		if (failure_ != error.what())
			logWarning(error.what());
		failure_ = error.what();
		return Grab::Off;
	}
}

void PolledSource::poll()
{
	const auto now = Clock::now();
	const Grab result = tryGrab();
	misses_ = result == Grab::Missed ? misses_ + 1 : 0;
	if (misses_ == kMissesWorthAWarning)
		logWarning(fmt::format("{} is gone, unreadable or of the wrong size; the last "
		                       "picture stays until it is whole again",
		                       name()));

	if (result == Grab::Off) {
		shown_.reshape({});
		sink_->blank();
	} else if (const Area changed =
	                   result == Grab::Picture ? takeChanges(grabbed_, shown_) : Area();
	           !changed.isEmpty()) {
		changedAt_ = now;
		sink_->show(shown_, changed);
	}

	// After a slow frame this time has passed, and the newest picture goes out at once.
	const auto due = now + pollInterval(options_.period, now - changedAt_);
	timer_.armAt(options_.sparesCpu ? std::max(due, budget_.affordableAt(Clock::now())) : due);
}

} // namespace glcd
