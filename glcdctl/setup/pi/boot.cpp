// SPDX-License-Identifier: MIT
// Our block in a Raspberry Pi's config.txt, or wherever the distribution keeps a user's lines.

#include <algorithm>

#include "base/file.h"
#include "base/text.h"
#include "setup/boot.h"
#include "setup/pi/family.h"

namespace glcd {

namespace {

// Debian's raspi-firmware writes config.txt anew at each update, and appends this file.
constexpr const char *kDebianCustomFile = "/etc/default/raspi-firmware-custom";

// Volumio's is userconfig.txt, OSMC's config-user.txt, and Ubuntu's was usercfg.txt.
bool isUsersFile(const std::string &name)
{
	return lowerCase(name).find("user") != std::string::npos;
}

std::vector<std::string> filesForBlock(const Instance &instance, const ConfigTxt &config)
{
	const std::string folder = piBootFolder(instance);
	const auto users = std::ranges::find_if(config.includes, isUsersFile);
	if (users != config.includes.end())
		return {fmt::format("{}/{}", folder, *users)};

	std::vector<std::string> files{folder + "/config.txt"};
	if (contentOrNothing(files[0]).find("/etc/default/raspi-firmware") != std::string::npos)
		files.push_back(instance.path(kDebianCustomFile));
	return files;
}

std::string overlayLine(const Overlay &overlay)
{
	std::string line = "dtoverlay=" + overlay.name;
	for (const auto &[name, value] : overlay.parameters)
		line += fmt::format(",{}={}", name, value);
	return line + '\n';
}

std::string piLines(const std::vector<Overlay> &overlays, bool silencesAudio)
{
	// Parameters after an overlay would be taken for its own.
	std::string lines = "[all]\n";
	if (silencesAudio)
		lines += "dtoverlay=\ndtparam=audio=off\n";

	for (const Overlay &overlay : overlays)
		lines += overlayLine(overlay);
	return lines + "dtoverlay=\n";
}

// Raspberry Pi's own overlay leaves no mark in the tree, but its device shows.
bool runsWithTouch(const Instance &instance, const Overlay &touch, const std::string &formerLines)
{
	if (formerLines.find(overlayLine(touch)) == std::string::npos)
		return false;
	if (touch.name == "ads7846")
		return readAttribute(instance.path("/sys/bus/spi/devices/spi0.0/modalias")) ==
		       "spi:ads7846";
	return pathExists(instance.path("/proc/device-tree/glcd-touch"));
}

std::vector<std::string> sideEffects(const ConfigTxt &config, const TouchWiring &touch,
                                     bool silencesAudio)
{
	std::vector<std::string> notes;
	if (silencesAudio)
		notes.emplace_back(
			"The PWM backlight turns the audio jack off, since both need the same "
			"controller. A plain pin, such as --backlight 18, keeps the audio.");
	if (touch.overlay && touch.overlay->name == "ads7846" && config.isOn("spi"))
		notes.emplace_back("The touch controller takes /dev/spidev0.0 and 0.1 away. "
		                   "--touch-controller tsc2007 leaves them.");
	return notes;
}

// Adds the block to `texts`, where the firmware will obey it.
void addBlock(FileTexts &texts, const Instance &instance, const Board &board,
              const std::vector<Overlay> &overlays, bool silencesAudio)
{
	const std::string lines = piLines(overlays, silencesAudio);
	for (const std::string &file : filesForBlock(instance, configTxtOf(instance, board))) {
		BootBlock block(file, instance);
		texts[file] = block.with(lines);
		if (silencesAudio && configTxtOf(instance, board, texts).isOn("audio")) {
			block.moveToEnd();
			texts[file] = block.with(lines);
		}
	}
}

} // namespace

// On a Pi that has /boot/firmware/config.txt, the file in /boot holds only a note that points to
// it.
std::string piBootFolder(const Instance &instance)
{
	for (const char *folder : {"/boot/firmware", "/boot"})
		if (pathExists(instance.path(folder) + "/config.txt"))
			return instance.path(folder);
	return "";
}

ConfigTxt configTxtOf(const Instance &instance, const Board &board, const FileTexts &replaced)
{
	const std::string folder = piBootFolder(instance);
	const std::string model = readAttribute(instance.path("/proc/device-tree/model"));
	if (folder.empty())
		return {};
	return readConfigTxt(folder, modelFilters(model).value_or(findPiModel(board)->filters),
	                     replaced);
}

std::vector<std::string> PiFamily::bootFiles(const Instance &instance) const
{
	const std::string folder = piBootFolder(instance);
	if (folder.empty())
		return {};

	std::vector<std::string> files{folder + "/config.txt", instance.path(kDebianCustomFile)};
	for (const std::string &path : listFolder(folder))
		if (path.ends_with(".txt") && isUsersFile(path.substr(folder.size())))
			files.push_back(path);
	return files;
}

// The firmware takes overlays from below os_prefix only if their README is there too.
std::string PiFamily::overlayFolder(const Instance &instance) const
{
	const std::string folder = piBootFolder(instance);
	if (folder.empty())
		return "";

	const ConfigTxt config = configTxtOf(instance, piBoardOf(instance));
	std::string prefix = config.valueOf("overlay_prefix");
	prefix = prefix.empty() ? "overlays" : prefix.substr(0, prefix.rfind('/'));
	const std::string own = fmt::format("{}/{}{}", folder, config.valueOf("os_prefix"), prefix);
	return pathExists(own + "/README") ? own : fmt::format("{}/{}", folder, prefix);
}

BootChange PiFamily::planBoot(Plan &plan, const Instance &instance, BusKind /*bus*/,
                              const Hardware &hardware, const TouchWiring &touch) const
{
	BootChange change;
	std::string formerLines;
	for (const std::string &file : bootFiles(instance)) {
		const BootBlock block(file, instance);
		formerLines += block.lines();

		// A second overlay would replace the first one's pins.
		if (block.anotherPanelHasOne())
			change.noOverlay = "another panel has it";
	}

	std::vector<Overlay> ours;
	FileTexts texts = textsWithoutBlock(bootFiles(instance), instance);
	if (change.noOverlay.empty()) {
		const bool hasPwm = !pwmPins(hardware).empty();
		const bool silencesAudio = hasPwm && !findPiModel(*hardware.board)->hasRp1;
		ours = overlays(hardware, false);
		if (touch.overlay)
			ours.push_back(*touch.overlay);
		addBlock(texts, instance, *hardware.board, ours, silencesAudio);
		change.notes =
			sideEffects(configTxtOf(instance, *hardware.board), touch, silencesAudio);

		// The pulls need no reboot, as they matter only while glcdd does not run.
		change.needsReboot =
			(hasPwm && !pathExists(instance.path("/proc/device-tree/glcd-pwm"))) ||
			(touch.overlay && !runsWithTouch(instance, *touch.overlay, formerLines));
	}

	std::string everything;
	for (const auto &[file, text] : texts)
		everything += text + '\n';
	planOverlayFiles(plan, overlayFolder(instance), ours, everything);
	for (const auto &[file, text] : texts)
		plan.edit(file, text);
	return change;
}

} // namespace glcd
