// SPDX-License-Identifier: MIT
#include "base/log.h"

#include <spdlog/sinks/stdout_color_sinks.h>
#include <spdlog/spdlog.h>

#include "base/error.h"
#include "base/text.h"

namespace glcd {

namespace {

void logAt(spdlog::level::level_enum level, std::string_view message)
{
	const std::string line = printable(message);
	spdlog::default_logger_raw()->log(level, spdlog::string_view_t(line));
}

} // namespace

void logDebug(std::string_view message)
{
	logAt(spdlog::level::debug, message);
}

void logInfo(std::string_view message)
{
	logAt(spdlog::level::info, message);
}

void logWarning(std::string_view message)
{
	logAt(spdlog::level::warn, message);
}

void enableDebugLog()
{
	spdlog::set_level(spdlog::level::debug);
}

int runProgram(const char *name, const std::function<void()> &body)
{
	spdlog::set_default_logger(spdlog::stderr_color_st(name));
	spdlog::set_pattern("%n: %^%l%$: %v");

	try {
		body();
		return 0;
	} catch (const InputError &error) {
		logAt(spdlog::level::err, error.what());
		return InputError::kExitStatus;
	} catch (const std::exception &error) {
		logAt(spdlog::level::err, error.what());
		return RuntimeError::kExitStatus;
	}
}

} // namespace glcd
