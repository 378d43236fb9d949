// SPDX-License-Identifier: MIT
// For "glcdctl run --terminal": a virtual terminal on the panel, for one program.
#pragma once

#include <optional>
#include <string>

#include "base/process.h"
#include "config/source_options.h"
#include "console/binding.h"

namespace glcd::ctl {

// It is a spare one, so that the login on the panel keeps its text and font, whatever the
// program does. While this lives, it is the active terminal.
class PanelTerminal
{
public:
	// An empty name stands for the font that suits the framebuffer.
	PanelTerminal(const SourceFacts &source, const std::string &fontName);
	PanelTerminal(const PanelTerminal &) = delete;
	PanelTerminal &operator=(const PanelTerminal &) = delete;
	~PanelTerminal();

	// Gives the program this terminal, and keeps the streams that the user has redirected.
	void host(Launch &launch) const;

	// Returns the words on the screen as one line.
	std::string text() const;

private:
	unsigned terminalToReturnTo() const;

	unsigned formerActive_;
	unsigned home_;
	unsigned number_ = 0;

	// The lock has a descriptor of its own, or what the program leaves running would keep it.
	UniqueFd lock_;
	UniqueFd device_;
	std::optional<ConsoleBinding> binding_;
};

} // namespace glcd::ctl
