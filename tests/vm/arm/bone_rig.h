// SPDX-License-Identifier: MIT
// A BeagleBone's device tree and drivers, with am335x-standin in place of the chip.
#pragma once

#include "vm/arm/board_rig.h"

namespace glcd::test {

class BoneRig final : public BoardRig
{
public:
	// The tree has the overlays that "glcdctl setup" chooses for these arguments.
	static DeviceTree treeFor(const std::string &board, const std::string &arguments,
	                          bool usesPru);

	BoneRig(const DeviceTree &tree, const std::string &board);

	void startStandIn() { guest.outputOf("am335x-standin 2>standin.log"); }

	// Returns the panel's wires that gpio-omap has made outputs, by its registers.
	Wires gpioOutputs();

private:
	// Each wire does what pinctrl-single has set its pad to.
	std::unique_ptr<WiredPins> wireUp(const PinMap &pins) override;

	uint32_t readRegister(uint32_t address);

	DeviceTree tree_;
};

} // namespace glcd::test
