// SPDX-License-Identifier: MIT
// People may write an option anywhere and in several spellings, and a word such as "-5" or "++"
// may be a text. This brings a command line into the one form that CLI11 reads as we mean it.
#pragma once

#include "cli/syntax.h"

namespace glcd {

struct SortedArguments {
	const Syntax *command = nullptr;
	std::vector<std::string> line; // the command, the options, "--", and the other words
};

// Throws an InputError for an unknown command.
SortedArguments sortArguments(const Syntax &program, std::vector<std::string> arguments);

// Options may precede the command's name. Returns its index, which is past the end if it is
// missing.
size_t commandPosition(const Syntax &program, const std::vector<std::string> &arguments);

// "-" is standard input, and "-5" or "-ish" may be a text or a file's name.
bool looksLikeOption(const std::string &word);

} // namespace glcd
