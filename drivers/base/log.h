// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <string_view>

namespace glcd {

// Each message is one line on standard error.
void logDebug(std::string_view message);
void logInfo(std::string_view message);
void logWarning(std::string_view message);

void setDebugLog(bool on);

// Runs a program's body, logs the error that it may throw, and returns the exit status.
int runProgram(const char *name, const std::function<void()> &body);

} // namespace glcd
