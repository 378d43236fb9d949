// SPDX-License-Identifier: MIT
// Joins the parts: raw device -> filter -> pixel device, or -> the taps of a calibration.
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
		// At each pen-down. If it returns true, the touch has woken the panel and is
		// dropped.
		std::function<bool()> wake;
		// A client has begun a calibration, and gone away.
		Event::Handler abandoned;
	};

	Touchscreen(EventLoop &loop, Handlers handlers);

	// The pixel device stays if it can, since not every application would open a new one.
	void configure(const Settings &settings);

	// The taps since the last call. From then on applications get none, until endCalibration()
	// or until the calls stop. Throws while there is no raw device.
	std::vector<Tap> takeTaps();
	void endCalibration(const std::optional<Calibration> &found);

	const Settings &settings() const { return settings_; }

	// The first is empty while there is no raw device, and the second then says why.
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
	Timer lossTimer_; // since a watch must not be destroyed by its own handler
	PenFilter filter_;
	Timer filterTimer_;
	Route route_ = Route::Nowhere;         // of the touch that is going on
	std::optional<std::vector<Tap>> taps_; // only during a calibration
	Timer calibrationTimer_;
};

} // namespace glcd
