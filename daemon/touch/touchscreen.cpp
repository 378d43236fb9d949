// SPDX-License-Identifier: MIT
#include "touch/touchscreen.h"

#include <utility>

#include "base/error.h"
#include "base/log.h"

namespace glcd {

namespace {

constexpr Duration kCalibrationLease = 10s;
constexpr size_t kMostTaps = 16;

} // namespace

Touchscreen::Touchscreen(EventLoop &loop, Handlers handlers)
	: loop_(loop), handlers_(std::move(handlers)), deviceWatch_(loop, [this] { attach(); }),
	  lossTimer_(loop,
                     [this] {
			     logWarning(fmt::format("the touch panel {} has gone",
	                                            raw_->description()));
			     detach();
			     attach();
		     }),
	  filter_([this](PenChange change, Point position) { pass(change, position); }),
	  filterTimer_(loop, [this] { service(); }), calibrationTimer_(loop, [this] {
		  endCalibration(std::nullopt);
		  handlers_.abandoned();
	  })
{}

void Touchscreen::configure(const Settings &settings)
{
	const PixelDevice::Identity identity{settings.name, settings.canvas,
	                                     settings.options.shared};
	if (!pixels_ || pixels_->identity() != identity)
		pixels_.emplace(identity);
	if (settings.options.device != settings_.options.device)
		detach();

	settings_ = settings;
	dropTouch();
	updateMap();
	attach();
}

void Touchscreen::attach()
{
	if (raw_)
		return;

	deviceWatch_.arm(settings_.options.isPath() ? settings_.options.device : "");
	try {
		raw_ = RawDevice::find(settings_.options);
	} catch (const RuntimeError &error) {
		if (obstacle_ != error.what()) {
			obstacle_ = error.what();
			logInfo("waiting for the touch panel: " + obstacle_);
		}
		return;
	}

	obstacle_.clear();
	logInfo("taking touches from " + raw_->description());
	rawWatch_.emplace(loop_, raw_->fd(), [this] { service(); });
	rawWatch_->arm();
}

void Touchscreen::detach()
{
	dropTouch();
	filter_.cancel();
	filterTimer_.disarm();
	lossTimer_.disarm();
	rawWatch_.reset();
	raw_.reset();
}

void Touchscreen::service()
{
	// Samples come first: a timer that was held up by a frame says nothing about the pen.
	const auto now = Clock::now();
	if (!raw_->read([this](const PenSample &sample) { filter_.feed(sample); })) {
		lossTimer_.armAt(now);
		return;
	}

	if (const auto due = filter_.due(); due && *due <= now)
		filter_.expire();
	if (const auto due = filter_.due())
		filterTimer_.armAt(*due);
	else
		filterTimer_.disarm();
	rawWatch_->arm();
}

void Touchscreen::pass(PenChange change, Point position)
{
	if (change == PenChange::Down)
		route_ = handlers_.wake() ? Route::Nowhere
		         : taps_          ? Route::Taps
		                          : Route::Applications;

	if (route_ == Route::Applications)
		change == PenChange::Up ? pixels_->lift() : pixels_->press(position);
	else if (route_ == Route::Taps && change == PenChange::Up && taps_->size() < kMostTaps)
		taps_->push_back(Tap::of(filter_.stroke()));
}

// Ends the touch that is going on, and drops its further samples until the pen is lifted.
void Touchscreen::dropTouch()
{
	route_ = Route::Nowhere;
	if (pixels_)
		pixels_->lift();
}

void Touchscreen::updateMap()
{
	const Affine rawToGlass{settings_.options.calibration.value_or(Affine().factors)};
	filter_.setMap(rawToGlass.then(glassToCanvas(settings_.orientation, settings_.canvas)));
}

std::vector<Tap> Touchscreen::takeTaps()
{
	if (!raw_)
		throw RuntimeError("{}", obstacle_);
	if (!taps_) {
		dropTouch();
		taps_.emplace();
	}
	calibrationTimer_.armAt(Clock::now() + kCalibrationLease);
	return std::exchange(*taps_, {});
}

void Touchscreen::endCalibration(const std::optional<Calibration> &found)
{
	dropTouch();
	taps_.reset();
	calibrationTimer_.disarm();
	if (found)
		settings_.options.calibration = found;
	updateMap();
}

} // namespace glcd
