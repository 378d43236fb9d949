// SPDX-License-Identifier: MIT
#include "event/event_loop.h"

#include <array>
#include <csignal>

#include <systemd/sd-event.h>

#include "base/error.h"
#include "base/process.h"

namespace glcd {

namespace {

// sd-event's default would let a timer slip by 250 ms.
constexpr uint64_t kTimerAccuracyUs = 100;

void check(int result)
{
	if (result < 0)
		throw RuntimeError("the event loop failed: {}", errorText(-result));
}

} // namespace

void SdEventReleaser::operator()(sd_event *loop) const
{
	sd_event_unref(loop);
}

void SdEventReleaser::operator()(sd_event_source *source) const
{
	sd_event_source_disable_unref(source);
}

EventLoop::EventLoop()
{
	sd_event *loop = nullptr;
	check(sd_event_new(&loop));
	loop_.reset(loop);
}

void EventLoop::run()
{
	for (const int signal : {SIGINT, SIGTERM}) {
		blockSignals({signal});

		// With no handler of its own, the signal ends the loop.
		check(sd_event_add_signal(loop_.get(), nullptr, signal, nullptr, nullptr));
	}

	check(sd_event_set_watchdog(loop_.get(), true));
	check(sd_event_loop(loop_.get()));
	if (failure_)
		std::rethrow_exception(failure_);
}

void EventLoop::quit()
{
	sd_event_exit(loop_.get(), 0);
}

void Event::adopt(sd_event_source *source)
{
	source_.reset(source);
	check(sd_event_source_set_enabled(source, SD_EVENT_OFF));
}

void Event::enableOnce()
{
	check(sd_event_source_set_enabled(source(), SD_EVENT_ONESHOT));
}

// An exception must not unwind through libsystemd.
int Event::dispatch(void *event) noexcept
{
	auto *self = static_cast<Event *>(event);
	try {
		self->handler_();
	} catch (...) {
		self->loop_.failure_ = std::current_exception();
		self->loop_.quit();
	}
	return 0;
}

Timer::Timer(EventLoop &loop, Handler handler) : Event(loop, std::move(handler))
{
	sd_event_source *source = nullptr;
	check(sd_event_add_time(
		Event::loop(), &source, CLOCK_MONOTONIC, 0, kTimerAccuracyUs,
		[](sd_event_source *, uint64_t, void *event) { return dispatch(event); },
		static_cast<Event *>(this)));
	adopt(source);
}

void Timer::armAt(Clock::time_point time)
{
	// The last picture is sent after the loop has ended, when sd-event refuses timers.
	if (sd_event_get_state(loop()) == SD_EVENT_FINISHED)
		return;

	const auto since = std::chrono::ceil<std::chrono::microseconds>(time.time_since_epoch());
	check(sd_event_source_set_time(source(), since.count()));
	enableOnce();
}

void Timer::disarm()
{
	check(sd_event_source_set_enabled(source(), SD_EVENT_OFF));
}

SignalWatch::SignalWatch(EventLoop &loop, int signal, Handler handler)
	: Event(loop, std::move(handler))
{
	blockSignals({signal});
	sd_event_source *source = nullptr;
	check(sd_event_add_signal(
		Event::loop(), &source, signal,
		[](sd_event_source *, const signalfd_siginfo *, void *event) {
			return dispatch(event);
		},
		static_cast<Event *>(this)));
	adopt(source);
	check(sd_event_source_set_enabled(source, SD_EVENT_ON));
}

FdWatch::FdWatch(EventLoop &loop, int fd, Handler handler, Readiness readiness)
	: Event(loop, std::move(handler))
{
	sd_event_source *source = nullptr;
	check(sd_event_add_io(
		Event::loop(), &source, fd,
		std::array{EPOLLIN, EPOLLOUT, EPOLLPRI}.at(static_cast<size_t>(readiness)),
		[](sd_event_source *, int, uint32_t, void *event) { return dispatch(event); },
		static_cast<Event *>(this)));
	adopt(source);
}

} // namespace glcd
