// SPDX-License-Identifier: MIT
// Shares our terminal between a program and a picture. The program gets a pseudo-terminal as large
// as the upper rows, so its positions need no translation. The picture lies below the scroll
// region.
#pragma once

#include <optional>
#include <termios.h>

#include "base/process.h"
#include "commands/glass_view.h"

namespace glcd::ctl {

class SplitTerminal
{
public:
	// Standard output must be a terminal.
	explicit SplitTerminal(GlassView view);
	SplitTerminal(const SplitTerminal &) = delete;
	SplitTerminal &operator=(const SplitTerminal &) = delete;

	// Leaves the last picture under the program's output, and the terminal as it was.
	~SplitTerminal();

	// Gives the program the pseudo-terminal in place of each stream that is our terminal.
	void connect(Launch &launch) const;

	// When one of these can be read, relay() has work. The keyboard's is -1 if we have none.
	int programFd() const { return master_.get(); }
	int keyboardFd() const { return formerMode_ && keys_.empty() ? STDIN_FILENO : -1; }
	void relay();

	// This also follows a change of the terminal's size.
	void show(const GlassView &view);

private:
	bool relayOutput();
	std::string scrollRegion() const;

	UniqueFd master_;
	UniqueFd slave_;
	std::optional<termios> formerMode_;
	std::string keys_;       // The program has not taken these yet.
	std::string unfinished_; // It begins an escape sequence or a character.

	GlassView view_;
	Size size_;
	unsigned programRows_ = 0;
	std::vector<std::string> shown_;
};

// How much of a terminal's output ends outside any escape sequence and any character.
size_t wholeSequencesIn(std::string_view output);

} // namespace glcd::ctl
