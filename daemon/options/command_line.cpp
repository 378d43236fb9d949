// SPDX-License-Identifier: MIT
// Lays the command line over the configuration file.

#include <algorithm>
#include <iostream>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "base/error.h"
#include "base/text.h"
#include "options/config_file.h"
#include "options/option_table.h"

namespace glcd {

namespace {

// The settings from one place, by key.
using Layer = std::map<std::string, Setting>;

std::vector<std::string> optionNames()
{
	std::vector<std::string> names;
	for (const OptionGroup &group : optionTable())
		for (const OptionSpec &spec : group.options)
			names.push_back(spec.name);
	return names;
}

void applyLayer(const Layer &layer, Options &options)
{
	if (layer.contains("source") && layer.contains("play"))
		throw InputError("{}: there is a source as well; give only one of the two",
		                 layer.at("play").origin);

	for (const OptionGroup &group : optionTable()) {
		for (const OptionSpec &spec : group.options) {
			const auto found = layer.find(spec.name);
			if (found == layer.end())
				continue;
			try {
				spec.apply(options, found->second.value);
			} catch (const InputError &error) {
				throw InputError("{}: {}", found->second.origin, error.what());
			}
		}
	}
}

Layer fileLayer(std::vector<Setting> settings)
{
	const std::vector<std::string> names = optionNames();

	Layer layer;
	for (Setting &setting : settings) {
		if (!std::ranges::count(names, setting.key))
			throw InputError("{}: unknown key {}; did you mean '{}'?", setting.origin,
			                 quote(setting.key), nearest(setting.key, names));
		if (layer.contains(setting.key))
			throw InputError("{}: {} is set a second time; remove one", setting.origin,
			                 setting.key);
		setting.origin += ", " + setting.key;
		layer[setting.key] = setting;
	}
	return layer;
}

void declareOptions(CLI::App &app, const Program &program)
{
	for (const OptionGroup &group : optionTable()) {
		if (program.hardwareOnly && !group.describesHardware)
			continue;
		for (const OptionSpec &spec : group.options) {
			const std::string name = "--" + spec.name;
			CLI::Option *option =
				spec.valueName.empty()
					? app.add_flag(name)
					: app.add_option(name)->type_name(spec.valueName);
			option->description(spec.help)->group(group.title)->take_last();
		}
	}
}

Layer commandLineLayer(const CLI::App &app, const Program &program)
{
	if (const std::vector<std::string> extras = app.remaining(); !extras.empty()) {
		const std::string &word = extras.front();
		if (!word.starts_with("--") || program.hardwareOnly)
			throw InputError("unexpected argument {}; see {} --help", quote(word),
			                 program.name);

		std::vector<std::string> names = optionNames();
		names.insert(names.end(), {"config", "help", "version"});
		throw InputError("unknown option {}; did you mean --{}?", quote(word),
		                 nearest(word.substr(2, word.find('=') - 2), names));
	}

	Layer layer;
	for (const std::string &name : optionNames()) {
		const CLI::Option *option = app.get_option_no_throw("--" + name);
		if (option && option->count())
			layer[name] = {name, option->results().back(), "--" + name};
	}
	return layer;
}

} // namespace

void applySettings(const std::vector<Setting> &settings, Options &options)
{
	applyLayer(fileLayer(settings), options);
}

std::optional<Options> parseCommandLine(const Program &program, std::vector<std::string> arguments)
{
	Options options;

	CLI::App app(program.description, program.name);
	app.allow_extras();
	app.get_formatter()->column_width(32);
	app.set_version_flag("--version", "glcdd " GLCDD_VERSION);
	const CLI::Option *config =
		app.add_option("--config", options.configFile,
	                       "Read options from a TOML or INI file; flags override it")
			->type_name("FILE");
	declareOptions(app, program);

	try {
		std::ranges::reverse(arguments); // CLI11 takes them from the back
		app.parse(arguments);
	} catch (const CLI::Success &request) {
		app.exit(request);
		return std::nullopt;
	} catch (const CLI::ParseError &error) {
		throw InputError("{}; see {} --help", error.what(), program.name);
	}

	const Layer flags = commandLineLayer(app, program);
	if (config->count())
		applySettings(readConfig(options.configFile), options);
	applyLayer(flags, options);
	for (const auto &[key, setting] : flags)
		options.flags.push_back(setting);
	return options;
}

} // namespace glcd
