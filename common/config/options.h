// SPDX-License-Identifier: MIT
// Everything that the command line and the configuration file can say.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/bus_kind.h"
#include "config/config_file.h"
#include "config/render_options.h"
#include "config/source_options.h"
#include "config/touch_options.h"
#include "sim/sim_bus.h"

namespace glcd {

struct Options {
	HardwareRequest hardware;
	BusKind bus = BusKind::Auto;
	SourceOptions source;
	std::optional<unsigned> fps;
	RenderOptions render;
	Light light;
	TouchOptions touch;
	Duration idleTime{}; // zero for never
	std::string splash;
	std::string shutdownSplash;
	sim::Outputs simulator;
	bool verbose = false;
	bool checkOnly = false;
	std::string controlSocket;
	std::string configFile;
	std::vector<Setting> settings; // those of the file, and then those of the command line
};

struct Program {
	std::string name;
	std::string description;
};

// There are no options if the arguments asked for --help or --version, which has then been printed.
std::optional<Options> parseCommandLine(const Program &program, std::vector<std::string> arguments);

// This applies the settings of a configuration file.
void applySettings(const std::vector<Setting> &settings, Options &options);

// The flags of a command line are applied after the file's settings, and so override them.
void applyFlags(const std::vector<Setting> &flags, Options &options);

} // namespace glcd
