// SPDX-License-Identifier: MIT
// Leads the raw device's samples through the filter to the pixel device, or to a calibration.
#pragma once

#include "calibration/calibration.h"
#include "event/device_watch.h"
#include "touch/pixel_device.h"
#include "touch/raw_device.h"

namespace glcd {

class Touchscreen
{
public:
	struct Settings {
		TouchOptions options;
		std::string name;
		Size canvas;
		Orientation orientation;
	};

	struct Handlers {
		// This is called at each pen-down. If it returns true, the touch has woken the
		// panel and is dropped.
		std::function<bool()> wake;
		// This is called if a client has begun a calibration and then gone away.
		Event::Handler abandoned;
	};

	Touchscreen(EventLoop &loop, Handlers handlers);

	// The pixel device stays if it can, since not every application would open a new one.
	void configure(const Settings &settings);

	// Returns the taps since the last call. From then on applications get none, until
	// endCalibration() or until the calls stop. Throws while there is no raw device.
	std::vector<Tap> takeTaps();
	void endCalibration(const std::optional<Calibration> &found);

	const Settings &settings() const { return settings_; }

	// While there is no raw device, rawDevice() is empty and obstacle() says why.
	std::string rawDevice() const { return raw_ ? raw_->description() : ""; }
	const std::string &obstacle() const { return obstacle_; }

private:
	enum class Route { Nowhere, Applications, Taps };

	void attach();
	void detach();
	void service();
	void pass(PenChange change, Point position);
	void dropTouch();
	void updateMap();

	EventLoop &loop_;
	Handlers handlers_;
	Settings settings_;
	std::optional<PixelDevice> pixels_;
	std::optional<RawDevice> raw_;
	std::optional<FdWatch> rawWatch_;
	std::string obstacle_;
	DeviceWatch deviceWatch_;
	Timer lossTimer_; // a watch must not be destroyed by its own handler
	PenFilter filter_;
	Timer filterTimer_;
	Route route_ = Route::Nowhere;         // of the touch that is going on
	std::optional<std::vector<Tap>> taps_; // only during a calibration
	Timer calibrationTimer_;
};

} // namespace glcd
