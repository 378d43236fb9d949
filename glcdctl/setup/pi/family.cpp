// SPDX-License-Identifier: MIT
// The models, and their kernels.

#include "setup/pi/family.h"

#include <algorithm>

#include "base/file.h"
#include "hardware/running_tree.h"
#include "setup/kernel_module.h"

namespace glcd {

namespace {

bool is32Bit(const Instance &instance)
{
	return instance.isImage() ? pathExists(instance.path("/usr/lib/arm-linux-gnueabihf")) &&
	                                    !pathExists(instance.path("/usr/lib/aarch64-linux-gnu"))
	                          : sizeof(long) == 4;
}

// The Pi 5 never had a 32-bit kernel, and since Debian 13 the Pi 4 has none.
bool canBoot32BitKernel(const Instance &instance)
{
	const PiModel *model = instance.board() ? findPiModel(*instance.board()) : nullptr;
	if (!model || model->kernel32.empty() ||
	    !configTxtOf(instance, *instance.board()).valueOf("kernel").empty())
		return false;

	return pathExists(
		       fmt::format("{}/kernel{}.img", piBootFolder(instance), model->kernel32)) &&
	       std::ranges::any_of(listFolder(instance.modulesFolder()), [&](const auto &modules) {
		       return modules.ends_with(fmt::format("-v{}", model->kernel32));
	       });
}

} // namespace

const PiModel *findPiModel(const Board &board)
{
	// clang-format off
	static const std::vector<PiModel> models{
		{"pi", {"pi0", "pi0w", "pi02", "pi1", "pi2", "pi3", "pi3+"}, {"-v7", "-v6", "-v8"}, "7"},
		{"pi4", {"pi4"}, {"-v8", "-v7l"}, "7l"},
		{"pi5", {"pi5"}, {"-2712", "-v8"}, "", true},
	};
	// clang-format on
	const auto model = std::ranges::find(models, board.name, &PiModel::board);
	return model == models.end() ? nullptr : &*model;
}

const Board &piBoardOf(const Instance &instance)
{
	const Board *board = instance.board();
	return board && findPiModel(*board) ? *board : findBoard("pi");
}

bool PiFamily::includes(const Board &board) const
{
	return findPiModel(board) != nullptr;
}

std::string PiFamily::kernelToBoot(const Instance &instance,
                                   const std::vector<std::string> &releases) const
{
	for (const std::string_view flavour : findPiModel(piBoardOf(instance))->kernels)
		for (const std::string &release : releases)
			if (release.ends_with(flavour))
				return release;
	return releases.empty() ? "" : releases.front();
}

std::string PiFamily::adviceOnHeaders(const Instance &instance, const std::string &release) const
{
	if (is32Bit(instance) && (release.ends_with("-v8") || release.ends_with("-2712")))
		return fmt::format("a 32-bit system has no headers for its 64-bit kernel; {}",
		                   canBoot32BitKernel(instance)
		                           ? "put arm_64bit=0 in config.txt and reboot"
		                           : "use the 64-bit edition of Raspberry Pi OS");
	if (release.ends_with('+'))
		return fmt::format("no package has the headers of {}, which seems to come from "
		                   "rpi-update; go back to the distribution's kernel",
		                   release);

	// Only the package of the flavour, such as linux-headers-rpi-v8, follows the kernel's
	// updates.
	if (const size_t flavour = release.rfind("-rpi-"); flavour != std::string::npos)
		return adviceToInstall(fmt::format("linux-headers-{} linux-headers{}", release,
		                                   release.substr(flavour)));
	return "";
}

// An image that has not booted has no device nodes, so other signs count too. In doubt we
// grant less.
bool PiFamily::hasRegisterDevice(const Instance &instance) const
{
	return pathExists(instance.path("/dev/gpiomem")) ||
	       pathExists(instance.path("/dev/gpiomem0")) || expectsGpiomem(instance.path("")) ||
	       pathExists(instance.path("/etc/rpi-issue")) || instance.kernelRelease().empty() ||
	       instance.hasKernelModule("raspberrypi-gpiomem") ||
	       instance.hasKernelModule("bcm2835-gpiomem");
}

} // namespace glcd
