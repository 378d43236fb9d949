// SPDX-License-Identifier: MIT
#include "commands/run_screen.h"

#include <algorithm>
#include <fcntl.h>
#include <limits>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#include "base/error.h"
#include "base/log.h"
#include "base/service.h"
#include "base/text.h"
#include "base/units.h"
#include "console/screens.h"
#include "console/terminal.h"
#include "kernel/glcd_uapi.h"

namespace glcd::ctl {

namespace {

bool hasTerminalMode(const UniqueFd &terminal, int wanted)
{
	int mode = 0;
	return ioctl(terminal.get(), KDGETMODE, &mode) == 0 && mode == wanted;
}

UniqueFd openFramebufferToDraw(const std::string &path)
{
	UniqueFd framebuffer = openNewDevice(path, O_RDWR);
	if (!framebuffer)
		throw RuntimeError("cannot open {}: {}; {}", quote(path), errorText(),
		                   errno == EACCES ? "join the group 'video'"
		                                   : "see glcdctl doctor");
	return framebuffer;
}

} // namespace

// A user with no right to the terminal gets no guard, but then the program cannot harm it either.
TerminalGuard::TerminalGuard(const UniqueFd &framebuffer) : number_(activeTerminal())
{
	struct stat device = {};
	fb_con2fbmap map{.console = number_};
	isOnFramebuffer_ = fstat(framebuffer.get(), &device) == 0 &&
	                   ioctl(framebuffer.get(), FBIOGET_CON2FBMAP, &map) == 0 &&
	                   map.framebuffer == minor(device.st_rdev);

	const UniqueFd terminal = openTerminal(number_);
	wasText_ = hasTerminalMode(terminal, KD_TEXT) &&
	           ioctl(terminal.get(), KDGKBMODE, &keyboardMode_) == 0;
	wereOpen_ = openTerminals(terminal);
}

TerminalGuard::~TerminalGuard()
{
	if (!wasText_)
		return;
	const UniqueFd terminal = openTerminal(number_);
	if (!wentToDesktop(terminal))
		restoreTextMode(terminal, keyboardMode_);
	leaveAbandonedTerminal(terminal);
}

bool TerminalGuard::silence() const
{
	const UniqueFd terminal = openTerminal(number_);
	return !isOnFramebuffer_ || hasTerminalMode(terminal, KD_GRAPHICS) ||
	       ioctl(terminal.get(), KDSETMODE, KD_GRAPHICS) == 0;
}

// A terminal on the monitor may have been taken by somebody else while the program ran.
bool TerminalGuard::wentToDesktop(const UniqueFd &terminal) const
{
	vt_mode switching{};
	return !isOnFramebuffer_ && tcgetsid(terminal.get()) != getsid(0) &&
	       ioctl(terminal.get(), VT_GETMODE, &switching) == 0 && switching.mode == VT_PROCESS;
}

// Xorg takes a terminal that nobody has open. If it was killed, nobody has it open again.
void TerminalGuard::leaveAbandonedTerminal(const UniqueFd &original) const
{
	const unsigned active = activeTerminal();
	if (active == number_ || active >= wereOpen_.size() || wereOpen_[active])
		return;

	// The kernel closes a terminal a little after its last user has gone.
	if (!comesTrue(1s, [&] { return !openTerminals(original)[active]; }))
		return;

	// A switch alone would reset it too, but leave every console blank until a key is pressed.
	if (const UniqueFd terminal = openTerminal(active);
	    hasTerminalMode(terminal, KD_GRAPHICS)) {
		restoreTextMode(terminal, keyboardMode_);

		// SDL 1.2 forbids all switches while it runs.
		ioctl(terminal.get(), VT_UNLOCKSWITCH);
		ioctl(terminal.get(), VT_ACTIVATE, number_);
	}
}

BorrowedScreen::BorrowedScreen(const std::string &path)
	: framebuffer_(openFramebufferToDraw(path)),
	  hold_(ioctl(framebuffer_.get(), GLCD_FBIO_HOLD_CONSOLE)),
	  terminal_(std::in_place, framebuffer_),
	  startTime_(Clock::now().time_since_epoch().count())
{
	// Each run locks the byte whose number is its start time, so that runs can find each other.
	struct flock mark {
		.l_type = F_WRLCK, .l_start = startTime_, .l_len = 1
	};
	fcntl(framebuffer_.get(), F_OFD_SETLK, &mark);
	coversRun_ = hasRunBetween(0, startTime_);

	// Neither another driver's framebuffer nor the module of release 0.1 has that ioctl.
	if (!hold_ && !terminal_->silence())
		logWarning(fmt::format("the console may write over the program: {}; run as root",
		                       errorText()));

	fb_fix_screeninfo layout{};
	if (ioctl(framebuffer_.get(), FBIOGET_VSCREENINFO, &formerMode_) < 0 ||
	    ioctl(framebuffer_.get(), FBIOGET_FSCREENINFO, &layout) < 0)
		throw RuntimeError("{} is no framebuffer: {}", quote(path), errorText());
	formerPixels_.resize(size_t{layout.line_length} * formerMode_.yres_virtual);

	fb_var_screeninfo firstPage = formerMode_;
	firstPage.yoffset = 0;
	if (!readAt(framebuffer_, 0, formerPixels_) ||
	    !show(firstPage, std::vector<uint8_t>(formerPixels_.size())))
		throw RuntimeError("cannot clear {}: {}", quote(path), errorText());
}

BorrowedScreen::~BorrowedScreen()
{
	// The picture may now be a later run's, or that of a display that has replaced ours.
	fb_var_screeninfo mode{};
	if (hasRunBetween(startTime_, std::numeric_limits<off_t>::max()) ||
	    ioctl(framebuffer_.get(), FBIOGET_VSCREENINFO, &mode) < 0 ||
	    Size{mode.xres, mode.yres} != Size{formerMode_.xres, formerMode_.yres})
		return;

	if (coversRun_ && !hasRunBetween(0, startTime_))
		std::ranges::fill(formerPixels_, 0);
	if (!show(formerMode_, formerPixels_))
		logWarning(fmt::format("cannot put the picture back: {}", errorText()));

	// Each terminal remembers a depth, but learns of a change only while it shows text.
	terminal_.reset();
	setMode(formerMode_);
}

bool BorrowedScreen::hasRunBetween(off_t first, off_t last) const
{
	struct flock other {
		.l_type = F_WRLCK, .l_start = first, .l_len = last - first
	};
	return fcntl(framebuffer_.get(), F_OFD_GETLK, &other) == 0 && other.l_type != F_UNLCK;
}

bool BorrowedScreen::setMode(fb_var_screeninfo mode) const
{
	mode.activate = FB_ACTIVATE_NOW;
	return ioctl(framebuffer_.get(), FBIOPUT_VSCREENINFO, &mode) == 0;
}

bool BorrowedScreen::show(const fb_var_screeninfo &mode, std::span<const uint8_t> pixels) const
{
	if (!setMode(mode) || pwrite(framebuffer_.get(), pixels.data(), pixels.size(), 0) < 0)
		return false;

	// Not every framebuffer can be blanked, so this may fail.
	ioctl(framebuffer_.get(), FBIOBLANK, FB_BLANK_UNBLANK);
	return true;
}

} // namespace glcd::ctl
