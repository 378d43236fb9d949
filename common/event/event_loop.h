// SPDX-License-Identifier: MIT
// The daemon's one event loop, on sd-event.
#pragma once

#include <exception>
#include <functional>
#include <memory>

#include "base/units.h"

struct sd_event;
struct sd_event_source;

namespace glcd {

struct SdEventReleaser {
	void operator()(sd_event *loop) const;
	void operator()(sd_event_source *source) const;
};

class EventLoop
{
public:
	EventLoop();

	// Runs until quit(), SIGINT or SIGTERM. These signals wait for the handler that is
	// running, so they never cut a frame short. Rethrows what a handler throws.
	// Feeds systemd's watchdog between handlers.
	void run();
	void quit();

private:
	friend class Event;

	std::unique_ptr<sd_event, SdEventReleaser> loop_;
	std::exception_ptr failure_;
};

// Calls its handler once each time that it has been armed.
class Event
{
public:
	using Handler = std::function<void()>;

	// An event cannot be copied or moved, because sd-event keeps its address.
	Event(const Event &) = delete;
	Event &operator=(const Event &) = delete;

protected:
	Event(EventLoop &loop, Handler handler) : loop_(loop), handler_(std::move(handler)) {}
	~Event() = default;

	sd_event *loop() const { return loop_.loop_.get(); }
	sd_event_source *source() const { return source_.get(); }
	void adopt(sd_event_source *source);
	void enableOnce();
	static int dispatch(void *event) noexcept;

private:
	EventLoop &loop_;
	Handler handler_;
	std::unique_ptr<sd_event_source, SdEventReleaser> source_;
};

class Timer final : public Event
{
public:
	Timer(EventLoop &loop, Handler handler);

	void armAt(Clock::time_point time);
	void disarm();
};

// Unlike the other events, this one needs no arming.
class SignalWatch final : public Event
{
public:
	SignalWatch(EventLoop &loop, int signal, Handler handler);
};

enum class Readiness { Readable, Writable, Urgent };

// Fires when a pipe, socket or device is ready, or has hung up. It does not own the descriptor.
class FdWatch final : public Event
{
public:
	FdWatch(EventLoop &loop, int fd, Handler handler,
	        Readiness readiness = Readiness::Readable);

	void arm() { enableOnce(); }
};

} // namespace glcd
