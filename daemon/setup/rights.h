// SPDX-License-Identifier: MIT
// The service runs with no privilege. A route that needs more gets a drop-in from systemd/rights.
#pragma once

#include <set>

#include "setup/instance.h"
#include "setup/plan.h"

namespace glcd {

std::set<std::string> rightsFor(const Instance &instance, const Options &options, bool usesPru);

// Adds those and removes our others.
void planRights(Plan &plan, const Instance &instance, const std::set<std::string> &rights);

} // namespace glcd
