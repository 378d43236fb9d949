// SPDX-License-Identifier: MIT
// Our block in a BeagleBone's uEnv.txt, and the choice between the PRU and the ARM core.

#include <algorithm>
#include <bit>

#include "base/file.h"
#include "base/text.h"
#include "pru/remoteproc.h"
#include "setup/beaglebone/family.h"
#include "setup/boot.h"
#include "setup/boot_block.h"

namespace glcd {

namespace {

// U-Boot's other folders belong to one kernel, and would not outlive its update.
constexpr const char *kOverlayFolder = "/lib/firmware";

constexpr const char *kAdviceOnPaths =
	"run 'sudo glcdctl setup' and reboot again, as an old U-Boot needs the overlay's full path";
constexpr const char *kAdviceOnEmmc =
	"an old U-Boot on the eMMC may be booting the card; hold the button S2 while you power on";

// BeagleBoard's images all have this line, which takes the PRU from remoteproc.
bool namesUio(const UEnv &env)
{
	const auto overlay = env.find("uboot_overlay_pru");
	return overlay != env.end() && lowerCase(overlay->second).find("uio") != std::string::npos;
}

// The kernels from 6.18 on lack the overlay, and U-Boot then passes over the line.
bool givesPruToUio(const Instance &instance, const UEnv &env)
{
	return namesUio(env) && !findBoneOverlay(instance, env.at("uboot_overlay_pru")).empty();
}

// All of BeagleBoard's kernels have the driver, so only a list of modules can speak against it.
bool lacksPruDriver(const Instance &instance)
{
	return pathExists(
		       fmt::format("{}/{}", instance.modulesFolder(), instance.kernelRelease())) &&
	       !instance.hasKernelModule("pru_rproc");
}

// Says why the PRU cannot be used, although it could drive this panel. The text is empty if it can.
std::string obstacleToPru(const Instance &instance, const UEnv &env)
{
	const std::string sysfs = instance.path("/sys/class/remoteproc");
	const bool isOffered = Remoteproc::exists(0, sysfs);
	if (givesPruToUio(instance, env))
		return "uboot_overlay_pru in uEnv.txt gives it to UIO. If no program of yours "
		       "needs that, 'sudo glcdctl setup --bus pru' takes it";
	if (!pathExists(instance.path("/lib/firmware/") + kPruFirmware))
		return fmt::format("/lib/firmware/{} is not installed", kPruFirmware);
	if (!isOffered && lacksPruDriver(instance))
		return "this kernel has no driver pru_rproc";
	if (isOffered && !Remoteproc::isAvailable(0, sysfs))
		return "another program runs on it";
	return "";
}

bool choosePru(const Instance &instance, const UEnv &env, BusKind bus, const Hardware &hardware,
               BootChange &change)
{
	if (bus == BusKind::Pru && givesPruToUio(instance, env))
		change.notes.emplace_back(
			"The PRU is taken from UIO, so programs that use uio_pruss "
			"no longer work. --bus mmap gives it back.");
	if (bus != BusKind::Auto)
		return bus == BusKind::Pru;
	if (hardware.bus.width != 8 || hardware.bus.readable)
		return false;

	const std::string obstacle = obstacleToPru(instance, env);
	if (!obstacle.empty())
		change.fallBack =
			"the ARM core drives the panel, and not the PRU, because " + obstacle;
	return obstacle.empty();
}

std::string boneLines(const std::vector<Overlay> &overlays, const Hardware &hardware,
                      const UEnv &env, BootChange &change)
{
	std::string lines = "enable_uboot_overlays=1\n";
	if (findBoneModel(*hardware.board)->hasHdmi && change.noOverlay.empty()) {
		const char *part = hardware.bus.width == 16 ? "video" : "audio";
		lines += fmt::format("disable_uboot_overlay_{}=1\n", part);
		change.notes.push_back(
			fmt::format("HDMI {} is off, as the panel has its pins.", part));
	}
	if (change.usesPru && namesUio(env))
		lines += "uboot_overlay_pru=\n";
	if (std::ranges::count(overlays, "glcd-bone-touch", &Overlay::name)) {
		lines += "disable_uboot_overlay_adc=1\n";
		change.notes.emplace_back(
			"The touch panel has AIN0 to AIN3. The other analogue inputs stay.");
	}

	// The first four overlay slots stand in for capes that are detected.
	unsigned slot = 4;
	for (const Overlay &overlay : overlays) {
		while (env.contains(fmt::format("uboot_overlay_addr{}", slot)))
			slot++;
		if (slot > 7)
			throw RuntimeError(
				"uboot_overlay_addr4 to 7 in uEnv.txt are all in use; free one");

		// U-Boot from before July 2020 finds an overlay only by its full path.
		lines += fmt::format("uboot_overlay_addr{}={}/{}.dtbo\n", slot++, kOverlayFolder,
		                     overlay.name);
	}
	return lines;
}

// Keeps the names that the first release wrote, whose files are the same overlays by now.
void keepFormerNames(std::vector<Overlay> &overlays, const std::string &formerLines)
{
	for (Overlay &overlay : overlays)
		for (const char *suffix : {"-cells1", "-cells2"})
			if (formerLines.find(overlay.name + suffix) != std::string::npos)
				overlay.name += suffix;
}

// Earlier releases left the folder out, which serves with all but an old U-Boot.
std::string withoutFolders(std::string text)
{
	const std::string full = fmt::format("={}/glcd-", kOverlayFolder);
	for (size_t at = text.find(full); at != std::string::npos; at = text.find(full, at))
		text.replace(at, full.size(), "=glcd-");
	return text;
}

// Returns whether the block changes in more than its spelling.
bool planBlock(Plan &plan, BootBlock block, const std::string &lines)
{
	if (parseUEnv(block.with(lines)) != parseUEnv(block.without() + '\n' + lines))
		block.moveToEnd();
	if (withoutFolders(block.with(lines)) == withoutFolders(contentOrNothing(block.path())))
		plan.improve(block.path(), block.with(lines));
	else
		plan.edit(block.path(), block.with(lines));
	return withoutFolders(lines) != withoutFolders(block.lines());
}

bool runsWith(const Instance &instance, const BootChange &change, bool hasPwm, bool hasTouch)
{
	const auto has = [&](std::string_view node) {
		return pathExists(instance.path("/proc/device-tree/").append(node));
	};
	const bool hasPins = has("glcd") && has("glcd/pins-with-pru") == change.usesPru;
	return (hasPins || !change.noOverlay.empty()) && (!hasPwm || has("glcd-pwm")) &&
	       (!hasTouch || has("glcd-touch"));
}

} // namespace

std::string findBoneOverlay(const Instance &instance, const std::string &name)
{
	// The next boot's kernel counts, which after an update is not the one that runs.
	const std::string kernel =
		BeagleBoneFamily().kernelToBoot(instance, {instance.kernelRelease()});
	for (const std::string &folder :
	     {"/boot/dtbs/" + kernel, "/boot/dtbs/" + kernel + "/overlays",
	      std::string(kOverlayFolder), std::string()})
		if (std::string path = instance.path(fmt::format("{}/{}", folder, name));
		    pathExists(path))
			return path;
	return "";
}

std::vector<std::string> BeagleBoneFamily::bootFiles(const Instance &instance) const
{
	if (!pathExists(instance.path(kUEnvFile)))
		return {};
	return {instance.path(kUEnvFile)};
}

std::string BeagleBoneFamily::overlayFolder(const Instance &instance) const
{
	return instance.path(kOverlayFolder);
}

std::vector<Overlay> BeagleBoneFamily::overlays(const Hardware &hardware, bool usesPru) const
{
	const Board &board = *hardware.board;
	const bool wide = hardware.bus.width == 16;
	const DefaultPins &defaults = wide ? board.header->bus16 : board.header->bus8;

	for (const auto &[wire, pin] : hardware.pins) {
		const auto gpio = gpioNumber(board, pin);
		const auto control = defaults.control.find(wire);
		if (wire & wire::Data
		            ? gpio != defaults.data.at(std::countr_zero(wire))
		            : control == defaults.control.end() || gpio != control->second)
			throw InputError(
				"the overlays know only the default pins, and {} is on {}; move "
				"it back, or set the pinmux yourself",
				pinOption(wire), pin.name);
	}

	const char *bus = wide ? "gpio16" : usesPru ? "pru" : "gpio";
	std::vector<Overlay> ours{{fmt::format("glcd-{}-{}", board.name, bus)}};
	if (!pwmPins(hardware).empty())
		ours.push_back({"glcd-bone-pwm"});
	return ours;
}

BootChange BeagleBoneFamily::planBoot(Plan &plan, const Instance &instance, BusKind bus,
                                      const Hardware &hardware, const TouchWiring &touch) const
{
	const BootBlock block(instance.path(kUEnvFile), instance);
	const UEnv env = parseUEnv(block.without());
	const std::string folder = overlayFolder(instance);
	BootChange change;
	change.usesPru = choosePru(instance, env, bus, hardware, change);

	std::vector<Overlay> ours;
	try {
		// A second overlay would replace the first one's pins.
		if (block.anotherPanelHasOne())
			throw InputError("another panel has it");
		ours = overlays(hardware, change.usesPru);
	} catch (const InputError &error) {
		change = {.usesPru = bus == BusKind::Pru, .noOverlay = error.what()};
	}

	const bool hasPwm = ours.size() > 1;
	const bool hasTouch = touch.overlay && !block.anotherPanelHasOne();
	if (hasTouch)
		ours.push_back(*touch.overlay);
	if (ours.empty()) {
		plan.edit(block.path(), block.without());
		planOverlayFiles(plan, folder, {}, block.without());
		change.needsReboot = !block.lines().empty();
		return change;
	}
	keepFormerNames(ours, block.lines());

	const std::string lines = boneLines(ours, hardware, env, change);
	planOverlayFiles(plan, folder, ours, block.with(lines));
	const bool changes = planBlock(plan, block, lines);
	change.needsReboot = changes || !runsWith(instance, change, hasPwm, hasTouch);
	change.ifRebootFails = lines != block.lines() ? kAdviceOnPaths : kAdviceOnEmmc;
	return change;
}

} // namespace glcd
