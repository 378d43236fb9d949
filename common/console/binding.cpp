// SPDX-License-Identifier: MIT
#include "console/binding.h"

#include <algorithm>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/log.h"
#include "base/service.h"
#include "base/text.h"
#include "console/terminal.h"
#include "kernel/glcd_uapi.h"

namespace glcd {

namespace {

constexpr const char *kBlinkSwitch = "/sys/class/graphics/fbcon/cursor_blink";

// The monitor will stand still, with this as its last line.
void tellMonitor(unsigned from, unsigned to)
{
	const std::string notice = fmt::format(
		"\r\nglcdd: the keyboard now types on the LCD. Alt-F{} brings it back here, and "
		"Alt-F{} to the LCD.\r\n",
		from, to);
	withTerminal(0, [&](const UniqueFd &active) {
		return write(active.get(), notice.data(), notice.size()) > 0;
	});
}

} // namespace

ConsoleBinding::ConsoleBinding(unsigned terminal, unsigned framebuffer, const Font &font)
	: terminal_(terminal), framebuffer_(framebuffer),
	  map_(openNewDevice(fmt::format("/dev/fb{}", framebuffer), O_RDONLY)),
	  font_(toKernelFont(font))
{
	if (!map_.device())
		throw failure("find the screen of");
	formerFramebuffer_ = map_.framebufferOf(terminal);

	// When a login ends, systemd frees its terminal, font and all, unless that is open.
	keepAllocated_ = openLentTerminal(terminal);

	if (!map_.move(terminal, framebuffer))
		throw failure("move");
	if (isGraphical(terminal)) {
		logInfo(fmt::format("a graphical program has tty{}, so its font must wait",
		                    terminal));
	} else if (!applyFont()) {
		const int error = errno;
		restore();
		errno = error;
		throw failure("set the font of");
	}

	// A blinking cursor would keep the daemon and the bus awake for ever.
	formerBlink_ = readAttribute(kBlinkSwitch);
	if (!writeAttribute(kBlinkSwitch, "0"))
		formerBlink_.reset();
}

ConsoleBinding::~ConsoleBinding()
{
	restore();
}

void ConsoleBinding::takeKeyboard()
{
	const unsigned active = activeTerminal();
	if (active == terminal_)
		return;

	if (map_.isOnMonitor(active))
		tellMonitor(active, terminal_);
	if (activateTerminal(terminal_))
		formerActive_ = active;
	else
		logWarning(failure("activate").what());
}

// A program that was killed leaves its wish to be asked behind, but no longer has the terminal
// open.
bool ConsoleBinding::isKeyboardTaken() const
{
	const unsigned active = activeTerminal();
	const auto open = openTerminals(openTerminal(terminal_));
	return active != terminal_ &&
	       (active >= open.size() || open[active] ? isTakenByProgram(0) : isGraphical(0));
}

void ConsoleBinding::keepScreen()
{
	// A new screen gets its terminals while it is being registered, which listing them awaits.
	if (allFramebuffers().size() > 1 && !map_.move(terminal_, framebuffer_))
		logWarning(failure("move").what());
}

// console-setup sets its font whenever a first screen appears, and cava leaves its own behind.
void ConsoleBinding::keepFont()
{
	// The kernel neither gives nor takes the font of a terminal in graphics mode.
	std::optional<KernelFont> present = getKernelFont(openTerminal(terminal_));
	if (!present || isOurFont(*present))
		return;

	if (appliedFont_) {
		logInfo(fmt::format("putting back the font of tty{}; --font chooses another",
		                    terminal_));
		formerFont_ = std::move(present);
	}
	if (applyFont() || hasWarned_)
		return;
	logWarning(failure("set the font of").what());
	hasWarned_ = true;
}

// The sizes tell if somebody else's font or table arrived before we had read ours back.
bool ConsoleBinding::isOurFont(const KernelFont &font) const
{
	return font == appliedFont_ && font.glyphSize == font_.glyphSize &&
	       font.table.size() == font_.table.size();
}

RuntimeError ConsoleBinding::failure(std::string_view action) const
{
	const int error = errno;
	const std::string_view fix = error == EPERM || error == EACCES
	                                     ? howToGetRights("run as root")
	                                     : "choose another terminal";
	return RuntimeError("cannot {} tty{}: {}{}; {}, or use --source console:tty1", action,
	                    terminal_, errorText(error),
	                    error == EPERM ? " (this takes CAP_SYS_TTY_CONFIG)" : "", fix);
}

bool ConsoleBinding::applyFont()
{
	// Linux 7.3 erases the cursor for a change of font even if the terminal is not the active
	// one, which would leave a hole in the picture of the program that has the screen.
	const UniqueFd hold(isTakenByProgram(0) ? ioctl(map_.device().get(), GLCD_FBIO_HOLD_CONSOLE)
	                                        : -1);

	return withTerminal(terminal_, [this](const UniqueFd &terminal) {
		if (!formerFont_)
			formerFont_ = getKernelFont(terminal);
		if (!setKernelFont(terminal, font_))
			return false;
		appliedFont_ = getKernelFont(terminal);
		return true;
	});
}

// Screens may have come and gone since the start. The terminal may also have been ours already,
// after a daemon that was killed or that stopped under a program.
std::optional<unsigned> ConsoleBinding::screenToReturnTo() const
{
	std::vector<unsigned> screens = monitorFramebuffers();
	if (!screens.empty() && !std::ranges::count(screens, formerFramebuffer_))
		return screens.front();

	screens = allFramebuffers();
	std::erase(screens, framebuffer_);
	return std::ranges::count(screens, formerFramebuffer_) ? formerFramebuffer_ : std::nullopt;
}

void ConsoleBinding::restore()
{
	if (formerBlink_)
		writeAttribute(kBlinkSwitch, formerBlink_ == "0" ? "0" : "1");

	// With no other screen the terminal stays on ours, where the kernel's large font would cut
	// every line short. A graphical program keeps its screen for the next daemon.
	const std::optional<unsigned> screen = screenToReturnTo();
	if (!screen || isTakenByProgram(terminal_))
		return;

	if (!map_.move(terminal_, *screen))
		logWarning(failure("move back").what());
	if (formerFont_)
		withTerminal(terminal_, [this](const UniqueFd &terminal) {
			return setKernelFont(terminal, *formerFont_);
		});
	if (formerActive_ && activeTerminal() == terminal_)
		activateTerminal(formerActive_);
}

} // namespace glcd
