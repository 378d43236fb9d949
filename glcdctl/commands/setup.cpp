// SPDX-License-Identifier: MIT
// glcdctl setup: from a module's name to a running service.

#include "base/file.h"
#include "base/text.h"
#include "commands/command.h"
#include "commands/tables.h"
#include "config/source_options.h"
#include "config/validation.h"
#include "dashboard/page_view.h"
#include "doctor/checks.h"
#include "setup/clashes.h"
#include "setup/configuration.h"
#include "setup/dashboard_service.h"
#include "setup/file_copies.h"
#include "setup/kernel_module.h"
#include "setup/rights.h"

namespace glcd::ctl {

namespace {

void planEnabling(Plan &plan, const Instance &instance, const char *verb, const std::string &unit)
{
	if (instance.isImage())
		plan.run({"systemctl", "--root", instance.path(""), verb, unit});
	else
		plan.run({"systemctl", verb, unit});
}

void planStopping(Plan &plan, const Instance &instance, const std::string &unit)
{
	planEnabling(plan, instance, "disable", unit);
	if (!instance.isImage())
		plan.run({"systemctl", "stop", unit});
}

void planNoDashboard(Plan &plan, const Instance &instance)
{
	if (!hasDashboardService(instance))
		return;
	planStopping(plan, instance, dashboardUnit(instance));
	planDashboardRemoval(plan, instance);
}

// Plans the dashboard of this file, or the shipped one. Returns what the user should know of it.
std::vector<std::string> planDashboard(Plan &plan, const Instance &instance,
                                       const std::string &path, const Options &options,
                                       const Hardware &hardware)
{
	const std::string name = path.empty() ? dataFile("dashboard.conf") : path;
	if (!pathExists(name))
		throw InputError(
			"--dashboard: there is no file {}; correct the name, or put a module's "
			"name before this option",
			quote(name));
	DashboardService service{path, contentOrNothing(name)};
	const DashboardFile file = parseDashboard(service.content, name);
	if (file.keys != "none" && file.keys != "-")
		service.keys = file.keys;

	planDashboardService(plan, instance, service);
	planEnabling(plan, instance, "enable", dashboardUnit(instance));

	std::vector<std::string> notes = dashboardNotes(instance, service);
	const PageView view(file, canvasSize(hardware.panel.size, options.render.rotation),
	                    glassOf(hardware));
	for (const std::string &misfit : view.misfits())
		notes.push_back(fmt::format("WARNING: {}.", misfit));
	return notes;
}

void carryOut(const Plan &plan, const Instance &instance, bool dryRun)
{
	if (plan.isEmpty())
		return;
	fmt::print("{}\n", dryRun ? "This would:" : "Changes:");
	dryRun ? plan.print() : plan.carryOut();

	// systemctl does not sync the link that enables the service.
	for (const char *folder : {"/multi-user.target.wants", ""})
		syncFolder(instance.path("/etc/systemd/system") + folder);
}

void undo(const Instance &instance, bool dryRun)
{
	Plan plan;
	planRights(plan, instance, {});
	planOverlayRemoval(plan, instance);
	planNoDashboard(plan, instance);
	planStopping(plan, instance, instance.unit());
	carryOut(plan, instance, dryRun);
	fmt::print("{} stays. Overlays are gone from the next boot on.\n",
	           printable(instance.configFile()));
}

void upgrade(const Instance &instance, bool dryRun)
{
	Plan plan;
	planOverlayUpgrade(plan, instance);
	planRightsUpgrade(plan, instance);
	carryOut(plan, instance, dryRun);
}

// A pin that the user has chosen, or may have wired already, gets only a warning.
void refuseNewClash(const Instance &instance, const Options &options, const Clash &clash)
{
	Wires unconfirmed = clash.wires & (wire::Data | wire::Control);
	for (const auto &[wire, name] : options.hardware.pins)
		unconfirmed &= ~wire;

	try {
		const Options former = instance.optionsOf(contentOrNothing(instance.configFile()));
		if (former.hardware.module && drivesPins(former.bus))
			unconfirmed &= ~resolveHardware(former.hardware).bus.connected;
	} catch (const InputError &) {
		// No panel has run with a configuration that is wrong.
	}
	if (unconfirmed)
		throw InputError("{}", clash.message);
}

// The user is told of every fall-back and side effect.
std::vector<std::string> notesFor(const Instance &instance, const std::string &config,
                                  const Options &options, const Hardware &hardware,
                                  const BootChange &boot, const std::optional<Clash> &clash)
{
	std::vector<std::string> notes = boot.notes;
	const auto add = [&notes](const char *start, const std::string &rest) {
		if (!rest.empty())
			notes.push_back(fmt::format("{}{}.", start, rest));
	};
	add("WARNING: ", clash ? clash->message : "");
	for (const std::string &doubt : doubtsAbout(hardware))
		add("WARNING: ", doubt);
	add("There is no overlay: ", boot.noOverlay);
	add("For now ", boot.fallBack);
	add("For now ", reasonForGpiod(instance, options));

	if (options.touch.isOn() && !options.touch.calibration)
		notes.emplace_back("Once the panel shows a picture, run 'sudo glcdctl calibrate'.");

	const SourceOptions &source = options.source;
	const SourceTraits traits = traitsOf(source);
	if (hasFallBackSource(config))
		notes.push_back(
			fmt::format("For now the panel only mirrors tty1, and has no /dev/fbN, "
		                    "because {}. Once that changes, run setup again.",
		                    reasonToFallBack(instance)));
	else if (traits.hasOwnDisplay && !instance.hasOurModule())
		add("WARNING: the service cannot start without the kernel module: ",
		    howToGetModule(instance));
	if (traits.mirroredTerminal > 1U)
		notes.push_back(
			fmt::format("Nothing runs on tty{0} by itself. For a login there, run "
		                    "'sudo systemctl enable --now getty@tty{0}'.",
		                    source.terminal));
	if (!options.splash.empty() && traits.hasOwnDisplay && !source.boundTerminal &&
	    instance.name().empty())
		notes.emplace_back(
			"On a board with no monitor, the boot's messages end the splash. "
			"--console tty7 keeps them off the panel, and has no login.");
	if (source.boundTerminal)
		notes.push_back(fmt::format("From now on, and at each boot, the keyboard types on "
		                            "the panel (tty{0}), and a "
		                            "monitor stands still.\nAlt-F{1} brings the keyboard "
		                            "back to the monitor, and "
		                            "Alt-F{0} to the panel. --console none ends this.",
		                            source.boundTerminal,
		                            source.boundTerminal == 1 ? 2 : 1));
	return notes;
}

void restartUnits(const Instance &instance, bool withDashboard, bool dryRun)
{
	Plan start;
	start.run({"systemctl", "restart", instance.unit()});
	if (withDashboard)
		start.run({"systemctl", "restart", dashboardUnit(instance)});
	fmt::print("\n");
	dryRun ? start.print() : start.carryOut();
}

void configure(Instance instance, const std::vector<Setting> &flags,
               const std::optional<std::string> &dashboard, bool dryRun)
{
	// This comes first so that a bad value is reported by its flag, and not by a line of the
	// file.
	Options given;
	applyFlags(flags, given);

	// The board decides which of an image's kernels counts, and so which source is chosen.
	instance.assumeBoard(instance.optionsOf(newConfig(instance, flags)).hardware.board);
	const FileCopies copies(instance, flags, newConfig(instance, flags));
	std::string config = copies.config();
	const Options options = copies.withOriginals(instance.optionsOf(config));
	if (instance.isImage() && !options.hardware.board && drivesPins(options.bus))
		throw InputError("an image does not say which board it is for; add --board {}",
		                 listOf(boardNames()));
	const Hardware hardware = checkOptions(options).hardware;

	if (given.touch.controller != TouchController::Auto &&
	    given.touch.controller != TouchController::None && !options.touch.isOn())
		throw InputError("--touch-controller does nothing by itself; add --touch auto");
	const TouchWiring touch = touchWiringOn(instance, options, hardware);
	if (!touch.settings.empty())
		config = editConfig(config, instance.configFile(), touch.settings);

	Plan plan;
	copies.plan(plan);
	plan.edit(instance.configFile(), config);
	planReadableFiles(plan, instance);
	const BootChange boot = planOverlays(plan, instance, options, hardware);
	const std::optional<Clash> clash = findClash(instance, options, hardware);
	if (clash)
		refuseNewClash(instance, options, *clash);
	planRights(plan, instance, rightsFor(instance, options, boot.usesPru));

	// The unit loads the module too, but says nothing if that fails.
	if (traitsOf(options.source).hasOwnDisplay && !instance.isImage() &&
	    instance.hasOurModule() && !pathExists("/dev/glcd"))
		plan.run({"modprobe", "glcd"});
	planEnabling(plan, instance, "enable", instance.unit());

	std::vector<std::string> notes = notesFor(instance, config, options, hardware, boot, clash);
	const bool startsDashboard = dashboard && dashboard != "none";
	if (startsDashboard)
		std::ranges::move(planDashboard(plan, instance, *dashboard, options, hardware),
		                  std::back_inserter(notes));
	else if (dashboard)
		planNoDashboard(plan, instance);
	carryOut(plan, instance, dryRun);

	fmt::print("\n{}{}", wiringTable(hardware), touchTable(touch));
	for (const std::string &text : notes)
		for (const std::string &line : split(text, "\n"))
			fmt::print("\n{}\n", printable(line));
	if (!dryRun && drivesPins(options.bus))
		fmt::print("\nNow power off, wire as above, and power on.{}\n"
		           "If nothing shows, {}run 'sudo glcdctl doctor'.\n",
		           boot.needsReboot ? " The panel starts with that boot." : "",
		           hardware.layout().isMono() ? "turn the contrast, then " : "");

	// This comes last, since it may stop a monitor from showing any more of the above.
	if (!instance.isImage() && !boot.needsReboot)
		restartUnits(instance, startsDashboard, dryRun);
}

int setup(const Context &context)
{
	const bool dryRun = context.flag("dry-run");
	const bool undoes = context.flag("undo");
	const bool upgrades = context.flag("upgrade");
	const auto dashboard = context.value("dashboard");
	const bool configures = dashboard || !context.settings.empty();
	if ((undoes && upgrades) || ((undoes || upgrades) && configures))
		throw InputError("--{} takes no module and no settings; leave them out",
		                 undoes ? "undo" : "upgrade");

	if (undoes)
		undo(context.instance, dryRun);
	else if (upgrades)
		upgrade(context.instance, dryRun);
	else
		configure(context.instance, context.settings, dashboard, dryRun);
	return 0;
}

const Registration kSetup({
	.name = "setup",
	.topic = Topic::SetUp,
	.summary = "Configure the panel and start its service",
	.details =
		"It writes the configuration, installs the overlay, gives the service the rights "
		"that it needs, and starts it. It takes any of glcdd's options, and is safe to "
		"repeat.",
	.examples = {"sudo glcdctl setup wg240128b --rotate 180 --backlight pwm:18",
                     "sudo glcdctl setup wg12864b --dashboard"},
	.arguments = {moduleArgument()},
	.options = {{"dashboard", "[FILE|none]",
                     "Also start a dashboard at boot: that of FILE, or else the shipped one"},
                    {"dry-run", "", "Only show the changes"},
                    {"undo", "", "Stop the service, and take back all but the configuration"},
                    {"upgrade", "",
                     "Only update what an earlier release set up; the package runs this"}},
	.daemonOptions = DaemonOptions::All,
	.run = setup,
});

} // namespace

} // namespace glcd::ctl
