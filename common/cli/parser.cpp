// SPDX-License-Identifier: MIT
// Declares a Syntax to CLI11. Only this file includes that, as it is slow and large to compile.
#include "cli/parser.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>

#include "base/error.h"
#include "base/log.h"
#include "cli/help.h"
#include "cli/help_formatter.h"
#include "cli/spelling.h"
#include "cli/word_order.h"

namespace glcd {

namespace {

using Words = std::vector<std::string>;

void declareOption(CLI::App &app, const OptionSyntax &syntax, const std::string &group)
{
	const std::string name = "--" + syntax.name;
	CLI::Option *option = nullptr;
	if (name == "--help")
		option = app.set_help_flag("-h,--help");
	else if (name == "--version")
		option = app.set_version_flag(name, fmt::format("glcdd {}", releaseNumber()));
	else
		option = syntax.valueName.empty() ? app.add_flag(name) : app.add_option(name);
	option->description(syntax.help)->option_text(synopsisOf(syntax))->take_all();
	option->group(syntax.help.empty() ? "" : group);
}

// CLI11 would make two words of "[a,b]" in a list, so the words of a list are the last, hidden
// positional and the extras after it. For a command without a list, they are too many.
void declareArguments(CLI::App &app, const Syntax &syntax)
{
	for (size_t i = 0; i < syntax.arguments.size(); i++) {
		const ArgumentSyntax &argument = syntax.arguments[i];
		app.add_option(fmt::format("argument{}", i))
			->description(argument.help)
			->option_text(argument.name)
			->required(argument.arity == Arity::One ||
		                   argument.arity == Arity::Program);
	}
	app.add_option("more")->group("");
	app.allow_extras();
}

void declare(CLI::App &app, const Syntax &syntax)
{
	app.set_help_flag();
	declareArguments(app, syntax);
	for (const OptionSection &section : syntax.sections)
		for (const OptionSyntax &option : section.options)
			declareOption(app, option, section.title);
}

// Returns the command's own parser. The options of the other commands are not needed, and would
// take a small board longer to declare than most commands run.
CLI::App &declareProgram(CLI::App &app, const Syntax &program, const Syntax *command)
{
	app.name(program.name);
	app.formatter(std::make_shared<HelpFormatter>(program));
	app.require_subcommand(0, 1);
	for (const Syntax &other : program.commands)
		app.add_subcommand(other.name)->group(other.heading);
	declare(app, program);
	if (!command)
		return app;

	CLI::App &chosen = *app.get_subcommand(command->name);
	declare(chosen, *command);
	return chosen;
}

// CLI11 leaves unknown options among the extra words, before the "--".
void refuseUnknownOptions(const CLI::App &app, const Syntax &syntax, const std::string &title)
{
	const std::string word = app.remaining().at(0);
	if (!looksLikeOption(word))
		return;
	Words names;
	for (const OptionSection &section : syntax.sections)
		for (const OptionSyntax &option : section.options)
			names.push_back(option.name);
	const auto advice =
		word.starts_with("--")
			? adviceOnOption(word.substr(2, word.find('=') - 2), names, "--")
			: std::nullopt;
	throw InputError("unknown option {}; {}", quote(word),
	                 advice.value_or(fmt::format("see {} --help", title)));
}

// The last value wins, so that a user can override what a script or an alias has given.
std::string valueOf(const OptionSyntax &option, const Words &given)
{
	if (!option.repeats)
		return given.back();
	std::string list = given.front();
	for (size_t index = 1; index < given.size(); index++)
		list += '\0' + given[index];
	return list;
}

Invocation resultsOf(const CLI::App &app, const Syntax &syntax, const Syntax *command)
{
	Invocation invocation{command};
	for (const CLI::Option *option : app.get_options()) {
		if (!option->count())
			continue;
		if (option->get_positional()) {
			invocation.words.push_back(option->results().back());
			continue;
		}
		const std::string &name = option->get_lnames().front();
		invocation.options[name] = valueOf(*syntax.findOption(name), option->results());
	}
	const Words extras = app.remaining();
	invocation.words.insert(invocation.words.end(), extras.begin() + 1, extras.end());
	return invocation;
}

} // namespace

std::optional<Invocation> parseArguments(const Syntax &program, Words arguments)
{
	const SortedArguments sorted = sortArguments(program, arguments);
	const Syntax &syntax = sorted.command ? *sorted.command : program;
	const std::string title = program.name + (sorted.command ? ' ' + syntax.name : "");

	CLI::App app;
	CLI::App &chosen = declareProgram(app, program, sorted.command);
	try {
		app.parse(Words(sorted.line.rbegin(), sorted.line.rend()));
	} catch (const CLI::CallForHelp &) {
		fmt::print("{}", chosen.help());
		return std::nullopt;
	} catch (const CLI::CallForVersion &version) {
		fmt::print("{}\n", version.what());
		return std::nullopt;
	} catch (const CLI::RequiredError &) {
		refuseUnknownOptions(chosen, syntax, title);
		const size_t given = resultsOf(chosen, syntax, nullptr).words.size();
		throw InputError("no {} is given; see {} --help", syntax.arguments.at(given).name,
		                 title);
	} catch (const CLI::ParseError &error) {
		throw InputError("{}; see {} --help", error.what(), title);
	}

	refuseUnknownOptions(chosen, syntax, title);
	Invocation invocation = resultsOf(chosen, syntax, sorted.command);
	if (invocation.words.size() > syntax.arguments.size() && !syntax.endsWith(Arity::Any) &&
	    !syntax.endsWith(Arity::Program))
		throw InputError("unexpected argument {}; see {} --help",
		                 quote(invocation.words[syntax.arguments.size()]), title);
	if (sorted.command)
		warnOfRepeatedOptions(program, std::move(arguments));
	return invocation;
}

void warnOfRepeatedOptions(const Syntax &program, Words arguments)
{
	const SortedArguments sorted = sortArguments(program, std::move(arguments));
	const Syntax &syntax = sorted.command ? *sorted.command : program;
	std::map<std::string, std::string> values;
	for (auto word = sorted.line.begin() + (sorted.command ? 1 : 0); *word != "--"; ++word) {
		const size_t equals = std::min(word->find('='), word->size());
		const OptionSyntax *option = syntax.findOption(word->substr(2, equals - 2));
		if (!option)
			continue;

		std::string value = equals < word->size() ? word->substr(equals + 1) : "true";
		if (!option->valueName.empty())
			value = *++word;
		std::string &former = values.try_emplace(option->name, value).first->second;
		if (former != value && !option->repeats)
			logWarning(fmt::format("--{} is given more than once, so {} replaces {}",
			                       option->name, quote(value), quote(former)));
		former = value;
	}
}

std::string helpText(const Syntax &program, const Syntax *command)
{
	CLI::App app;
	return declareProgram(app, program, command).help();
}

std::string_view releaseNumber()
{
	return GLCDD_VERSION;
}

} // namespace glcd
