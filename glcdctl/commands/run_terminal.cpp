// SPDX-License-Identifier: MIT
#include "commands/run_terminal.h"

#include <array>
#include <csignal>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/text.h"
#include "console/terminal.h"

namespace glcd::ctl {

namespace {

// Lower ones are for logins and desktops, and get console-setup's font. Higher ones have no Alt-Fn.
constexpr unsigned kFirstSpareTerminal = 8;
constexpr unsigned kLastSpareTerminal = 12;

// For the signal handler.
std::array<char, 16> ownTerminalPath;

RuntimeError cannotOpenTerminal()
{
	const int error = errno;
	return RuntimeError("cannot open a virtual terminal: {}; {}", errorText(error),
	                    error == EACCES ? "run this with sudo"
	                                    : "--terminal needs a kernel that has them");
}

unsigned findSpareTerminal()
{
	vt_stat state{};
	const UniqueFd active = openTerminal(0);
	if (!active || ioctl(active.get(), VT_GETSTATE, &state) < 0)
		throw cannotOpenTerminal();

	for (unsigned number = kFirstSpareTerminal; number <= kLastSpareTerminal; number++)
		if (!(state.v_state & 1U << number) && number != state.v_active)
			return number;
	throw RuntimeError("tty{} to tty{} are all in use; end a program that has one",
	                   kFirstSpareTerminal, kLastSpareTerminal);
}

// The program may have hung up any descriptor that we had, so this opens another.
void allowSwitch(int /*signal*/)
{
	const int error = errno;
	const int terminal = open(ownTerminalPath.data(), O_WRONLY | O_NOCTTY | O_CLOEXEC);
	ioctl(terminal, VT_RELDISP, 1);
	close(terminal);
	errno = error;
}

void setSwitching(unsigned number, char mode)
{
	vt_mode switching{.mode = mode, .relsig = SIGURG};
	withTerminal(number, [&](const UniqueFd &terminal) {
		return ioctl(terminal.get(), VT_SETMODE, &switching) == 0;
	});
}

void sendCodes(unsigned number, std::string_view codes)
{
	withTerminal(number, [&](const UniqueFd &terminal) {
		return write(terminal.get(), codes.data(), codes.size()) > 0;
	});
}

} // namespace

PanelTerminal::PanelTerminal(const std::string &framebuffer, const std::string &fontName)
	: formerActive_(activeTerminal()), number_(findSpareTerminal()),
	  keepInUse_(open(path().c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC))
{
	if (!keepInUse_)
		throw cannotOpenTerminal();

	const UniqueFd device = openNewDevice(framebuffer, O_RDONLY);
	fb_var_screeninfo mode{};
	struct stat node = {};
	if (!device || ioctl(device.get(), FBIOGET_VSCREENINFO, &mode) < 0 ||
	    fstat(device.get(), &node) < 0)
		throw RuntimeError("cannot open {}: {}; see glcdctl doctor", quote(framebuffer),
		                   errorText());

	binding_.emplace(number_, minor(node.st_rdev), loadFont(fontName, {mode.xres, mode.yres}));
	sendCodes(number_, "\033c");
	binding_->takeKeyboard();

	// We allow every switch, but a glcdd that restarts takes the question for a sign to stay
	// away.
	path().copy(ownTerminalPath.data(), ownTerminalPath.size() - 1);
	std::signal(SIGURG, allowSwitch);
	setSwitching(number_, VT_PROCESS);
}

PanelTerminal::~PanelTerminal()
{
	// The panel goes on showing this terminal if the former one is on a monitor.
	sendCodes(number_, "\033c\033[?25l");
	setSwitching(number_, VT_AUTO);
	if (activeTerminal() == number_)
		activateTerminal(formerActive_);
}

std::string PanelTerminal::path() const
{
	return fmt::format("/dev/tty{}", number_);
}

std::string PanelTerminal::text() const
{
	const std::string cells =
		readFile(fmt::format("/dev/vcs{}", number_), 1 << 16).value_or("");
	std::string words;
	for (const std::string &word : split(cells, " "))
		words += (words.empty() ? "" : " ") + word;
	return words;
}

} // namespace glcd::ctl
