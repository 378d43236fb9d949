// SPDX-License-Identifier: MIT
// At boot, drivers load and udev hands out rights while we start. Without a wait for them, the
// order of the boot would decide which bus we get.
#pragma once

#include "output/open_bus.h"

namespace glcd {

// Names something that the panel needs and that is not ready yet, if there is any. Tests give
// another `root` for /.
std::optional<std::string> findLateDevice(BusKind kind, const Hardware &hardware,
                                          const std::string &root = "");

// Returns when all is ready or time is up. Opening the bus then says what is still wrong.
void awaitDevices(BusKind kind, const Hardware &hardware);

} // namespace glcd
