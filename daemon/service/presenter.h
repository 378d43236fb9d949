// SPDX-License-Identifier: MIT
// Tells the screen what the source and the clock do, and keeps the panel in step with it.
//
// All frames share one pace. A source keeps to that by itself, so its pictures go out at once.
// Other changes go with the source's next picture, or wait for the pace's next step.
#pragma once

#include "event/event_loop.h"
#include "output/panel.h"
#include "service/screen.h"
#include "sources/cpu_budget.h"
#include "sources/source.h"

namespace glcd {

class Presenter final : public Sink
{
public:
	struct Latency {
		Duration last{};
		Duration worst{};
		Duration total{};
		uint64_t count = 0;
	};

	// `onShown` is called each time that the panel has caught up with the screen.
	Presenter(EventLoop &loop, Event::Handler onShown);

	// A new panel is sent its first scene at the next change, or when the source delivers.
	// `onReady` comes once that is out, or the panel is known not to answer.
	void usePanel(Panel &panel, Event::Handler onReady);

	// Takes the screen's set-up from the panel's configuration.
	void setUpScreen();

	// The source has been closed, and its picture with it.
	void forgetSource() { screen_.setSource(nullptr); }

	// Every change to the screen goes through here, so that a frame follows it.
	void change(const std::function<void(Screen &)> &action);
	void refresh()
	{
		change([](Screen &) {});
	}

	// Whether a change is waiting for its frame. flush() sends that now.
	bool isBehind() const { return changedAt_.has_value(); }
	void flush();

	// Begins the time of --idle-blank anew. Returns whether that has lit a dark panel.
	bool wake();

	bool isDark() const { return !shown_ || shown_->isDark(); }
	const Screen &screen() const { return screen_; }
	const Latency &latency() const { return latency_; }

private:
	void show(const Picture &picture, const Area &changed) override;
	void blank() override;
	bool sendScene();

	Screen screen_;
	Event::Handler onShown_;
	Timer screenTimer_;
	Timer frameTimer_;
	Pace pace_;
	std::optional<Clock::time_point> changedAt_; // when the oldest change that waits was made

	// Many applications draw the same picture again and again, which must not keep the screen
	// awake. This copy tells what has really changed.
	Picture lastPicture_;

	Panel *panel_ = nullptr;
	Event::Handler onReady_;
	std::optional<Scene> shown_;
	Area unsent_; // the changes to the source's picture that the panel has not been given
	Latency latency_;
};

} // namespace glcd
