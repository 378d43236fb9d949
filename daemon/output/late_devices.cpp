// SPDX-License-Identifier: MIT
#include "output/late_devices.h"

#include <fcntl.h>
#include <filesystem>
#include <unistd.h>

#include "base/file.h"
#include "base/log.h"
#include "base/service.h"
#include "hardware/running_tree.h"
#include "pru/remoteproc.h"

namespace glcd {

namespace {

// EPERM comes from the sandbox, which no wait will change.
bool isSettled(const std::string &device)
{
	return faccessat(AT_FDCWD, device.c_str(), R_OK | W_OK, AT_EACCESS) == 0 || errno == EPERM;
}

bool hasPwm(const std::string &root, std::string_view device)
{
	return std::ranges::any_of(listFolder(root + "/sys/class/pwm"), [&](const auto &chip) {
		std::error_code absent;
		return std::filesystem::canonical(chip + "/device", absent)
		        .string()
		        .ends_with(device);
	});
}

// A chip outside the SoC has a driver of its own, and is found by the same names.
std::optional<std::string> findLateChip(const Hardware &hardware, const std::string &root)
{
	const std::vector<FoundChip> chips = findChips(root + "/sys/bus/gpio/devices");
	for (const auto &entry : hardware.pins) {
		const std::string &name = entry.second.chip;
		if (!chips.empty() && std::ranges::none_of(chips, [&](const FoundChip &chip) {
			    return chip.chip && chip.answersTo(name);
		    }))
			return "the GPIO chip " + name;
	}
	return std::nullopt;
}

// The service's sandbox admits only the devices that were there when it started.
void rejectIfOutsideSandbox(const char *device)
{
	if (device && runsAsService() && !openFile(device, O_RDWR) && errno == EPERM)
		throw RuntimeError(
			"{} came too late for the service's sandbox; the next start, which "
			"systemd makes by itself, will have it",
			device);
}

} // namespace

std::optional<std::string> findLateDevice(BusKind kind, const Hardware &hardware,
                                          const std::string &root)
{
	if (!drivesPins(kind))
		return std::nullopt;

	const bool needsPru =
		kind == BusKind::Pru || (kind == BusKind::Auto && pinsAreWithPru(hardware, root));
	if (needsPru && !Remoteproc::exists(0, root + "/sys/class/remoteproc"))
		return "the driver pru_rproc";

	const char *gpiomem = hardware.board->soc->device;
	if (gpiomem && kind != BusKind::Gpiod && expectsGpiomem(root) && !isSettled(root + gpiomem))
		return gpiomem;

	for (const BacklightChannel &channel : hardware.backlight.channels)
		if (channel.kind == BacklightChannel::Kind::Pwm && !hasPwm(root, channel.device))
			return "the PWM controller " + channel.device;
	return findLateChip(hardware, root);
}

void awaitDevices(BusKind kind, const Hardware &hardware)
{
	// Whoever starts us by hand wants the error now.
	if (!runsAsService())
		return;

	std::string announced;
	awaitDevice([&] {
		const auto late = findLateDevice(kind, hardware);
		if (late && *late != announced) {
			announced = *late;
			logInfo("waiting for " + announced);
		}
		return !late;
	});
	if (kind == BusKind::Auto || kind == BusKind::Mmap)
		rejectIfOutsideSandbox(hardware.board->soc->device);
}

} // namespace glcd
