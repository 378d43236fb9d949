// SPDX-License-Identifier: MIT
// Runs the system's own programs.
#pragma once

#include <string>
#include <vector>

namespace glcd {

struct ToolResult {
	bool succeeded = false;
	std::string output; // Its errors are not in this, but go where ours do.
};

// A program that takes more than two minutes is killed.
ToolResult runTool(std::vector<std::string> command);

} // namespace glcd
