// SPDX-License-Identifier: MIT
#include "cli/syntax.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "cli/spelling.h"

namespace glcd {

const OptionSyntax *Syntax::findOption(std::string_view optionName) const
{
	for (const OptionSection &section : sections)
		for (const OptionSyntax &option : section.options)
			if (option.name == optionName)
				return &option;
	return nullptr;
}

const Syntax *Syntax::findCommand(std::string_view commandName) const
{
	const auto found = std::ranges::find(commands, commandName, &Syntax::name);
	return found == commands.end() ? nullptr : &*found;
}

const Syntax &Syntax::command(std::string_view commandName) const
{
	if (const Syntax *found = findCommand(commandName))
		return *found;

	std::vector<std::string> names;
	for (const Syntax &candidate : commands)
		if (!candidate.heading.empty())
			names.push_back(candidate.name);
	if (const auto meant = probablyMeant(commandName, names))
		throw InputError("unknown command {}; did you mean {}?", quote(commandName),
		                 *meant);
	throw InputError("unknown command {}; see {} --help", quote(commandName), name);
}

std::vector<OptionSyntax> standardOptions()
{
	return {{"help", "", "Print this help; -h does too"}, {"version", "", "Print the version"}};
}

std::string synopsisOf(const ArgumentSyntax &argument)
{
	switch (argument.arity) {
	case Arity::Optional:
		return fmt::format("[{}]", argument.name);
	case Arity::Any:
		return fmt::format("[{}...]", argument.name);
	case Arity::Program:
		return fmt::format("-- {} [ARGUMENT...]", argument.name);
	case Arity::One:
		break;
	}
	return argument.name;
}

std::string synopsisOf(const Syntax &syntax)
{
	std::string text = syntax.name;
	for (const ArgumentSyntax &argument : syntax.arguments)
		text += ' ' + synopsisOf(argument);
	return text;
}

std::string synopsisOf(const OptionSyntax &option)
{
	return fmt::format("--{}{}{}", option.name, option.valueName.empty() ? "" : " ",
	                   option.valueName);
}

std::vector<std::string> valuesOf(const std::string &list)
{
	std::vector<std::string> values(1);
	for (const char letter : list) {
		if (letter == '\0')
			values.emplace_back();
		else
			values.back() += letter;
	}
	return values;
}

} // namespace glcd
