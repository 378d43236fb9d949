// SPDX-License-Identifier: MIT
#include "setup/boot.h"

#include <filesystem>

#include "base/file.h"
#include "base/text.h"
#include "hardware/overlays.h"
#include "pru/remoteproc.h"

namespace glcd {

namespace {

namespace fs = std::filesystem;

// The package's postrm knows these marks and places too.
constexpr std::string_view kBegin = "# BEGIN glcdd";
constexpr std::string_view kEnd = "# END glcdd";

struct BootPlace {
	std::string_view file;
	std::string_view overlays;
	bool isBone;
};

// On a Pi that has the first, the second is only a note that points to it.
constexpr std::array<BootPlace, 3> kPlaces{{
	{"/boot/firmware/config.txt", "/boot/firmware/overlays", false},
	{"/boot/config.txt", "/boot/overlays", false},
	{"/boot/uEnv.txt", "/lib/firmware", true},
}};

std::string mark(std::string_view word, const Instance &instance)
{
	return fmt::format("{}{}{}", word, instance.name().empty() ? "" : "@", instance.name());
}

// The text on either side of this panel's block. Without one, all of it is before.
std::pair<std::string, std::string> splitAtBlock(const std::string &text, const Instance &instance)
{
	std::array<std::string, 2> sides;
	bool inside = false;
	size_t side = 0;
	for (const std::string_view line : linesOf(text)) {
		inside = inside || trim(line) == mark(kBegin, instance);
		if (!inside) {
			sides.at(side) += line;
		} else if (trim(line) == mark(kEnd, instance)) {
			inside = false;
			side = 1;
		}
	}
	if (inside)
		throw InputError("the boot file has '{}' but no '{}'; add it, or remove the block",
		                 mark(kBegin, instance), mark(kEnd, instance));
	return {sides[0], sides[1]};
}

bool hasLine(const std::string &text, const std::string &start)
{
	return std::ranges::any_of(linesOf(text), [&](std::string_view line) {
		return trim(line).starts_with(start);
	});
}

std::string piLines(const std::vector<Overlay> &overlays, const Hardware &hardware)
{
	// Parameters after an overlay would be taken for its own.
	std::string lines = "[all]\n";
	if (overlays.size() > 1 && hardware.board->soc != &kRp1)
		lines += "dtoverlay=\ndtparam=audio=off\n";

	for (const Overlay &overlay : overlays) {
		lines += "dtoverlay=" + overlay.name;
		for (const auto &[name, value] : overlay.parameters)
			lines += fmt::format(",{}={}", name, value);
		lines += '\n';
	}
	return lines + "dtoverlay=\n";
}

std::string boneLines(const std::vector<Overlay> &overlays, const Hardware &hardware,
                      const std::string &others)
{
	std::string lines = "enable_uboot_overlays=1\n";
	if (hardware.board->name == "beaglebone")
		lines += fmt::format("disable_uboot_overlay_{}=1\n",
		                     hardware.bus.width == 16 ? "video" : "audio");

	// The first four stand in for capes that are detected.
	unsigned slot = 4;
	for (const Overlay &overlay : overlays) {
		while (hasLine(others, fmt::format("uboot_overlay_addr{}=", slot)))
			slot++;
		if (slot > 7)
			throw RuntimeError(
				"uboot_overlay_addr4 to 7 in uEnv.txt are all in use; free one");
		lines += fmt::format("uboot_overlay_addr{}={}.dtbo\n", slot++, overlay.name);
	}
	return lines;
}

// Of the running tree, or else mainline's.
unsigned pinctrlCells(const Instance &instance)
{
	std::error_code absent;
	for (const fs::path &path :
	     fs::recursive_directory_iterator(instance.path("/proc/device-tree/"), absent))
		if (path.filename() == "#pinctrl-cells" &&
		    path.parent_path().filename() == "pinmux@800")
			return readFile(path, 4) == std::string("\0\0\0\1", 4) ? 1 : 2;
	return 2;
}

bool suitsPru(const Instance &instance, const Options &options, const Hardware &hardware)
{
	if (options.bus != BusKind::Auto)
		return options.bus == BusKind::Pru;
	if (hardware.board->soc != &kAm335x || hardware.bus.width != 8 || hardware.bus.readable ||
	    !pathExists(instance.path("/lib/firmware/") + kPruFirmware))
		return false;
	return Remoteproc::isAvailable(0, instance.path("/sys/class/remoteproc"));
}

std::string overlayContent(const Overlay &overlay)
{
	const std::string path = dataFile(fmt::format("overlays/{}.dtbo", overlay.name));
	std::string content = contentOrNothing(path);
	if (content.empty())
		throw RuntimeError(
			"{} is missing; build again with the package device-tree-compiler",
			quote(path));
	return content;
}

void removeUnusedOverlays(Plan &plan, const std::string &folder, const std::string &bootText)
{
	std::error_code absent;
	for (const fs::path &path : fs::directory_iterator(folder, absent))
		if (path.filename().string().starts_with("glcd-") && path.extension() == ".dtbo" &&
		    bootText.find(path.stem()) == std::string::npos)
			plan.remove(path);
}

} // namespace

BootChange planOverlays(Plan &plan, const Instance &instance, const Options &options,
                        const Hardware &hardware)
{
	if (options.bus == BusKind::Sim)
		return {};

	const bool isBone = hardware.board->soc == &kAm335x;
	const auto *const place = std::ranges::find_if(kPlaces, [&](const BootPlace &candidate) {
		return candidate.isBone == isBone && pathExists(instance.path(candidate.file));
	});
	if (!options.hardware.board || place == kPlaces.end())
		return {.remark = "glcdctl does not know how this machine boots"};

	const std::string file = instance.path(place->file);
	const std::string text = contentOrNothing(file);
	auto [before, after] = splitAtBlock(text, instance);
	BootChange change{.usesPru = suitsPru(instance, options, hardware)};

	// A second would replace the first one's pins.
	std::vector<Overlay> overlays;
	try {
		if (hasLine(before + after, std::string(kBegin)))
			throw InputError("another panel has it");
		overlays = overlaysFor(hardware, change.usesPru, pinctrlCells(instance));
	} catch (const InputError &error) {
		plan.edit(file, before + after);
		return {.usesPru = options.bus == BusKind::Pru, .remark = error.what()};
	}

	for (const Overlay &overlay : overlays)
		plan.write(fmt::format("{}/{}.dtbo", instance.path(place->overlays), overlay.name),
		           overlayContent(overlay));
	if (!before.empty() && !before.ends_with('\n'))
		before += '\n';
	const std::string edited =
		fmt::format("{}{}\n{}{}\n{}", before, mark(kBegin, instance),
	                    isBone ? boneLines(overlays, hardware, before + after)
	                           : piLines(overlays, hardware),
	                    mark(kEnd, instance), after);
	plan.edit(file, edited);
	removeUnusedOverlays(plan, instance.path(place->overlays), edited);

	// A Pi's pulls matter only from the next boot on.
	const bool pinmuxWaits =
		!pathExists(instance.path("/proc/device-tree/glcd")) || edited != text;
	const bool pwmWaits =
		overlays.size() > 1 && !pathExists(instance.path("/proc/device-tree/glcd-pwm"));
	change.needsReboot = (isBone && pinmuxWaits) || pwmWaits;
	return change;
}

void planOverlayRemoval(Plan &plan, const Instance &instance)
{
	for (const BootPlace &place : kPlaces) {
		const std::string file = instance.path(place.file);
		const auto [before, after] = splitAtBlock(contentOrNothing(file), instance);
		plan.write(file, before + after);
		removeUnusedOverlays(plan, instance.path(place.overlays), before + after);
		if (!hasLine(before + after, std::string(kBegin)))
			plan.remove(file + ".before-glcdd");
	}
}

} // namespace glcd
