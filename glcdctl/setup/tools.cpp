// SPDX-License-Identifier: MIT
#include "setup/tools.h"

#include <sys/mman.h>

#include "base/error.h"
#include "base/process.h"

namespace glcd {

namespace {

// This is longer than systemd gives a service to start.
constexpr Duration kToolPatience = 2min;

} // namespace

ToolResult runTool(std::vector<std::string> command)
{
	const UniqueFd output(memfd_create("output", MFD_CLOEXEC));
	ToolResult result;
	try {
		const Child tool({.words = std::move(command), .output = output.get()});
		const std::optional<ExitStatus> status = tool.waitFor(kToolPatience);
		result.succeeded = status && status->code == 0;
	} catch (const InputError &) {
		return {};
	}

	result.output.resize(regularFileSize(output).value_or(0));
	readAt(output, 0,
	       {reinterpret_cast<uint8_t *>(result.output.data()), result.output.size()});
	return result;
}

} // namespace glcd
