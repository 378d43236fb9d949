// SPDX-License-Identifier: MIT
// What --help and --version print.
#pragma once

#include "cli/syntax.h"

namespace glcd {

// Returns the help of one command, or of the program if the command is null.
std::string helpText(const Syntax &program, const Syntax *command);

// Returns a number such as "1.0.0".
std::string_view releaseNumber();

} // namespace glcd
