// SPDX-License-Identifier: MIT
// The former name of Layer, until all commands use the new one.
#pragma once

#include "commands/layer.h"

namespace glcd::ctl {

using Surface = Layer;

} // namespace glcd::ctl
