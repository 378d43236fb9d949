// SPDX-License-Identifier: MIT
// Lays CLI11's help out for 80 columns, with the usage first and the examples early.
#pragma once

#include <CLI/Formatter.hpp>

#include <fmt/core.h>

#include "base/text.h"
#include "cli/syntax.h"

namespace glcd {

class HelpFormatter final : public CLI::Formatter
{
public:
	explicit HelpFormatter(const Syntax &program) : program_(program)
	{
		label("Positionals", "Arguments");
	}

	std::string make_help(const CLI::App *app, std::string name,
	                      CLI::AppFormatMode mode) const override
	{
		std::string text = make_usage(app, name) + make_description(app) +
		                   make_positionals(app) + make_subcommands(app, mode);
		for (const OptionSection &section : syntaxOf(app).sections)
			text += make_group(section.title, false,
			                   app->get_options([&](const CLI::Option *option) {
						   return option->nonpositional() &&
				                          option->get_group() == section.title;
					   }));
		return text;
	}

	std::string make_usage(const CLI::App *app, std::string /*name*/) const override
	{
		const Syntax &syntax = syntaxOf(app);
		std::string usage = synopsisOf(syntax);
		usage.insert(syntax.name.size(),
		             syntax.commands.empty() ? " [OPTION...]" : " COMMAND ...");
		return fmt::format("Usage: {}{}\n\n", app->get_parent() ? program_.name + ' ' : "",
		                   usage);
	}

	std::string make_description(const CLI::App *app) const override
	{
		const Syntax &syntax = syntaxOf(app);
		std::string text =
			fillLines(fmt::format("{}. {}", syntax.summary, syntax.details), kWidth);
		if (!syntax.examples.empty())
			text += syntax.examples.size() == 1 ? "\nExample:\n" : "\nExamples:\n";
		for (const std::string &example : syntax.examples)
			text += fmt::format("  {}\n", example);
		return text;
	}

	std::string make_subcommand(const CLI::App *command) const override
	{
		return row(synopsisOf(syntaxOf(command)), syntaxOf(command).summary);
	}

	std::string make_option(const CLI::Option *option, bool /*positional*/) const override
	{
		return row(option->get_option_text(), option->get_description());
	}

private:
	static constexpr size_t kWidth = 80;
	static constexpr size_t kColumn = 28;

	const Syntax &syntaxOf(const CLI::App *app) const
	{
		return app->get_parent() ? program_.command(app->get_name()) : program_;
	}

	static std::string row(const std::string &term, std::string_view text)
	{
		const std::string line = "  " + term;
		if (line.size() + 2 > kColumn)
			return line + '\n' + fillLines(text, kWidth, std::string(kColumn, ' '));
		return fillLines(text, kWidth, fmt::format("{:<{}}", line, kColumn));
	}

	const Syntax &program_;
};

} // namespace glcd
