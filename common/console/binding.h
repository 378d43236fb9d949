// SPDX-License-Identifier: MIT
// Puts a virtual terminal on one of our framebuffers, for as long as this lives.
#pragma once

#include <optional>

#include "base/error.h"
#include "console/kernel_font.h"
#include "console/screens.h"

namespace glcd {

class ConsoleBinding
{
public:
	// Moves the terminal, and sets its font if that is possible now.
	ConsoleBinding(unsigned terminal, unsigned framebuffer, const Font &font);
	ConsoleBinding(const ConsoleBinding &) = delete;
	ConsoleBinding &operator=(const ConsoleBinding &) = delete;
	~ConsoleBinding();

	// Makes the terminal the active one, since no other is drawn.
	void takeKeyboard();

	// Whether a program has another terminal, which is active and should stay so.
	bool isKeyboardTaken() const;

	// Moves the terminal back, if the kernel has given it to a new screen.
	void keepScreen();

	// Sets the font, if a graphical program was in the way or somebody has set another.
	void keepFont();

private:
	RuntimeError failure(std::string_view action) const;
	bool isOurFont(const KernelFont &font) const;
	bool applyFont();
	std::optional<unsigned> screenToReturnTo() const;
	void restore();

	unsigned terminal_;
	unsigned framebuffer_;
	TerminalMap map_;
	UniqueFd keepAllocated_;
	KernelFont font_;
	std::optional<KernelFont> appliedFont_; // The kernel gives font_ back in this form.
	bool hasWarned_ = false;

	std::optional<unsigned> formerFramebuffer_;
	unsigned formerActive_ = 0;
	std::optional<KernelFont> formerFont_;
	std::optional<std::string> formerBlink_;
};

} // namespace glcd
