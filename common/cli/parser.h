// SPDX-License-Identifier: MIT
// Reads a command line by its Syntax.
#pragma once

#include <map>
#include <optional>

#include "cli/syntax.h"

namespace glcd {

struct Invocation {
	const Syntax *command = nullptr;
	std::vector<std::string> words;             // the positional arguments
	std::map<std::string, std::string> options; // a switch has the value "true"
};

// Throws an InputError for whatever the syntax does not allow. Returns nothing if the arguments
// asked for --help or --version, which has then been printed.
std::optional<Invocation> parseArguments(const Syntax &program, std::vector<std::string> arguments);

// parseArguments() does this for a command. A program without commands calls it once it has
// accepted its options, so that an error stays its only message.
void warnOfRepeatedOptions(const Syntax &program, std::vector<std::string> arguments);

} // namespace glcd
