// SPDX-License-Identifier: MIT
// The way from a picture to the glass: render, damage, controller, bus.
#pragma once

#include "damage/shadow.h"
#include "hardware/hardware.h"
#include "pipeline/compositor.h"
#include "pipeline/scene.h"

namespace glcd {

// Every function that sends to the panel may throw a PanelFault.
class Pipeline
{
public:
	struct Counts {
		uint64_t frames = 0;
		uint64_t writes = 0; // for pictures, and for setting the panel up
		uint64_t healingWrites = 0;
		Duration healingTime{}; // what those writes take by their strobes and waits alone
	};

	Pipeline(const Hardware &hardware, const RenderOptions &options, Bus &bus);

	// The first scene also resets the panel and sets it up.
	void show(const Scene &scene);
	void show(const Picture &picture, const Area &changed = kEverything)
	{
		show(Scene{&picture, changed});
	}

	// The frame must last until something else is shown. Outside the cells `changed`, it is as
	// it was at the last call.
	void show(const Frame &frame, const Area &changed = kEverything, bool usesTiles = false);

	// Makes the panel dark until the next picture. That switches it off, unless it would then
	// be white in front of a backlight that is tied on.
	void blank();

	// Keeps track of what is shown, but leaves the bus alone until restart().
	void suspend();

	// Resets the panel, sets it up and sends all that it should show.
	void restart();
	bool isRunning() const { return state_ == State::Running; }

	// Asks a panel that can be read whether it is as we left it.
	void check();

	// Sends the set-up and some lines of the RAM again. Returns the bus time.
	Duration heal(unsigned first, unsigned count);
	unsigned lineCount() const { return shadow_->lineCount(); }

	// Tells whether the glass needs the T6963C's text plane at present.
	bool showsTiles() const { return shadow_->view().text.has_value(); }
	View view() const { return shadow_->view(); }

	// Returns the last picture that was shown, even while the panel is blank.
	Image image() const { return renderer_.imageOf(*frame_); }

	// Returns the share that was saved of the writes that whole frames would have taken.
	double shareSaved() const;

	const Counts &counts() const { return counts_; }

private:
	enum class State { Fresh, Running, Suspended };
	enum class Purpose { Showing, Healing };

	void send(const Area &changed);
	Update plan(const Area &changed);
	void start();
	void fitShadowToRam();
	void apply(Update update, Purpose purpose);
	void sendBatch(Purpose purpose);
	void countBatch(Purpose purpose, size_t runWrites);

	Bus &bus_;
	BusTiming timing_;
	unsigned busWidth_;
	std::unique_ptr<Controller> controller_;
	Renderer renderer_;
	Compositor compositor_;
	std::unique_ptr<Shadow> shadow_;
	Batch batch_;
	Counts counts_;
	uint64_t wholeFrameWrites_;
	std::optional<Hardware> unmeasured_; // until the size of its RAM has been read

	const Frame *frame_ = &renderer_.frame();
	Frame black_;         // what blank() shows, if it cannot switch the panel off
	bool wanted_ = false; // whether the glass should show it
	bool usesTiles_ = false;
	State state_ = State::Fresh;
	bool on_ = false;
};

} // namespace glcd
