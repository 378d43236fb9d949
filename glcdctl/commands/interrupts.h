// SPDX-License-Identifier: MIT
// Catches signals, for commands that must give the panel back before they end.
#pragma once

namespace glcd::ctl {

// From now on, Ctrl-C, SIGTERM and SIGHUP only interrupt a read or a wait, and do not end the
// program.
void catchInterrupts();
bool wasInterrupted();

} // namespace glcd::ctl
