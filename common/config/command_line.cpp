// SPDX-License-Identifier: MIT
// Lays the command line over the configuration file.

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "cli/parser.h"
#include "cli/spelling.h"
#include "config/config_file.h"
#include "config/option_table.h"

namespace glcd {

namespace {

// These all come from one place, which is the file or the command line.
using SettingsByKey = std::map<std::string, Setting>;

std::vector<std::string> optionNames()
{
	std::vector<std::string> names;
	for (const OptionGroup &group : optionTable())
		for (const OptionSpec &spec : group.options)
			names.push_back(spec.name);
	return names;
}

void applyInTableOrder(const SettingsByKey &byKey, Options &options)
{
	if (byKey.contains("source") && byKey.contains("play"))
		throw InputError("{}: there is a source as well; give only one of the two",
		                 byKey.at("play").origin);

	for (const OptionGroup &group : optionTable()) {
		for (const OptionSpec &spec : group.options) {
			const auto found = byKey.find(spec.name);
			if (found != byKey.end())
				withOrigin(found->second.origin,
				           [&] { spec.apply(options, found->second.value); });
		}
	}
}

SettingsByKey checkedSettings(std::vector<Setting> settings)
{
	const std::vector<std::string> names = optionNames();

	SettingsByKey byKey;
	for (Setting &setting : settings) {
		if (!std::ranges::count(names, setting.key))
			throw InputError(
				"{}: unknown key {}; {}", setting.origin, quote(setting.key),
				adviceOnOption(setting.key, names, "")
					.value_or("the keys are the options of glcdd --help"));
		if (byKey.contains(setting.key))
			throw InputError("{}: {} is set a second time; remove one", setting.origin,
			                 setting.key);
		setting.origin += ", " + setting.key;
		byKey[setting.key] = setting;
	}
	return byKey;
}

} // namespace

void applySettings(const std::vector<Setting> &settings, Options &options)
{
	applyInTableOrder(checkedSettings(settings), options);
}

void applyFlags(const std::vector<Setting> &flags, Options &options)
{
	SettingsByKey byKey;
	for (const Setting &flag : flags)
		byKey[flag.key] = flag;
	applyInTableOrder(byKey, options);
}

Syntax daemonSyntax()
{
	Syntax syntax{
		.name = "glcdd",
		.summary = "Make a parallel-bus graphic LCD an ordinary Linux display",
		.details = "It usually runs as the service that 'glcdctl setup' starts.",
		.examples = {"glcdd --module wg12864b --source console:tty1",
	                     "glcdd --module wf28e --bus sim --preview --play picture.ppm"},
		.sections = optionSections(false),
	};

	OptionSection general{"General", standardOptions()};
	general.options.insert(general.options.begin(),
	                       {"config", "FILE", "Read options from a file; flags override it"});
	syntax.sections.push_back(general);
	return syntax;
}

std::optional<Options> parseCommandLine(const Program &program, std::vector<std::string> arguments)
{
	Syntax syntax = daemonSyntax();
	syntax.name = program.name;
	std::optional<Invocation> invocation = parseArguments(syntax, std::move(arguments));
	if (!invocation)
		return std::nullopt;

	Options options;
	if (const auto config = invocation->options.extract("config")) {
		options.configFile = config.mapped();
		options.settings = readConfig(options.configFile);
		applySettings(options.settings, options);
	}

	std::vector<Setting> flags;
	for (const auto &[name, value] : invocation->options)
		flags.push_back({name, value, "--" + name});
	applyFlags(flags, options);
	options.settings.insert(options.settings.end(), flags.begin(), flags.end());
	return options;
}

} // namespace glcd
