// SPDX-License-Identifier: MIT
#include "pipeline/healer.h"

#include <ctime>

#include "base/log.h"

namespace glcd {

namespace {

// Healing takes at most one part in so many of the bus's time, and aims a little lower.
constexpr int kBusShare = 51;
constexpr Duration kSliceTime = Healer::kTick / 56;

// Before a sweep can mend anything, the set-up must be right. That may take a second tick.
constexpr int kTicksForSetUp = 2;

// One slow slice may be chance, so only this many in a row are reported.
constexpr unsigned kSlowSlicesWorthAWarning = 5;

// A loose wire can fail again at every tick.
constexpr Duration kQuietTime = 10min;

unsigned linesPerTick(unsigned lines, Duration period)
{
	return divideUp(lines, std::max<int64_t>(period / Healer::kTick - kTicksForSetUp + 1, 1));
}

// The time that passes includes any for which other programs had the CPU, and pacing by that would
// starve healing on a busy machine. So no more of it counts than the chip or our own work explains.
Duration healAndMeasure(Pipeline &pipeline, unsigned first, unsigned count)
{
	static_assert(CLOCKS_PER_SEC == 1s / 1us);
	const Duration chipBefore = pipeline.counts().healingTime;
	const int64_t cpuBefore = std::clock();

	const Duration passed = pipeline.heal(first, count);
	const Duration cpu = 1us * (std::clock() - cpuBefore);
	return std::min(passed, std::max(pipeline.counts().healingTime - chipBefore, cpu));
}

} // namespace

Healer::Healer(Pipeline &pipeline, Duration period, Clock::time_point now)
	: pipeline_(pipeline), period_(period), due_(now + kTick),
	  fullSlice_(linesPerTick(pipeline.lineCount(), period)), slice_(fullSlice_),
	  sliceDue_(now), quietUntil_(now)
{}

std::optional<Clock::time_point> Healer::due() const
{
	if (period_ == 0ns && fault_.empty())
		return std::nullopt;
	return due_;
}

void Healer::tend(Clock::time_point now)
{
	// A tick that was late does not delay the next, nor bring it within a second.
	due_ = std::max(due_ + kTick, now + 1s + 1ms);

	if (fault_.empty() && pipeline_.isRunning() && period_ > 0ns) {
		guard(now, [&] {
			pipeline_.check();
			healSlice(now);
		});
	} else if (!fault_.empty()) {
		restart(now);
	}
}

void Healer::healSlice(Clock::time_point now)
{
	if (now < sliceDue_)
		return;

	const unsigned lines = std::min(slice_, pipeline_.lineCount() - nextLine_);
	const Duration took = healAndMeasure(pipeline_, nextLine_, lines);
	nextLine_ = (nextLine_ + lines) % pipeline_.lineCount();
	sliceDue_ = now + took * kBusShare;
	pace(took, lines);
}

void Healer::pace(Duration took, unsigned lines)
{
	const int64_t affordable = lines * kSliceTime / std::max(took, 1ns);
	if (lines == slice_ || took > kSliceTime)
		slice_ = std::clamp<int64_t>(affordable, 1, std::min(fullSlice_, 2 * slice_));

	const int64_t ticks =
		divideUp(pipeline_.lineCount(), slice_) * (took * kBusShare / kTick + 1);
	const Duration needed = (ticks + kTicksForSetUp - 1) * kTick;
	slowSlices_ = needed > period_ ? slowSlices_ + 1 : 0;
	if (slowSlices_ == kSlowSlicesWorthAWarning && !saidSlow_) {
		saidSlow_ = true;
		logWarning(fmt::format(
			"with 2% of this bus's time, healing takes about {} s instead of "
			"{}; use a faster bus, or raise --heal",
			needed / 1s, period_ / 1s));
	}
}

void Healer::restart(Clock::time_point now)
{
	guard(now, [&] {
		pipeline_.restart();
		if (fault_.empty())
			return;

		fault_.clear();
		recoveries_++;
		due_ = now + kTick;
		if (saidFault_)
			logInfo("the panel answers again");
	});
}

void Healer::fail(Clock::time_point now, const PanelFault &fault)
{
	pipeline_.suspend();
	const bool isNew = fault_.empty();
	fault_ = fault.what();
	if (isNew) {
		faults_++;
		saidFault_ = now >= quietUntil_;
		if (saidFault_)
			quietUntil_ = now + kQuietTime;
		backOff_ = 0ns;
	} else {
		backOff_ = std::clamp(2 * backOff_, kTick, kLongestBackOff);
	}
	due_ = now + backOff_;

	// An outage that lasts is always reported, if only once.
	if ((saidFault_ && backOff_ == 0ns) || (backOff_ == kLongestBackOff && !saidFault_)) {
		saidFault_ = true;
		logWarning(fmt::format("{}. This is fault {}; trying until the panel answers",
		                       fault_, faults_));
	}
}

} // namespace glcd
