// SPDX-License-Identifier: MIT
#include "cli/word_order.h"

#include <algorithm>
#include <cctype>

#include "base/error.h"
#include "cli/spelling.h"

namespace glcd {

namespace {

using WordIterator = std::vector<std::string>::iterator;

// Appends the option at `word` by its own name, with its value. Returns the word after those.
WordIterator appendOption(const Syntax &syntax, WordIterator word, WordIterator end,
                          std::vector<std::string> &line)
{
	const size_t equals = std::min(word->find('='), word->size());
	const OptionSyntax *option =
		syntax.findOption(canonicalOptionName(word->substr(2, equals - 2)));
	if (!option || option->valueName.empty()) {
		line.push_back(option ? "--" + option->name + word->substr(equals) : *word);
		return word + 1;
	}

	line.push_back("--" + option->name);
	if (equals < word->size())
		line.push_back(word->substr(equals + 1));
	else if (option->valueName.starts_with('[') &&
	         (word + 1 == end || looksLikeOption(word[1])))
		line.emplace_back();
	else if (word + 1 != end)
		line.push_back(*++word);
	else
		throw InputError("--{0} needs a value, as in --{0} {1}", option->name,
		                 option->valueName);
	return word + 1;
}

} // namespace

SortedArguments sortArguments(const Syntax &program, std::vector<std::string> arguments)
{
	SortedArguments sorted;
	if (const size_t at = commandPosition(program, arguments);
	    !program.commands.empty() && at < arguments.size()) {
		sorted = {&program.command(arguments[at]), {arguments[at]}};
		arguments.erase(arguments.begin() + static_cast<ptrdiff_t>(at));
	}
	const Syntax &syntax = sorted.command ? *sorted.command : program;

	std::vector<std::string> words{"--"};
	const auto mark = std::ranges::find(arguments, "--");
	auto word = arguments.begin();
	while (word != mark) {
		if (looksLikeOption(*word))
			word = appendOption(syntax, word, mark, sorted.line);
		else if (syntax.endsWith(Arity::Program))
			break;
		else
			words.push_back(*word++);
	}
	if (word == mark && mark != arguments.end())
		word++;

	words.insert(words.end(), word, arguments.end());
	sorted.line.insert(sorted.line.end(), words.begin(), words.end());
	return sorted;
}

size_t commandPosition(const Syntax &program, const std::vector<std::string> &arguments)
{
	const auto takesValue = [&program](const std::string &word) {
		return std::ranges::any_of(program.commands, [&word](const Syntax &command) {
			const OptionSyntax *option =
				command.findOption(canonicalOptionName(word.substr(2)));
			return option && !option->valueName.empty();
		});
	};

	size_t position = 0;
	while (position < arguments.size() && arguments[position].starts_with('-')) {
		const std::string &word = arguments[position];
		if (word == "--")
			return arguments.size();
		position += word.starts_with("--") && takesValue(word) ? 2 : 1;
	}
	return position;
}

bool looksLikeOption(const std::string &word)
{
	const auto isLetter = [](unsigned char letter) { return std::isalpha(letter) != 0; };
	return (word.size() > 2 && word.starts_with("--") && isLetter(word[2])) ||
	       (word.size() == 2 && word[0] == '-' && isLetter(word[1]));
}

} // namespace glcd
