// SPDX-License-Identifier: MIT
// What the daemon does for each request on the control socket.
#pragma once

#include "service/screen.h"

namespace glcd {

struct Message;

// `reload` may replace the screen.
Message execute(const Message &request, Screen &screen, const std::function<void()> &reload);

} // namespace glcd
