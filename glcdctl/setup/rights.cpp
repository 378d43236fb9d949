// SPDX-License-Identifier: MIT
#include "setup/rights.h"

#include <algorithm>
#include <set>
#include <sys/stat.h>

#include "base/file.h"
#include "base/text.h"
#include "config/source_options.h"
#include "setup/family.h"
#include "setup/input_rules.h"

namespace glcd {

namespace {

constexpr std::array kRightNames{"bind-console", "early-start",  "gpio",         "memory",
                                 "mirror-drm",   "read-console", "root-files",   "sysfs",
                                 "terminal",     "touch",        "touch-devices"};

std::string fileOfRight(const Instance &instance, std::string_view right)
{
	if (right == "touch-devices")
		return instance.path(fmt::format("/etc/udev/rules.d/72-glcdd-touch{}{}.rules",
		                                 instance.name().empty() ? "" : "-",
		                                 instance.name()));
	return fmt::format("{}/glcdctl-{}.conf", instance.dropInFolder(), right);
}

// /dev/mem is as good as root. A Pi's kernel without /dev/gpiomem is Debian's, which keeps the
// GPIO registers from it anyway, unless it was told otherwise.
bool needsDevMem(const Instance &instance, const Options &options)
{
	const Board *board = options.hardware.board;
	if (!board || options.bus == BusKind::Gpiod)
		return false;
	if (!board->soc->device)
		return true;
	return !familyOf(*board).hasRegisterDevice(instance) &&
	       (options.bus == BusKind::Mmap ||
	        readAttribute(instance.path("/proc/cmdline")).find("iomem=relaxed") !=
	                std::string::npos);
}

// `table` is /etc/passwd or /etc/group. An image's numbers need not be this machine's.
std::optional<unsigned> idOf(const Instance &instance, const char *table, std::string_view name)
{
	for (const std::string &line : split(contentOrNothing(instance.path(table)), "\n"))
		if (line.starts_with(fmt::format("{}:", name))) {
			const std::string rest = line.substr(line.find(':', name.size() + 1) + 1);
			return parseUnsigned(rest.substr(0, rest.find(':')));
		}
	return std::nullopt;
}

// A group that exists need not own the chips.
bool groupGpioSuffices(const Instance &instance)
{
	const std::optional<unsigned> group = groupIdOf(instance, "gpio");
	struct stat chip = {};
	if (stat(instance.path("/dev/gpiochip0").c_str(), &chip) < 0 || !S_ISCHR(chip.st_mode))
		return group.has_value();
	return chip.st_mode & S_IWGRP && chip.st_gid == group;
}

// Raspberry Pi OS and BeagleBoard have a udev rule that gives PWM to the group gpio, and others
// have none. In an image without udev we cannot tell, and grant less.
bool groupGpioLacksPwm(const Instance &instance)
{
	std::vector<std::string> rules = listFolder(instance.path("/lib/udev/rules.d"));
	if (rules.empty())
		rules = listFolder(instance.path("/usr/lib/udev/rules.d"));
	if (rules.empty())
		return false;

	for (std::string &rule : listFolder(instance.path("/etc/udev/rules.d")))
		rules.push_back(std::move(rule));
	return std::ranges::none_of(rules, [](const std::string &rule) {
		const std::string text = readFile(rule, 1 << 20).value_or("");
		return text.find("pwm") != std::string::npos &&
		       text.find("gpio") != std::string::npos;
	});
}

std::set<std::string> rightsForPins(const Instance &instance, const Options &options, bool usesPru)
{
	std::set<std::string> rights{groupGpioSuffices(instance) ? "gpio" : "root-files"};
	if (usesPru || needsDevMem(instance, options))
		rights.insert({"memory", "root-files"});
	if (usesPru)
		rights.insert("sysfs");

	for (const BacklightChannel &channel :
	     resolveHardware(options.hardware).backlight.channels) {
		if (channel.kind != BacklightChannel::Kind::Gpio)
			rights.insert("sysfs");
		if (channel.kind == BacklightChannel::Kind::Class ||
		    (channel.kind == BacklightChannel::Kind::Pwm && groupGpioLacksPwm(instance)))
			rights.insert("root-files");
	}
	return rights;
}

// systemd's filter on devices holds even for a command with "+", so mknod must be allowed.
std::string lendTerminals(std::string_view numbers)
{
	return fmt::format(
		"[Service]\nDeviceAllow=char-tty m\nExecStartPre=+glcdd-console lend {}\n",
		numbers);
}

// The text is empty if the source has no terminal.
std::string terminalDropIn(const SourceOptions &source)
{
	if (traitsOf(source).mirroredTerminal)
		return fmt::format("# For \"source = console:tty{}\": open that terminal.\n{}",
		                   source.terminal, lendTerminals(std::to_string(source.terminal)));

	const unsigned number = source.boundTerminal;
	if (!number)
		return "";
	std::string text = fmt::format(
		"# For \"console = tty{0}\": set it up after all else that changes terminals, and\n"
		"# before its login prints a prompt.\n"
		"[Unit]\n"
		"After=console-setup.service systemd-vconsole-setup.service "
		"plymouth-quit-wait.service\n"
		"Before=getty@tty{0}.service\n\n{1}",
		number, lendTerminals(fmt::format("0 {}", number)));
	if (number > 1 && number <= kLastLoginTerminal)
		text += fmt::format("ExecStartPost=-+glcdd-console login {}\n", number);
	return text;
}

} // namespace

std::optional<unsigned> groupIdOf(const Instance &instance, std::string_view group)
{
	return idOf(instance, "/etc/group", group);
}

// What does not exist yet will be open to all.
bool isClosedTo(const Instance &instance, std::string_view user, const std::string &path)
{
	struct stat file = {};
	if (stat(path.c_str(), &file) < 0)
		return false;
	const unsigned shift = file.st_uid == idOf(instance, "/etc/passwd", user) ? 6
	                       : file.st_gid == groupIdOf(instance, "video")      ? 3
	                                                                          : 0;
	return !(file.st_mode >> shift & (S_ISDIR(file.st_mode) ? S_IXOTH : S_IROTH));
}

Rights rightsFor(const Instance &instance, const Options &options, bool usesPru)
{
	std::set<std::string> names;
	if (drivesPins(options.bus))
		names = rightsForPins(instance, options, usesPru);
	if (options.source.boundTerminal)
		names.insert("bind-console");
	if (const char *right = traitsOf(options.source).right)
		names.insert(right);
	if (!options.splash.empty())
		names.insert("early-start");
	if (options.touch.isOn())
		names.insert("touch");

	Rights rights;
	for (const std::string &name : names) {
		const std::string source = dataFile(fmt::format("rights/{}.conf", name));
		if (!pathExists(source))
			throw RuntimeError("{} is missing; install glcdd again", source);
		rights[name] = contentOrNothing(source);
	}
	if (std::string text = terminalDropIn(options.source); !text.empty())
		rights["terminal"] = std::move(text);
	if (options.touch.isOn())
		rights["touch-devices"] = touchRules(options.touch);
	return rights;
}

Rights installedRights(const Instance &instance)
{
	Rights rights;
	for (const char *name : kRightNames)
		if (pathExists(fileOfRight(instance, name)))
			rights[name] = contentOrNothing(fileOfRight(instance, name));
	return rights;
}

void planRights(Plan &plan, const Instance &instance, const Rights &rights)
{
	for (const char *name : kRightNames) {
		const std::string path = fileOfRight(instance, name);
		if (!rights.contains(name))
			plan.remove(path);
		else if (path.ends_with(".rules"))
			planUdevRules(plan, instance, path, rights.at(name));
		else
			plan.write(path, rights.at(name));
	}
}

void planUdevRules(Plan &plan, const Instance &instance, const std::string &path,
                   const std::string &rules)
{
	plan.write(path, rules);
	if (instance.isImage() || rules == contentOrNothing(path))
		return;
	plan.run({"udevadm", "control", "--reload"});
	plan.run({"udevadm", "trigger", "--subsystem-match=input", "--subsystem-match=misc"});
}

void planReadableFiles(Plan &plan, const Instance &instance)
{
	const std::string folder = instance.path("/etc/glcdd");
	const std::string config = instance.configFile();
	const std::string stem = config.substr(0, config.rfind('.') + 1);
	if (isClosedTo(instance, "glcdd", folder))
		plan.letAllRead(folder);
	for (const std::string &path : listFolder(folder))
		if (path.starts_with(stem) && path.find('.', stem.size()) == std::string::npos &&
		    isClosedTo(instance, "glcdd", path))
			plan.letAllRead(path);
}

void planRightsUpgrade(Plan &plan, const Instance &instance)
{
	const Rights installed = installedRights(instance);
	if (!installed.contains("terminal") &&
	    (installed.contains("bind-console") || installed.contains("read-console")))
		plan.write(
			fileOfRight(instance, "terminal"),
			terminalDropIn(instance.optionsOf(contentOrNothing(instance.configFile()))
		                               .source));
}

bool canMapRegisters(const Instance &instance, const Options &options)
{
	return familyOf(instance).hasRegisterDevice(instance) || needsDevMem(instance, options);
}

} // namespace glcd
