// SPDX-License-Identifier: MIT
#include "base/service.h"

#include <algorithm>
#include <cstdlib>
#include <thread>

#include "base/file.h"

namespace glcd {

namespace {

constexpr Duration kUdevPatience = 2s;

constexpr Duration kBootPatience = 40s;

// This limit holds while udev has work left. The unit's TimeoutStartSec allows for it.
constexpr Duration kBusyBootPatience = 5min;

const Clock::time_point kProgramStart = Clock::now();

Duration programAge()
{
	return Clock::now() - kProgramStart;
}

// This is the sign that "udevadm settle" goes by.
bool udevHasQueue()
{
	return pathExists("/run/udev/queue");
}

} // namespace

bool runsAsService()
{
	return std::getenv("NOTIFY_SOCKET") != nullptr;
}

DeviceDeadline::DeviceDeadline(Duration now, bool isService)
	: deadline_(std::max(now + kUdevPatience, isService ? kBootPatience : 0s)),
	  isService_(isService)
{}

bool DeviceDeadline::hasPassed(Duration now, bool udevIsBusy)
{
	if (isService_ && udevIsBusy && now < kBusyBootPatience)
		deadline_ = std::max(deadline_, now + kUdevPatience);
	return now > deadline_;
}

bool comesTrue(Duration patience, const std::function<bool()> &condition)
{
	for (const auto deadline = Clock::now() + patience; !condition();) {
		if (Clock::now() > deadline)
			return false;
		std::this_thread::sleep_for(10ms);
	}
	return true;
}

bool awaitDevice(const std::function<bool()> &isReady)
{
	DeviceDeadline deadline(programAge(), runsAsService());

	// Looking often would take a small board's one core from udev.
	for (Duration pause = 50ms; !isReady(); pause = std::min<Duration>(2 * pause, 500ms)) {
		if (deadline.hasPassed(programAge(), udevHasQueue()))
			return false;
		std::this_thread::sleep_for(pause);
	}
	return true;
}

std::string_view howToGetRights(std::string_view byHand)
{
	return runsAsService() ? "run 'sudo glcdctl setup', which gives the service its rights"
	                       : byHand;
}

} // namespace glcd
