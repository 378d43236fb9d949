// SPDX-License-Identifier: MIT
// glcdctl complete: tells the shell which words may come next, for both programs.

#include <algorithm>
#include <filesystem>

#include "base/text.h"
#include "cli/word_order.h"
#include "commands/command.h"
#include "config/option_table.h"

namespace glcd::ctl {

namespace {

using WordList = std::vector<std::string>;

// Of "SECONDS|off" only "off" is a word to type. The rest stands for one.
WordList choicesOf(const std::string &valueName, Choices choices)
{
	if (choices)
		return choices();
	WordList words = split(valueName, "[|]");
	std::erase_if(words, [](const std::string &word) { return word != lowerCase(word); });
	return words;
}

// Returns null unless the word is an option that a value must follow.
const OptionSyntax *optionWithValue(const Syntax &syntax, const std::string &word)
{
	const OptionSyntax *option =
		word.starts_with("--") ? syntax.findOption(word.substr(2)) : nullptr;
	return option && !option->valueName.empty() ? option : nullptr;
}

WordList candidatesAfter(const Syntax &syntax, const WordList &typed, bool wantsOption)
{
	size_t position = 0;
	for (size_t i = 0; i < typed.size(); i++) {
		const OptionSyntax *option = optionWithValue(syntax, typed[i]);
		if (typed[i] == "--")
			return {};
		if (option && ++i == typed.size())
			return choicesOf(option->valueName, option->choices);
		if (!option && !typed[i].starts_with("--"))
			position++;
	}

	WordList words;
	if (wantsOption) {
		for (const OptionSection &section : syntax.sections)
			for (const OptionSyntax &option : section.options)
				if (!option.help.empty())
					words.push_back("--" + option.name);
		return words;
	}

	if (syntax.endsWith(Arity::Any))
		position = std::min(position, syntax.arguments.size() - 1);
	if (position < syntax.arguments.size())
		return choicesOf(syntax.arguments[position].name,
		                 syntax.arguments[position].choices);

	for (const Syntax &command : syntax.commands)
		if (!command.heading.empty())
			words.push_back(command.name);
	return words;
}

int complete(const Context &context)
{
	// Bash makes three words of "--bus=sim".
	WordList typed = context.words;
	const std::string current = typed.back() == "=" ? "" : typed.back();
	typed.pop_back();
	std::erase(typed, "=");
	if (typed.empty())
		return 0;

	const bool isDaemon = std::filesystem::path(typed.front()).filename() == "glcdd";
	const Syntax program = isDaemon ? daemonSyntax() : programSyntax();
	typed.erase(typed.begin());

	const Syntax *syntax = &program;
	if (const size_t at = commandPosition(program, typed); !isDaemon && at < typed.size()) {
		syntax = program.findCommand(typed[at]);
		typed.erase(typed.begin() + static_cast<ptrdiff_t>(at));
	}
	if (!syntax)
		return 0;

	for (const std::string &word : candidatesAfter(*syntax, typed, current.starts_with('-')))
		if (word.starts_with(current))
			fmt::print("{}\n", word);
	return 0;
}

const Registration kComplete({
	.name = "complete",
	.topic = Topic::Hidden,
	.summary = "List the words that could complete a command line",
	.examples = {"glcdctl complete -- glcdd --bus s"},
	.arguments = {{"PROGRAM", "The command line, up to the cursor", Arity::Program}},
	.run = complete,
});

} // namespace

} // namespace glcd::ctl
