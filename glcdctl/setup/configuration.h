// SPDX-License-Identifier: MIT
// Makes the configuration file that setup writes, and chooses a source if the user has not.
#pragma once

#include "setup/instance.h"

namespace glcd {

// Returns the user's file, or else the commented one, with these settings changed.
std::string newConfig(const Instance &instance, const std::vector<Setting> &flags);

// Says whether the source is one that setup fell back on, and will replace when it can.
bool hasFallBackSource(const std::string &config);

// Says why setup would fall back now, and how to change that. It is empty if setup would not.
std::string reasonToFallBack(const Instance &instance);

} // namespace glcd
