// SPDX-License-Identifier: MIT
// Each option once, for both the command line and the configuration file.
#pragma once

#include <functional>
#include <span>

#include "cli/syntax.h"
#include "config/options.h"

namespace glcd {

using Text = const std::string &;

struct OptionSpec {
	std::string name;
	std::string valueName; // empty for a switch
	std::string help;

	// Throws an InputError that says what would be right.
	std::function<void(Options &options, const std::string &value)> apply;

	Choices choices = nullptr; // unless valueName lists them
};

struct OptionGroup {
	std::string title;
	bool describesHardware;
	std::vector<OptionSpec> options;
};

// Options apply in this order, so a later one refines an earlier one.
std::span<const OptionGroup> optionTable();

// This gives the table in the form that the parser and the help need.
std::vector<OptionSection> optionSections(bool hardwareOnly);

Syntax daemonSyntax();

std::vector<std::string> moduleChoices();

// Each of these makes one group of the table.
std::vector<OptionSpec> moduleOptions();
std::vector<OptionSpec> wiringOptions();
std::vector<OptionSpec> busOptions();
std::vector<OptionSpec> sourceOptions();
std::vector<OptionSpec> pictureOptions();
std::vector<OptionSpec> touchOptions();
std::vector<OptionSpec> kioskOptions();
std::vector<OptionSpec> watchOptions();

} // namespace glcd
