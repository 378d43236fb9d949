// SPDX-License-Identifier: MIT
// The program's life: start, tell systemd, take requests, reload, stop.
#pragma once

#include <string>
#include <vector>

namespace glcd {

// The arguments are read again, over the configuration file, at each reload.
void runDaemon(const std::vector<std::string> &arguments);

} // namespace glcd
