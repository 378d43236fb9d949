// SPDX-License-Identifier: MIT
// doctor's checks of the machine's files, which work on an image too.

#include "base/file.h"
#include "base/text.h"
#include "config/validation.h"
#include "doctor/checks.h"
#include "setup/configuration.h"
#include "setup/kernel_module.h"
#include "setup/rights.h"

namespace glcd::ctl {

Installation withConfiguration(Installation installation)
{
	installation.config = contentOrNothing(installation.instance.configFile());
	installation.options = installation.instance.optionsOf(installation.config);
	if (!installation.options.hardware.module)
		throw InputError("no module is chosen; run {} with its name",
		                 installation.setupCommand());
	installation.hardware = checkOptions(installation.options).hardware;
	installation.instance.assumeBoard(installation.options.hardware.board);
	return installation;
}

Finding checkConfiguration(const Installation &installation)
{
	return ok(fmt::format("a {} on board {}{}", installation.hardware.module->name,
	                      installation.hardware.board->name,
	                      installation.hardware.cautious ? ", with --cautious" : ""));
}

Finding checkSourceChoice(const Installation &installation)
{
	const SourceTraits source = traitsOf(installation.options.source);
	const std::string reason = reasonToFallBack(installation.instance);
	if (hasFallBackSource(installation.config) && reason.empty())
		throw RuntimeError(
			"the panel only mirrors tty1, but the kernel module is available "
			"now; run {} for a /dev/fbN",
			installation.setupCommand());
	if (hasFallBackSource(installation.config))
		return note("the panel only mirrors tty1, because " + reason);

	// The first release fell back on this without leaving a mark.
	if (source.mirroredTerminal == 1U)
		return note(reason.empty()
		                    ? fmt::format("the panel mirrors tty1. The kernel module is "
		                                  "available, so for a /dev/fbN you can run {}",
		                                  installation.setupCommand(
							  " --source virtual --console tty2"))
		                    : "the panel mirrors tty1, and has no /dev/fbN: " + reason);
	if (!source.hasOwnDisplay)
		return ok("as configured");
	return ok(
		"a display of its own; start programs on it with 'glcdctl run -- PROGRAM'. Weston "
		"also needs --seat=seat-glcd, and Xorg's fbdev driver takes /dev/fbN but no link");
}

Finding checkKernelModule(const Installation &installation)
{
	const Instance &instance = installation.instance;
	if (pathExists(instance.path("/dev/glcd")))
		return ok("loaded");
	if (!instance.hasOurModule())
		throw RuntimeError("it is not built for this kernel: {}. Until then, {} shows the "
		                   "console",
		                   howToGetModule(instance),
		                   installation.setupCommand(" --source console:tty1"));
	if (instance.isImage())
		return ok("built for " + instance.kernelRelease());
	throw RuntimeError("it is built but not loaded; run 'sudo modprobe glcd'");
}

Finding checkKernelHeaders(const Installation &installation)
{
	const std::string obstacle = obstacleToBuilding(installation.instance);
	if (!obstacle.empty())
		throw RuntimeError("DKMS cannot build the module: {}", obstacle);
	return ok("installed for " + installation.instance.kernelRelease());
}

Finding checkOverlay(const Installation &installation, BootChange &planned)
{
	const Instance &instance = installation.instance;
	if (!drivesPins(installation.options.bus))
		return ok("not needed without real pins");

	Plan plan;
	planned = planOverlays(plan, instance, installation.options, installation.hardware);
	if (!plan.isEmpty()) {
		const bool gainsPru = planned.usesPru &&
		                      pathExists(instance.path("/proc/device-tree/glcd")) &&
		                      !pinsAreWithPru(installation.hardware, instance.path(""));
		throw RuntimeError(
			"{}; run {}",
			gainsPru ? "the PRU is available now, but the overlay leaves it unused"
				 : "it is missing or does not match the configuration",
			installation.setupCommand());
	}
	if (planned.needsReboot)
		throw RuntimeError("it is installed but not in the running device tree; reboot{}{}",
		                   planned.ifRebootFails.empty() ? "" : ". If you have done that, ",
		                   planned.ifRebootFails);
	if (!planned.noOverlay.empty())
		return note("none, since " + planned.noOverlay);
	if (!planned.fallBack.empty())
		return note(planned.fallBack);
	return ok("installed");
}

Finding checkPins(const Installation &installation)
{
	if (const auto clash =
	            findClash(installation.instance, installation.options, installation.hardware))
		throw RuntimeError("{}", clash->message);
	return ok("the boot files give none of them to other hardware");
}

Finding checkRights(const Installation &installation, const BootChange &planned)
{
	const Instance &instance = installation.instance;
	const Rights needed = rightsFor(instance, installation.options, planned.usesPru);
	Rights surplus = installedRights(instance);

	Plan opening;
	planReadableFiles(opening, instance);
	if (!opening.isEmpty())
		throw RuntimeError("it cannot read its files in /etc/glcdd; run {}",
		                   installation.setupCommand());

	std::vector<std::string> names;
	for (const auto &[name, text] : needed) {
		if (const auto installed = surplus.extract(name);
		    !installed || installed.mapped() != text)
			throw RuntimeError("they do not match the configuration; run {}",
			                   installation.setupCommand());
		names.push_back(name);
	}
	if (!surplus.empty())
		return note(fmt::format("it does not need the right '{}'; {} takes that away",
		                        surplus.begin()->first, installation.setupCommand()));
	return ok(names.empty() ? "none needed" : listOf(names, "and"));
}

std::string reasonForGpiod(const Instance &instance, const Options &options)
{
	if (options.bus != BusKind::Auto || canMapRegisters(instance, options))
		return "";
	return "this kernel has no /dev/gpiomem, so the slower bus gpiod drives the pins. For "
	       "mmap, boot with iomem=relaxed and run setup again, which gives the service "
	       "/dev/mem";
}

} // namespace glcd::ctl
