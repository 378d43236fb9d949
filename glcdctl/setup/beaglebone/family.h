// SPDX-License-Identifier: MIT
// The BeagleBones, whose U-Boot boots by uEnv.txt.
#pragma once

#include "setup/beaglebone/uenv.h"
#include "setup/family.h"

namespace glcd {

class BeagleBoneFamily final : public BoardFamily
{
public:
	bool includes(const Board &board) const override;
	std::vector<std::string> bootFiles(const Instance &instance) const override;
	std::string overlayFolder(const Instance &instance) const override;
	std::vector<Overlay> overlays(const Hardware &hardware, bool usesPru) const override;
	BootChange planBoot(Plan &plan, const Instance &instance, BusKind bus,
	                    const Hardware &hardware, const TouchWiring &touch) const override;
	std::vector<PinClaim> claims(const Instance &instance, const Board &board) const override;

	// The default data pins need our overlay, which knows only the whole default map.
	Wires wiresTiedToOverlay() const override { return wire::Data; }

	TouchWiring wireTouch(const Instance &instance, const TouchOptions &options,
	                      const Hardware &hardware) const override;
	std::string kernelToBoot(const Instance &instance,
	                         const std::vector<std::string> &releases) const override;
	std::string adviceOnHeaders(const Instance &instance,
	                            const std::string &release) const override;
};

struct BoneModel {
	std::string_view board;
	bool hasHdmi;
	std::array<std::string_view, 4> analoguePins; // AIN0 to AIN3
};

// Returns null for a board of another family.
const BoneModel *findBoneModel(const Board &board);

constexpr const char *kUEnvFile = "/boot/uEnv.txt";

// Returns the file that U-Boot will load for this name in uEnv.txt, or an empty path.
std::string findBoneOverlay(const Instance &instance, const std::string &name);

} // namespace glcd
