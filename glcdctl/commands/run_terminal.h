// SPDX-License-Identifier: MIT
// For "glcdctl run --terminal": a virtual terminal on the panel, for one program.
#pragma once

#include <optional>
#include <string>

#include "console/binding.h"

namespace glcd::ctl {

// It is a spare one, so that the login on the panel keeps its text and font, whatever the
// program does. While this lives, it is the active terminal.
class PanelTerminal
{
public:
	// An empty name stands for the font that suits the framebuffer.
	PanelTerminal(const std::string &framebuffer, const std::string &fontName);
	PanelTerminal(const PanelTerminal &) = delete;
	PanelTerminal &operator=(const PanelTerminal &) = delete;
	~PanelTerminal();

	std::string path() const;
	const UniqueFd &device() const { return keepInUse_; }

	// The words on the screen, as one line.
	std::string text() const;

private:
	unsigned formerActive_;
	unsigned number_;
	UniqueFd keepInUse_;
	std::optional<ConsoleBinding> binding_;
};

} // namespace glcd::ctl
