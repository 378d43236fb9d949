// SPDX-License-Identifier: MIT
#include "commands/command.h"

#include <algorithm>
#include <array>

#include "cli/help.h"
#include "cli/parser.h"
#include "config/option_table.h"
#include "config/values.h"

namespace glcd::ctl {

namespace {

// The commands are kept in the order of the help.
std::vector<Command> &registry()
{
	static std::vector<Command> commands;
	return commands;
}

std::string headingOf(Topic topic)
{
	constexpr std::array headings{"Setting up", "Pictures and text", "The running panel",
	                              "Finding faults", ""};
	return headings.at(static_cast<size_t>(topic));
}

OptionSection commonOptions()
{
	std::vector<OptionSyntax> options{
		{"name", "NAME", "A further panel, which runs as glcdd@NAME"},
		{"control", "PATH",
	         "The socket of a glcdd that was started by hand (default: $GLCDD_CONTROL)"},
		{"root", "FOLDER", "A mounted system image, in place of this machine"},
	};
	std::ranges::move(standardOptions(), std::back_inserter(options));
	return {"Options of every command", options};
}

bool declares(const std::vector<OptionSyntax> &options, const std::string &name)
{
	return std::ranges::count(options, name, &OptionSyntax::name) > 0;
}

Syntax syntaxOf(const Command &command)
{
	Syntax syntax{command.name,    headingOf(command.topic), command.summary,
	              command.details, command.examples,         command.arguments};
	if (!command.options.empty())
		syntax.sections.push_back({"Options", command.options});

	// glcdd has a --name and a --control too. Ours take their place.
	const OptionSection common = commonOptions();
	if (command.daemonOptions != DaemonOptions::None) {
		for (OptionSection &section :
		     optionSections(command.daemonOptions == DaemonOptions::Hardware)) {
			std::erase_if(section.options, [&](const OptionSyntax &option) {
				return declares(common.options, option.name) ||
				       declares(command.options, option.name);
			});
			syntax.sections.push_back(section);
		}
	}
	syntax.sections.push_back(common);
	return syntax;
}

Context contextOf(const Command &command, Invocation invocation)
{
	std::map<std::string, std::string> &given = invocation.options;
	const Instance instance(given["name"], given["root"]);
	Context context{instance,
	                given.contains("control") ? given["control"] : defaultSocketOf(instance),
	                invocation.words};

	if (!context.words.empty() && command.arguments.front().name == moduleArgument().name)
		given["module"] = context.words.front();

	const OptionSection common = commonOptions();
	for (const auto &[name, value] : given) {
		if (declares(command.options, name))
			context.options[name] = value;
		else if (!declares(common.options, name))
			context.settings.push_back({name, value, "--" + name});
	}
	return context;
}

int help(const Context &context)
{
	const Syntax program = programSyntax();
	const auto name = context.word(0);
	fmt::print("{}", helpText(program, name ? &program.command(*name) : nullptr));
	return 0;
}

std::vector<std::string> commandNames()
{
	std::vector<std::string> names;
	for (const Command &command : registry())
		if (command.topic != Topic::Hidden)
			names.push_back(command.name);
	return names;
}

const Registration kHelp({
	.name = "help",
	.topic = Topic::SetUp,
	.summary = "List the commands, or explain one",
	.examples = {"glcdctl help setup"},
	.arguments = {{"COMMAND", "The command to explain", Arity::Optional, commandNames}},
	.run = help,
});

} // namespace

std::optional<std::string> Context::word(size_t index) const
{
	return index < words.size() ? std::optional(words[index]) : std::nullopt;
}

std::optional<std::string> Context::value(const std::string &option) const
{
	const auto found = options.find(option);
	return found == options.end() ? std::nullopt : std::optional(found->second);
}

bool Context::flag(const std::string &option) const
{
	return parseSwitch(value(option).value_or("false"));
}

Registration::Registration(Command command)
{
	const auto place = std::ranges::find_if(registry(), [&command](const Command &other) {
		return std::tie(command.topic, command.name) < std::tie(other.topic, other.name);
	});
	registry().insert(place, std::move(command));
}

std::string defaultSocketOf(const Instance &instance)
{
	const char *named = std::getenv(kControlVariable);
	return named && *named && instance.name().empty() && !instance.isImage()
	               ? named
	               : instance.socket();
}

ArgumentSyntax moduleArgument()
{
	return {"MODULE",
	        "A name from 'glcdctl modules', a part number, or a controller such as ks0108",
	        Arity::Optional, moduleChoices};
}

Syntax programSyntax()
{
	Syntax program{
		.name = "glcdctl",
		.summary = "Set up a graphic LCD, and control the daemon that drives it",
		.details = "Each command has a --help of its own.",
		.examples = {"sudo glcdctl setup wg12864b", "glcdctl show logo.png"},
		.sections = {commonOptions()},
	};
	std::ranges::transform(registry(), std::back_inserter(program.commands), syntaxOf);
	return program;
}

int runCommandLine(const std::vector<std::string> &arguments)
{
	const Syntax program = programSyntax();
	const std::optional<Invocation> invocation = parseArguments(program, arguments);
	if (!invocation)
		return 0;
	if (!invocation->command)
		throw InputError("no command is given; see glcdctl --help");

	const Command &command =
		*std::ranges::find(registry(), invocation->command->name, &Command::name);
	return command.run(contextOf(command, *invocation));
}

} // namespace glcd::ctl
