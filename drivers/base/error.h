// SPDX-License-Identifier: MIT
// The one error style: an exception whose message names the object, the cause
// and the fix, and whose type decides the exit status.
#pragma once

#include <cerrno>
#include <stdexcept>
#include <string>
#include <system_error>
#include <utility>

#include <fmt/core.h>

namespace glcd {

template<int ExitStatus>
class Error : public std::runtime_error
{
public:
	static constexpr int kExitStatus = ExitStatus;

	template<typename... Args>
	explicit Error(fmt::format_string<Args...> format, Args &&...args)
		: std::runtime_error(fmt::format(format, std::forward<Args>(args)...))
	{}
};

// The machine let us down; the same command may work later.
using RuntimeError = Error<1>;

// The options or the input are wrong; trying again will not help.
using InputError = Error<2>;

// Runs a step that reads the user's input, and puts the input's origin before any mistake in it.
template<typename Step>
auto withOrigin(std::string_view origin, Step step)
{
	try {
		return step();
	} catch (const InputError &error) {
		throw InputError("{}: {}", origin, error.what());
	}
}

inline std::string errorText(int number = errno)
{
	return std::generic_category().message(number);
}

} // namespace glcd
