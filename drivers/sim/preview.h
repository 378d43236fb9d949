// SPDX-License-Identifier: MIT
// The glass, drawn live in a terminal.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "panel/glass_colors.h"

namespace glcd::sim {

// Returns lines of Unicode and ANSI colours that fit so many columns and rows, shrunk if need be.
std::vector<std::string> drawAsText(const Image &glass, Size terminal, const GlassColors &colors);

// Returns what turns the lines `shown` into `lines`, when so many rows lie above them.
std::string changedLines(const std::vector<std::string> &shown,
                         const std::vector<std::string> &lines, unsigned rowsAbove);

// These two concern standard output.
Size terminalSize();
void printToTerminal(std::string_view text);

// Draws at the top of the terminal.
class Preview
{
public:
	// Standard output must be a terminal.
	Preview();
	Preview(const Preview &) = delete;
	Preview &operator=(const Preview &) = delete;
	~Preview();

	// Nothing shows until both have been given.
	void show(const Image &glass);
	void setColors(const GlassColors &colors);

private:
	void draw();

	Image glass_;
	std::optional<GlassColors> colors_;
	Size terminalSize_;
	std::vector<std::string> shown_;
};

} // namespace glcd::sim
