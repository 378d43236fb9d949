// SPDX-License-Identifier: MIT
// The unit that runs "glcdctl dashboard" at boot, with its copy of the file and its input devices.
#pragma once

#include "setup/instance.h"
#include "setup/plan.h"

namespace glcd {

struct DashboardService {
	std::string original; // It is empty for the shipped dashboard.
	std::string content;
	std::string keys; // The file may name an input device.
};

std::string dashboardUnit(const Instance &instance);
bool hasDashboardService(const Instance &instance);

// These leave enabling and starting the unit to the caller. The copy outlasts a removal, as the
// configuration does.
void planDashboardService(Plan &plan, const Instance &instance, const DashboardService &service);
void planDashboardRemoval(Plan &plan, const Instance &instance);

// Says as whom the commands run, and what that user cannot reach.
std::vector<std::string> dashboardNotes(const Instance &instance, const DashboardService &service);

} // namespace glcd
