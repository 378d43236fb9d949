// SPDX-License-Identifier: MIT
// The Raspberry Pis, whose firmware boots by config.txt.
#pragma once

#include "setup/boot_block.h"
#include "setup/family.h"
#include "setup/pi/config_txt.h"

namespace glcd {

class PiFamily final : public BoardFamily
{
public:
	bool includes(const Board &board) const override;
	std::vector<std::string> bootFiles(const Instance &instance) const override;
	std::string overlayFolder(const Instance &instance) const override;
	std::vector<Overlay> overlays(const Hardware &hardware, bool usesPru) const override;
	BootChange planBoot(Plan &plan, const Instance &instance, BusKind bus,
	                    const Hardware &hardware, const TouchWiring &touch) const override;
	std::vector<PinClaim> claims(const Instance &instance, const Board &board) const override;
	TouchWiring wireTouch(const Instance &instance, const TouchOptions &options,
	                      const Hardware &hardware) const override;
	std::string kernelToBoot(const Instance &instance,
	                         const std::vector<std::string> &releases) const override;
	std::string adviceOnHeaders(const Instance &instance,
	                            const std::string &release) const override;
	bool hasRegisterDevice(const Instance &instance) const override;
};

struct PiModel {
	std::string_view board;
	std::set<std::string> filters; // the sections of config.txt that may apply
	std::vector<std::string_view>
		kernels;           // Raspberry Pi OS's flavours, as the firmware prefers them
	std::string_view kernel32; // the 32-bit one, as in kernel7l.img

	// The RP1 has overlays of its own, and shares its PWM and serial port with nothing.
	bool hasRp1 = false;
};

// Returns null for a board of another family.
const PiModel *findPiModel(const Board &board);

// Returns the oldest model, unless the system is known to be another.
const Board &piBoardOf(const Instance &instance);

// The claim of an ads7846 overlay names its user so.
constexpr std::string_view kSpiTouchUser = "a touch panel on SPI0";

// Returns where config.txt is, or an empty path.
std::string piBootFolder(const Instance &instance);

// `replaced` gives other content for some of the files, by path.
ConfigTxt configTxtOf(const Instance &instance, const Board &board, const FileTexts &replaced = {});

} // namespace glcd
