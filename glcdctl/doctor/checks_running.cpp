// SPDX-License-Identifier: MIT
// doctor's checks of what runs now, against what the configuration asks for.

#include <algorithm>
#include <filesystem>

#include "base/file.h"
#include "base/text.h"
#include "console/font.h"
#include "console/screens.h"
#include "console/terminal.h"
#include "control/client.h"
#include "doctor/checks.h"
#include "gpio/chips.h"
#include "setup/journal.h"
#include "setup/rights.h"
#include "setup/tools.h"

namespace glcd::ctl {

namespace {

Size canvasFor(const Installation &installation)
{
	return canvasSize(installation.hardware.panel.size, installation.options.render.rotation);
}

// systemd's own lines are warnings, so they count only if the daemon has logged no error.
reply::Status statusOrJournal(const Installation &installation)
{
	try {
		return ask(installation.socket, request::Status{});
	} catch (const RuntimeError &) {
		if (!pathExists(installation.socket))
			for (const char *priority : {"err", "warning"})
				for (const std::string &line :
				     lastLogLines(installation.instance, 1, priority))
					throw RuntimeError(
						"it does not run, and the journal says: {}", line);
		throw;
	}
}

// A display of our own gets its devices only when it is made, so the configuration has none.
bool showsConfiguredSource(const SourceOptions &source, const std::optional<SourceFacts> &facts)
{
	return !facts || (traitsOf(source).hasOwnDisplay ? facts->kind == source.kind
	                                                 : *facts == factsOf(source));
}

void compareWithConfiguration(const Installation &installation, const reply::Status &status)
{
	const Options &options = installation.options;
	const std::string &bus = status.bus;
	if (status.module != installation.hardware.module->name ||
	    status.cautious != installation.hardware.cautious ||
	    status.canvas != canvasFor(installation) ||
	    !showsConfiguredSource(options.source, status.sourceFacts) ||
	    (options.bus != BusKind::Auto && bus != busName(options.bus)) ||
	    status.backlight.outputs != installation.hardware.backlight.channels.size())
		throw RuntimeError("it runs with other settings than those in {}; run {}",
		                   quote(installation.instance.configFile()),
		                   installation.setupCommand());

	if (drivesPins(options.bus) && bus != "pru" &&
	    pinsAreWithPru(installation.hardware, installation.instance.path("")))
		throw RuntimeError("it uses the {} bus, but the pins are with the PRU; run {} and "
		                   "reboot",
		                   bus, installation.setupCommand());
}

bool startsAtBoot(const Instance &instance)
{
	std::error_code absent;
	return std::filesystem::is_symlink(
		instance.path("/etc/systemd/system/multi-user.target.wants/") + instance.unit(),
		absent);
}

bool hasLogin(unsigned terminal)
{
	return runTool({"systemctl", "--quiet", "is-active", fmt::format("getty@tty{}", terminal)})
	        .succeeded;
}

} // namespace

Finding checkLines(const Installation &installation)
{
	PinMap pins = allPinsOf(installation.hardware);
	const std::vector<BacklightChannel> &channels = installation.hardware.backlight.channels;
	for (size_t i = 0; i < channels.size(); i++)
		if (channels[i].kind != BacklightChannel::Kind::Gpio)
			pins.erase(wire::Backlight << i);

	const std::vector<FoundChip> chips = findChips();
	std::vector<std::string> taken;
	for (const auto &[wire, pin] : pins)
		if (const auto holder = chipNamed(chips, pin.chip).chip->holder(pin.line);
		    holder && *holder != kGpioConsumer)
			taken.push_back(
				fmt::format("{} is held by {}", pin.name,
			                    holder->empty() ? "the kernel" : quote(*holder)));
	if (!taken.empty())
		throw RuntimeError("{}; turn that off, or move the wire with its pin- setting",
		                   listOf(taken, "and"));
	return ok("none is held by others");
}

Finding checkDaemon(const Installation &installation)
{
	const Instance &instance = installation.instance;
	const reply::Status status = statusOrJournal(installation);
	if (status.fault)
		throw RuntimeError("{}", *status.fault);

	const PanelState state = status.state;
	const std::string &bus = status.bus;
	const std::string summary = fmt::format("{} on the {} bus{}", nameOf(state), bus,
	                                        status.cautious ? ", with --cautious" : "");
	if (!installation.hardware.module || installation.socket != instance.socket())
		return ok(summary);

	compareWithConfiguration(installation, status);
	if (bus == "gpiod" && installation.options.bus == BusKind::Auto) {
		const std::string reason = reasonForGpiod(instance, installation.options);
		return note(fmt::format("{}: {}", summary,
		                        reason.empty() ? "the faster mmap failed; 'journalctl -u " +
		                                                 instance.unit() + "' says why"
		                                       : reason));
	}
	if (state != PanelState::Showing && state != PanelState::Splash &&
	    state != PanelState::Idle)
		return note(summary +
		            ", so the source does not show; 'glcdctl resume' ends a picture, "
		            "a test or a blank of glcdctl's");
	if (!startsAtBoot(instance))
		return note(fmt::format("{}, but it will not start at boot; run {}", summary,
		                        installation.setupCommand()));
	return ok(summary);
}

Finding checkTouch(const Installation &installation)
{
	const auto touch = statusOrJournal(installation).touch;
	if (!touch)
		throw RuntimeError("the daemon runs without it; run {}",
		                   installation.setupCommand());
	if (touch->waiting)
		throw RuntimeError("{}", *touch->waiting);

	const std::string device = touch->device.value_or("");
	if (!touch->calibrated)
		return note(device + " is not calibrated; run 'sudo glcdctl calibrate'");
	if (installation.options.touch.shared)
		return note(device +
		            " is calibrated. With touch-shared, a desktop gets its touches too");
	return ok(fmt::format("{} is calibrated, as /dev/input/{}", device, touch->name));
}

Finding checkConsole(const Installation &installation)
{
	const SourceOptions &source = installation.options.source;
	const unsigned number = source.boundTerminal ? source.boundTerminal : source.terminal;
	if (source.boundTerminal && isGraphical(number))
		return note(fmt::format(
			"a graphical program has tty{0}, so the console does not show; "
			"if that program has died, run 'sudo systemctl restart getty@tty{0}'",
			number));
	if (!hasLogin(number)) {
		const std::string text = fmt::format("tty{0} has no login; unless a program of "
		                                     "yours is meant to have it, run 'sudo "
		                                     "systemctl enable --now getty@tty{0}'",
		                                     number);
		if (source.boundTerminal && number <= kLastLoginTerminal && !hasSession(number))
			throw RuntimeError("{}", text);
		return note(
			number == 1 && !source.boundTerminal
				? "tty1 has no login, so the panel shows only what is printed there"
				: text);
	}
	if (!source.boundTerminal)
		return ok(fmt::format("tty{} has a login", number));

	TextScreen screen;
	const Size canvas = canvasFor(installation);
	const unsigned columns = canvas.width / loadFont(source.font, canvas).glyphSize.width;
	if (Terminal(number).read(screen) && screen.size.width != columns)
		throw RuntimeError(
			"tty{} has {} columns in place of {}, as something has changed its "
			"font; run 'sudo systemctl restart {}'",
			number, screen.size.width, columns, installation.instance.unit());
	if (const unsigned active = activeTerminal(); active != number)
		return note(
			fmt::format("tty{0} is not the active terminal, so the panel stands still; "
		                    "press {1}Alt-F{0}",
		                    number, isGraphical(active) ? "Ctrl-" : ""));
	return ok(
		fmt::format("tty{} has a login, {} columns and the keyboard; Alt-F1 gives that to "
	                    "the monitor",
	                    number, columns));
}

} // namespace glcd::ctl
