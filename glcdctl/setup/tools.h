// SPDX-License-Identifier: MIT
// Runs the system's own programs.
#pragma once

#include <string>
#include <vector>

namespace glcd {

struct ToolResult {
	bool succeeded = false;
	std::string output; // standard output; errors go to ours
};

// A program that takes more than two minutes is killed.
ToolResult runTool(std::vector<std::string> command);

} // namespace glcd
