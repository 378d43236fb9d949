// SPDX-License-Identifier: MIT
// What a program or one of its commands accepts, as plain data. The parser, the help, the
// completions and the man pages all read it.
#pragma once

#include <string>
#include <vector>

namespace glcd {

// Returns the words that completion offers. It is a function because the tables that name it are
// filled before main(), when those words may not exist yet.
using Choices = std::vector<std::string> (*)();

struct OptionSyntax {
	std::string name;
	std::string valueName; // empty for a switch; "a|b" lists choices; "[A]" may be left out
	std::string help;
	Choices choices = nullptr;

	// It may be given many times, and its value is then a list for valuesOf().
	bool repeats = false;
};

// The values are parted by NUL, which no argument can contain.
std::vector<std::string> valuesOf(const std::string &list);

struct OptionSection {
	std::string title;
	std::vector<OptionSyntax> options;
};

enum class Arity {
	One,
	Optional,
	Any,
	Program, // a program and its arguments: our own options end where it begins
};

struct ArgumentSyntax {
	std::string name; // "a|b" lists the choices
	std::string help;
	Arity arity = Arity::One;
	Choices choices = nullptr;
};

struct Syntax {
	std::string name;
	std::string heading; // under which a command is listed; without one it is hidden
	std::string summary;
	std::string details;
	std::vector<std::string> examples;
	std::vector<ArgumentSyntax> arguments;
	std::vector<OptionSection> sections;
	std::vector<Syntax> commands;

	bool endsWith(Arity arity) const
	{
		return !arguments.empty() && arguments.back().arity == arity;
	}

	// These return null for an unknown name.
	const OptionSyntax *findOption(std::string_view optionName) const;
	const Syntax *findCommand(std::string_view commandName) const;

	// For an unknown name, this throws an InputError with a suggestion.
	const Syntax &command(std::string_view commandName) const;
};

// Returns --help and --version.
std::vector<OptionSyntax> standardOptions();

// These return text such as "[MODULE]" and "show PICTURE". Options are left out.
std::string synopsisOf(const ArgumentSyntax &argument);
std::string synopsisOf(const Syntax &syntax);

// This returns text such as "--size WxH".
std::string synopsisOf(const OptionSyntax &option);

} // namespace glcd
