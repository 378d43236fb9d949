// SPDX-License-Identifier: MIT
// Checks the request "show", and makes a layer of it.
#pragma once

#include "control/messages.h"
#include "service/screen.h"

namespace glcd {

// A request that is refused changes nothing.
reply::Shown putOnScreen(const request::Show &show, Screen &screen);

} // namespace glcd
