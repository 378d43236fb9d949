// SPDX-License-Identifier: MIT
// For "glcdctl run": takes a framebuffer from the console, and gives it back as it was.
#pragma once

#include <bitset>
#include <linux/fb.h>
#include <linux/kd.h>
#include <vector>

#include "base/file.h"

namespace glcd::ctl {

// Remembers the active terminal, and mends what a killed program may leave of it: a terminal
// that draws no text, takes no keys, or is no longer the active one.
class TerminalGuard
{
public:
	explicit TerminalGuard(const UniqueFd &framebuffer);
	TerminalGuard(const TerminalGuard &) = delete;
	TerminalGuard &operator=(const TerminalGuard &) = delete;
	~TerminalGuard();

	// Stops the terminal from drawing, if it is on the framebuffer. It fails if we may not.
	bool silence() const;

private:
	bool wentToDesktop(const UniqueFd &terminal) const;
	void leaveAbandonedTerminal(const UniqueFd &original) const;

	unsigned number_;
	bool isOnFramebuffer_ = false;
	bool wasText_ = false;
	int keyboardMode_ = K_UNICODE;
	std::bitset<16> wereOpen_;
};

// While this lives, the framebuffer is black at first and the console does not draw on it.
class BorrowedScreen
{
public:
	explicit BorrowedScreen(const std::string &path);
	BorrowedScreen(const BorrowedScreen &) = delete;
	BorrowedScreen &operator=(const BorrowedScreen &) = delete;
	~BorrowedScreen();

private:
	bool hasRunBetween(off_t first, off_t last) const;
	bool setMode(fb_var_screeninfo mode) const;
	bool show(const fb_var_screeninfo &mode, std::span<const uint8_t> pixels) const;

	// They go in the reverse order, so that the console is drawn last.
	UniqueFd framebuffer_;
	UniqueFd hold_;
	std::optional<TerminalGuard> terminal_;

	off_t startTime_;
	bool coversRun_ = false;
	fb_var_screeninfo formerMode_{};
	std::vector<uint8_t> formerPixels_;
};

} // namespace glcd::ctl
