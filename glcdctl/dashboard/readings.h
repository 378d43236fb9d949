// SPDX-License-Identifier: MIT
// Provides the values that a dashboard reads from the kernel, without starting a program.
#pragma once

#include <optional>
#include <string>

#include "base/units.h"

namespace glcd {

// A rate is the difference between two readings of a pair of counters.
struct Counters {
	double first = 0;
	double second = 0;
	std::optional<Clock::time_point> time;
};

struct BuiltInValue {
	enum class Argument { None, Word, Folder };

	std::string_view name;

	// Returns the value as a command would print it, or nothing if there is none now. Throws a
	// RuntimeError if the argument names something that does not exist.
	std::string (*take)(const std::string &argument, Counters &last);

	Argument argument = Argument::None;
	std::string_view unit;
	std::optional<double> lowest;
	std::optional<double> highest;
	Duration period = 2s;

	// These take what follows "read =", such as "disk /srv". The first throws an InputError.
	static const BuiltInValue &named(std::string_view text);
	static std::string argumentOf(std::string_view text);
};

} // namespace glcd
