// SPDX-License-Identifier: MIT
// The daemon and the kernel module on an emulated board, with a panel model on its pins.
#pragma once

#include "support/rig.h"
#include "vm/arm/arm_guest.h"
#include "vm/arm/pin_replay.h"

namespace glcd::test {

class BoardRig
{
public:
	// Most tests use a small TFT, since every store to a register costs a line of log.
	static constexpr Size kSmallTft{120, 160};

	// `board` is as for --board, which the guest's daemon must find out for itself.
	BoardRig(const ArmMachine &machine, const DeviceTree &tree, std::string board);
	virtual ~BoardRig() = default;

	// Wires up a new panel, and returns once the daemon has sent its first frame.
	void start(const std::string &arguments);

	// Returns the daemon's status and log.
	Outcome stop(const std::string &signal = "TERM");

	// Succeeds if the glass comes to show this, with no rule broken on the way.
	testing::AssertionResult shows(const Image &expected);

	// The daemon must have --console tty1. Types a few lines, and then enough to scroll.
	void expectConsole();

	// Writes a picture to the daemon's /dev/fbN. The panel must have a size that the guest has
	// a picture for.
	void expectFramebuffer();

	// Returns the device that the daemon's log names, such as "/dev/fb" with its number.
	std::string device(const std::string &stem);

	const Hardware &hardware() const { return *hardware_; }
	const sim::PanelModel &panel() const { return *replay_->panel; }

	ArmGuest guest;

private:
	virtual std::unique_ptr<WiredPins> wireUp(const PinMap &pins) { return wireToPi(pins); }

	std::string board_;
	std::optional<Hardware> hardware_;
	std::optional<PinReplay> replay_;
};

} // namespace glcd::test
