// SPDX-License-Identifier: MIT
#include "console/screens.h"

#include <algorithm>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <sys/ioctl.h>

#include "base/error.h"
#include "base/log.h"
#include "base/service.h"
#include "base/text.h"
#include "console/terminal.h"
#include "kernel/glcd_uapi.h"

namespace glcd {

namespace {

// Reading this file also waits for a framebuffer whose registration is under way.
std::vector<unsigned> listFramebuffers(bool withPanels)
{
	std::vector<unsigned> numbers;
	for (const std::string &line : split(readAttribute("/proc/fb"), "\n"))
		if (withPanels || line.find("glcd") == std::string::npos)
			numbers.push_back(parseUnsigned(split(line, " ").at(0)).value_or(0));
	return numbers;
}

// A user does that with a word such as "fbcon=map:1" on the kernel's command line.
bool userHasPlacedTerminals()
{
	return std::ranges::any_of(
		split(readAttribute("/proc/cmdline"), " "), [](const std::string &word) {
			return word.starts_with("fbcon=") && word.find("map:") != std::string::npos;
		});
}

// Returns none if the monitor has any terminal, since somebody has then chosen where they are.
std::vector<unsigned> strandedTerminals(const TerminalMap &map, unsigned panel,
                                        const std::vector<unsigned> &monitors)
{
	std::vector<unsigned> terminals;
	for (unsigned terminal = 1; terminal <= MAX_NR_CONSOLES; terminal++) {
		const std::optional<unsigned> framebuffer = map.framebufferOf(terminal);
		if (std::ranges::count(monitors, framebuffer))
			return {};
		if (framebuffer == panel)
			terminals.push_back(terminal);
	}
	return terminals;
}

} // namespace

std::vector<unsigned> allFramebuffers()
{
	return listFramebuffers(true);
}

std::vector<unsigned> monitorFramebuffers()
{
	return listFramebuffers(false);
}

std::optional<unsigned> TerminalMap::framebufferOf(unsigned terminal) const
{
	fb_con2fbmap entry{.console = terminal};
	if (ioctl(device_.get(), FBIOGET_CON2FBMAP, &entry) < 0 || entry.framebuffer >= FB_MAX)
		return std::nullopt;
	return entry.framebuffer;
}

bool TerminalMap::isOnMonitor(unsigned terminal) const
{
	return std::ranges::count(monitorFramebuffers(), framebufferOf(terminal)) > 0;
}

bool TerminalMap::move(unsigned terminal, unsigned framebuffer) const
{
	fb_con2fbmap entry{.console = terminal, .framebuffer = framebuffer};
	return ioctl(device_.get(), FBIOPUT_CON2FBMAP, &entry) == 0;
}

void returnTerminalsToMonitor(unsigned panel, unsigned kept)
{
	const std::vector<unsigned> monitors = monitorFramebuffers();
	if (monitors.empty() || userHasPlacedTerminals())
		return;

	// Either device will do, and udev may not have given the newer one its group yet.
	UniqueFd device = openFile(fmt::format("/dev/fb{}", panel), O_RDONLY);
	const TerminalMap map(
		device ? std::move(device)
		       : openFile(fmt::format("/dev/fb{}", monitors.front()), O_RDONLY));
	std::vector<unsigned> terminals = strandedTerminals(map, panel, monitors);
	std::erase(terminals, kept);
	if (terminals.empty())
		return;

	// Each move draws the active terminal again, which takes long once that is on the monitor.
	// It stays if "glcdctl run --terminal" has it.
	const unsigned active = activeTerminal();
	if (std::ranges::count(terminals, active)) {
		std::erase(terminals, active);
		if (isGraphical(0) || !isTakenByProgram(0))
			terminals.push_back(active);
	}

	for (const unsigned terminal : terminals)
		if (!map.move(terminal, monitors.front()))
			return logWarning(fmt::format("cannot move tty{} to the monitor: {}",
			                              terminal, errorText()));
	logInfo(fmt::format("the monitor /dev/fb{} came after the panel, and now has its terminals",
	                    monitors.front()));
}

// It fails only if a font is larger than the screen, and that terminal could not fit anyway.
void fitTerminals(const UniqueFd &framebuffer)
{
	fb_var_screeninfo mode{};
	if (ioctl(framebuffer.get(), GLCD_FBIO_TERMINALS_LAG) <= 0 ||
	    ioctl(framebuffer.get(), FBIOGET_VSCREENINFO, &mode) < 0)
		return;
	mode.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_ALL | FB_ACTIVATE_FORCE;
	ioctl(framebuffer.get(), FBIOPUT_VSCREENINFO, &mode);
}

bool isGraphical(unsigned terminal)
{
	int mode = KD_TEXT;
	withTerminal(terminal, [&](const UniqueFd &device) {
		return ioctl(device.get(), KDGETMODE, &mode) == 0;
	});
	return mode == KD_GRAPHICS;
}

bool isTakenByProgram(unsigned terminal)
{
	vt_mode switching{.mode = VT_AUTO};
	withTerminal(terminal, [&](const UniqueFd &device) {
		return ioctl(device.get(), VT_GETMODE, &switching) == 0;
	});
	return switching.mode == VT_PROCESS || isGraphical(terminal);
}

std::bitset<16> openTerminals(const UniqueFd &anyTerminal)
{
	vt_stat state{};
	return ioctl(anyTerminal.get(), VT_GETSTATE, &state) == 0 ? state.v_state : UINT16_MAX;
}

void restoreTextMode(const UniqueFd &terminal, int keyboardMode)
{
	vt_mode switching{.mode = VT_AUTO};
	ioctl(terminal.get(), VT_SETMODE, &switching);
	ioctl(terminal.get(), KDSETMODE, KD_TEXT);

	// Setting the mode throws away what the user has typed ahead.
	int present = keyboardMode;
	if (ioctl(terminal.get(), KDGKBMODE, &present) == 0 && present != keyboardMode)
		ioctl(terminal.get(), KDSKBMODE, keyboardMode);
}

// It asks through tty0, because logind starts no login on a terminal that anybody has open.
// The kernel's own wait for the switch has no time-out.
bool activateTerminal(unsigned terminal)
{
	if (!withTerminal(0, [terminal](const UniqueFd &active) {
		    return ioctl(active.get(), VT_ACTIVATE, terminal) == 0;
	    }))
		return false;
	comesTrue(2s, [terminal] { return activeTerminal() == terminal; });

	// A terminal counts as active before it has been drawn, so the screen may still hold the
	// former picture. This request waits for the console's lock, which the switch holds.
	withTerminal(0, [](const UniqueFd &active) {
		vt_mode unused{};
		return ioctl(active.get(), VT_GETMODE, &unused) == 0;
	});
	errno = EBUSY;
	return activeTerminal() == terminal;
}

} // namespace glcd
