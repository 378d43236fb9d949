// SPDX-License-Identifier: MIT
// The way from a picture to the glass: render, damage, controller, bus.
#pragma once

#include "damage/shadow.h"
#include "hardware/hardware.h"
#include "render/renderer.h"

namespace glcd {

class Display
{
public:
	struct Counts {
		uint64_t frames = 0;
		uint64_t writes = 0;
		uint64_t faults = 0;
		uint64_t recoveries = 0;
	};

	Display(const Hardware &hardware, const RenderOptions &options, Bus &bus);

	// The first picture also resets the panel and sets it up.
	void show(const Picture &picture);
	void show(const Frame &frame);

	// Switches the panel off until the next picture.
	void blank();

	// The next picture resets the panel and sets it up again.
	void restart();
	bool isStarted() const { return started_; }

	// The last picture.
	Image image() const { return renderer_.imageOf(shadow_.frame()); }

	// Of the writes that whole frames would have taken.
	double shareSaved() const;

	const Counts &counts() const { return counts_; }

private:
	void beginBatch();
	void sendBatch();
	Bus &bus_;
	std::unique_ptr<Controller> controller_;
	Renderer renderer_;
	Shadow shadow_;
	Batch batch_;
	Counts counts_;
	uint64_t wholeFrameWrites_;
	bool started_ = false;
	bool on_ = false;
};

} // namespace glcd
