// SPDX-License-Identifier: MIT
// The checks behind glcdctl doctor. Each returns what it found, or throws what must be fixed.
#pragma once

#include "doctor/doctor.h"
#include "hardware/running_tree.h"
#include "setup/boot.h"
#include "setup/clashes.h"

namespace glcd::ctl {

// No check changes this. If the configuration is not valid, it has no module.
struct Installation {
	Instance instance;
	std::string socket;
	std::string config;
	Options options;
	Hardware hardware{};

	// This quotes the command "sudo glcdctl setup", with the panel's name and these options.
	std::string setupCommand(std::string_view arguments = "") const;
};

inline Finding ok(std::string text)
{
	return {Finding::Level::Ok, std::move(text)};
}

inline Finding note(std::string text)
{
	return {Finding::Level::Note, std::move(text)};
}

// This reads the configuration, and throws what is wrong with it.
Installation withConfiguration(Installation installation);

// These read the machine's files.
Finding checkConfiguration(const Installation &installation);
Finding checkSourceChoice(const Installation &installation);
Finding checkKernelModule(const Installation &installation);
Finding checkKernelHeaders(const Installation &installation);
Finding checkOverlay(const Installation &installation, BootChange &planned);
Finding checkPins(const Installation &installation);
Finding checkRights(const Installation &installation, const BootChange &planned);

// These look at the running daemon, its GPIO lines and its terminal.
Finding checkLines(const Installation &installation);
Finding checkDaemon(const Installation &installation);
Finding checkConsole(const Installation &installation);
Finding checkTouch(const Installation &installation);

// This says why --bus auto must make do with gpiod, and is empty if it need not.
std::string reasonForGpiod(const Instance &instance, const Options &options);

} // namespace glcd::ctl
