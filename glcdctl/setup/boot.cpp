// SPDX-License-Identifier: MIT
#include "setup/boot.h"

#include <filesystem>

#include "base/file.h"
#include "base/text.h"
#include "setup/boot_block.h"

namespace glcd {

namespace {

// Returns the path of the package's own copy.
std::string shippedOverlay(const std::string &name)
{
	// The first release had a BeagleBone overlay for each kind of kernel. One now serves both.
	return dataFile(fmt::format("overlays/{}.dtbo", name.substr(0, name.find("-cells"))));
}

std::string overlayContent(const std::string &name)
{
	const std::string path = shippedOverlay(name);
	std::string content = contentOrNothing(path);
	if (content.empty())
		throw RuntimeError(
			"{} is missing; build again with the package device-tree-compiler",
			quote(path));
	return content;
}

// The names lack the ending ".dtbo".
std::set<std::string> ourOverlaysIn(const std::string &folder)
{
	std::set<std::string> names;
	for (const std::filesystem::path path : listFolder(folder))
		if (path.extension() == ".dtbo" && pathExists(shippedOverlay(path.stem())))
			names.insert(path.stem());
	return names;
}

std::set<std::string> ourOverlaysNamedIn(const std::string &bootText)
{
	std::set<std::string> names;
	for (const std::string &word : split(bootText, "=,:./ \t\r\n"))
		if (word.starts_with("glcd-") && pathExists(shippedOverlay(word)))
			names.insert(word);
	return names;
}

// A file that was there already, but empty, has an empty backup.
bool isOurCreation(const BootBlock &block)
{
	const std::string backup = backupOf(block.path());
	return !block.lines().empty() && block.without().empty() &&
	       (!pathExists(backup) || !contentOrNothing(backup).empty());
}

} // namespace

void planOverlayFiles(Plan &plan, const std::string &folder, const std::vector<Overlay> &ours,
                      const std::string &bootText)
{
	// Only our own overlays are copied, since the others come with the system.
	for (const Overlay &overlay : ours)
		if (overlay.name.starts_with("glcd-"))
			plan.write(fmt::format("{}/{}.dtbo", folder, overlay.name),
			           overlayContent(overlay.name));

	const std::set<std::string> named = ourOverlaysNamedIn(bootText);
	for (const std::string &name : ourOverlaysIn(folder))
		if (!named.contains(name))
			plan.remove(fmt::format("{}/{}.dtbo", folder, name));
}

BootChange planOverlays(Plan &plan, const Instance &instance, const Options &options,
                        const Hardware &hardware)
{
	if (!drivesPins(options.bus))
		return {};

	const BoardFamily &family = familyOf(*hardware.board);
	const TouchWiring touch = touchWiringOn(instance, options, hardware);
	if (options.hardware.board && !family.bootFiles(instance).empty())
		return family.planBoot(plan, instance, options.bus, hardware, touch);
	return {.usesPru = options.bus == BusKind::Pru,
	        .noOverlay = "glcdctl has not found the boot files of this board"};
}

void planOverlayRemoval(Plan &plan, const Instance &instance)
{
	for (const BoardFamily *family : families()) {
		std::string remaining;
		const std::vector<std::string> files = family->bootFiles(instance);
		for (const std::string &file : files) {
			const BootBlock block(file, instance);
			remaining += block.without() + '\n';
			if (block.anotherPanelHasOne()) {
				plan.write(file, block.without());
			} else if (file != files.front() && isOurCreation(block)) {
				plan.remove(file);
				plan.remove(backupOf(file));
			} else {
				plan.revert(file, block.without());
			}
		}
		planOverlayFiles(plan, family->overlayFolder(instance), {}, remaining);
	}
}

void planOverlayUpgrade(Plan &plan, const Instance &instance)
{
	for (const BoardFamily *family : families()) {
		const std::string folder = family->overlayFolder(instance);
		std::set<std::string> names = ourOverlaysIn(folder);
		for (const std::string &file : family->bootFiles(instance))
			names.merge(ourOverlaysNamedIn(contentOrNothing(file)));
		for (const std::string &name : names)
			plan.write(fmt::format("{}/{}.dtbo", folder, name), overlayContent(name));
	}
}

std::vector<Overlay> overlaysFor(const Hardware &hardware, bool usesPru)
{
	return familyOf(*hardware.board).overlays(hardware, usesPru);
}

TouchWiring touchWiringOn(const Instance &instance, const Options &options,
                          const Hardware &hardware)
{
	// A device that the user has named has its driver already.
	const TouchOptions &touch = options.touch;
	if (!touch.isOn() || !drivesPins(options.bus) ||
	    touch.controller == TouchController::None ||
	    (touch.controller == TouchController::Auto && !touch.isAuto()))
		return {};
	return familyOf(*hardware.board).wireTouch(instance, touch, hardware);
}

std::vector<unsigned> pwmPins(const Hardware &hardware)
{
	std::vector<unsigned> gpios;
	for (const BacklightChannel &channel : hardware.backlight.channels)
		if (channel.kind == BacklightChannel::Kind::Pwm && channel.pin)
			gpios.push_back(gpioNumber(*hardware.board, *channel.pin).value());
	return gpios;
}

} // namespace glcd
