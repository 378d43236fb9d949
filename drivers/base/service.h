// SPDX-License-Identifier: MIT
// What differs when systemd has started us, perhaps in the middle of the boot.
#pragma once

#include <functional>
#include <string_view>

#include "base/units.h"

namespace glcd {

bool runsAsService();

// This says when to give up on a device. Started by hand, we give it 2 s. The service's waits may
// last until it is 40 s old, or 5 minutes while udev is busy. All times count from the start of the
// program.
class DeviceDeadline
{
public:
	DeviceDeadline(Duration now, bool isService);

	bool hasPassed(Duration now, bool udevIsBusy);

private:
	Duration deadline_;
	bool isService_;
};

// Looks a hundred times a second, for what the kernel reports in no other way.
bool comesTrue(Duration patience, const std::function<bool()> &condition);

// Waits for a driver to load, or for udev to give a new device its group. Returns false if time ran
// out.
bool awaitDevice(const std::function<bool()> &isReady);

// Returns the fix for a lack of rights. That is `byHand`, unless we are the service, which cannot
// follow such advice.
std::string_view howToGetRights(std::string_view byHand);

} // namespace glcd
