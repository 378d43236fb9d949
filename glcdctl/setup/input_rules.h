// SPDX-License-Identifier: MIT
// The udev rules that give the daemon its touch panel, and the dashboard its keys. The group
// "input" would give them every keyboard as well.
#pragma once

#include <string>

#include "config/touch_options.h"

namespace glcd {

std::string touchRules(const TouchOptions &options);

// `device` is the name or the path of a further one to lend, or empty.
std::string dashboardRules(std::string_view user, const std::string &device);

} // namespace glcd
