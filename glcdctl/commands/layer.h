// SPDX-License-Identifier: MIT
// The layer that a command draws. Without any of its options, that is the layer "plain".
//
//	Layer layer(context);
//	while (layer.wait(STDIN_FILENO) && readSomething())
//		layer.show(draw(layer.size()));
//	layer.finish();
#pragma once

#include "commands/command.h"
#include "control/messages.h"

namespace glcd::ctl {

class Layer
{
public:
	// These stand in for --layer and --priority.
	struct Defaults {
		std::optional<std::string> name;
		std::optional<int> priority;
	};

	// Returns a command's own options, followed by those of a layer.
	static std::vector<OptionSyntax> withOptions(std::vector<OptionSyntax> own);

	// Checks those options, and asks the daemon about its panel.
	explicit Layer(const Context &context, const Defaults &defaults = {});

	// A reload or a restart of the daemon may change these. The last picture is then stale.
	Area area() const { return area_.value_or(kEverything.within(canvas_)); }
	Size size() const { return area().size(); }
	Glass glass() const { return glass_; }
	bool isStale() const { return isStale_; }

	// Whether --for was given. Each picture then stays for that time.
	bool isTimed() const { return lifetime_.has_value(); }

	// From the next picture on, the layer lights a dark panel, as it always does with --wake.
	void setWake(bool wakes) { wakes_ = wakes; }

	// Returns when the picture is on the glass. On mono glass, white is a dot that is on. Once
	// catchUp() or wait() has been called, a picture that is refused is kept, and not an error.
	void show(Image image, MonoMode mono = MonoMode::Threshold);

	// Notices a new daemon or panel, and sends a picture that the daemon lacks. A command that
	// keeps running calls this twice a second, unless it calls wait().
	void catchUp();

	// Returns true when `fd` can be read, which -1 never can. Returns false after `timeout`,
	// after a signal that is caught, or when the picture becomes stale.
	bool wait(int fd, std::optional<Duration> timeout = std::nullopt);

	// Gives a daemon that is restarting some seconds to take a picture that is kept, or throws.
	void finish();

	// Takes the layer away, if the daemon is there.
	void remove();

private:
	bool hasNewDaemon() const;
	void meetDaemon();
	void deliver();
	reply::Shown send(request::Show request) const;

	std::string socket_;
	request::Show request_; // what the options ask for, without the picture
	std::optional<Area> area_;
	std::optional<Duration> lifetime_;
	bool wakes_ = false;

	Size canvas_;
	Glass glass_ = Glass::Positive;
	std::optional<Duration> socketTime_; // it changes with the daemon and with its panel

	Image picture_;
	Clock::time_point drawnAt_;
	bool isStale_ = false;
	bool endsWait_ = false;

	// The daemon's last reply, and the part of our picture that has changed since.
	reply::Shown shown_;
	Area unsent_;

	// While the daemon lacks the picture, this is the time of the next attempt.
	std::optional<Clock::time_point> sendAt_;
	bool keepsRunning_ = false;
	bool hasWarned_ = false;
};

} // namespace glcd::ctl
