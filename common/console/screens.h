// SPDX-License-Identifier: MIT
// The machine's screens, which terminals are on them, and who has the keyboard.
#pragma once

#include <bitset>
#include <optional>
#include <vector>

#include "base/file.h"

namespace glcd {

// These return numbers of framebuffers. Any that is not our kernel module's counts as a monitor's.
std::vector<unsigned> allFramebuffers();
std::vector<unsigned> monitorFramebuffers();

// The kernel's table of which framebuffer shows which terminal. Failures set errno.
class TerminalMap
{
public:
	// The table is reached through a framebuffer device.
	explicit TerminalMap(UniqueFd framebuffer) : device_(std::move(framebuffer)) {}

	const UniqueFd &device() const { return device_; }

	std::optional<unsigned> framebufferOf(unsigned terminal) const;
	bool isOnMonitor(unsigned terminal) const;
	bool move(unsigned terminal, unsigned framebuffer) const;

private:
	UniqueFd device_;
};

// The kernel puts all terminals on a panel while that is the only screen, and leaves them there
// when a monitor comes. This moves them to the monitor, except for `kept`.
void returnTerminalsToMonitor(unsigned panel, unsigned kept);

// Gives the terminals on one of our framebuffers its size, if it was another display's before.
void fitTerminals(const UniqueFd &framebuffer);

// Programs such as Xorg and fbi tell the kernel not to draw text on their terminal. Terminal 0 is
// the active one.
bool isGraphical(unsigned terminal);

// A program also counts if it only asks to be told of a switch, as mpv and "glcdctl run" do.
bool isTakenByProgram(unsigned terminal);

// The kernel tells this only of tty1 to tty15. The terminal that we ask through counts too.
std::bitset<16> openTerminals(const UniqueFd &anyTerminal);

// Undoes what a program may leave: a terminal that draws no text, takes no keys or allows no
// switch.
void restoreTextMode(const UniqueFd &terminal, int keyboardMode);

// Waits for the switch, but not for long. Failure sets errno.
bool activateTerminal(unsigned terminal);

} // namespace glcd
