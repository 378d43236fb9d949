// SPDX-License-Identifier: MIT
// Everything that the command line and the configuration file can say.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "display/open_bus.h"
#include "render/renderer.h"
#include "sources/source.h"

namespace glcd {

struct Options {
	HardwareRequest hardware;
	BusKind bus = BusKind::Auto;
	SourceOptions source;
	std::optional<unsigned> fps;
	RenderOptions render;
	Light light;
	sim::Outputs simulator;
	bool verbose = false;
	std::string configFile;
};

struct Program {
	std::string name;
	std::string description;
	bool hardwareOnly = false; // leaves the other options off the command line
};

// Nothing if the arguments asked for --help or --version, which has then been printed.
std::optional<Options> parseCommandLine(const Program &program, std::vector<std::string> arguments);

} // namespace glcd
