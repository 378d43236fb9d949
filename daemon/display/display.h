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
	};

	Display(const Hardware &hardware, const RenderOptions &options, Bus &bus);

	// The first picture also resets the panel and sets it up.
	void show(const Picture &picture);

	// Switches the panel off until the next picture.
	void blank();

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
	bool started_ = false;
	bool on_ = false;
};

} // namespace glcd
