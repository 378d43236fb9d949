// SPDX-License-Identifier: MIT
// What the service has logged.
#pragma once

#include "setup/instance.h"

namespace glcd {

// The newest line comes last. `priority` is the least grave to include, as journalctl names it.
// There are no lines if the journal cannot be read. The lines hold neither a time nor the host's
// name.
std::vector<std::string> lastLogLines(const Instance &instance, unsigned count,
                                      const char *priority = "info");

} // namespace glcd
