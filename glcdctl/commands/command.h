// SPDX-License-Identifier: MIT
// How to write a command of glcdctl. It needs one new file in this folder, and no other change:
//
//	int greet(const Context &context)
//	{
//		fmt::print("Hello, {}\n", context.word(0).value_or("world"));
//		return 0;
//	}
//
//	const Registration kGreet({
//		.name = "greet",
//		.topic = Topic::Pictures,
//		.summary = "Say hello",
//		.examples = {"glcdctl greet Ada"},
//		.arguments = {{"NAME", "Whom to greet", Arity::Optional}},
//		.run = greet,
//	});
#pragma once

#include <optional>

#include "cli/syntax.h"
#include "setup/instance.h"

namespace glcd::ctl {

// This holds what the user asked for. The number of words has been checked.
struct Context {
	Instance instance;
	std::string socket;
	std::vector<std::string> words;             // the positional arguments
	std::map<std::string, std::string> options; // the command's own, without their dashes
	std::vector<Setting> settings;              // those of glcdd's options that were given

	std::optional<std::string> word(size_t index) const;
	std::optional<std::string> value(const std::string &option) const;
	bool flag(const std::string &option) const;
};

// The help lists commands by topic, and then by name.
enum class Topic { SetUp, Pictures, Control, Faults, Hidden };

// This says which of glcdd's options a command takes besides its own.
enum class DaemonOptions { None, Hardware, All };

struct Command {
	std::string name;
	Topic topic;
	std::string summary; // one short line, with no full stop
	std::string details; // whole sentences, for --help and the manual
	std::vector<std::string> examples;
	std::vector<ArgumentSyntax> arguments;
	std::vector<OptionSyntax> options;
	DaemonOptions daemonOptions = DaemonOptions::None;

	// Returns the exit status, or throws.
	int (*run)(const Context &context);
};

// Adds a command to glcdctl. Define one at namespace scope.
struct Registration {
	explicit Registration(Command command);
};

// It names the socket, unless --control or --name does.
constexpr const char *kControlVariable = "GLCDD_CONTROL";

std::string defaultSocketOf(const Instance &instance);

// The argument is optional. It also reaches the command as the setting "module".
ArgumentSyntax moduleArgument();

// This is glcdctl's syntax, with all its commands.
Syntax programSyntax();

// Returns the exit status.
int runCommandLine(const std::vector<std::string> &arguments);

} // namespace glcd::ctl
