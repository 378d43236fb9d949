// SPDX-License-Identifier: MIT
// How to get our kernel module on this system. Wrong advice here can stop a board from booting.
#pragma once

#include "setup/instance.h"

namespace glcd {

// Gives the advice for a kernel whose headers are in these packages.
std::string adviceToInstall(std::string_view headers);

// Says why DKMS could not build the module for this kernel, and what to do. The text is empty if it
// could.
std::string obstacleToBuilding(const Instance &instance);

// Gives the advice for a system that lacks the module.
std::string howToGetModule(const Instance &instance);

} // namespace glcd
