// SPDX-License-Identifier: MIT
// Reads a virtual terminal through /dev/vcsaN and /dev/vcsuN.
#pragma once

#include "base/file.h"
#include "console/text_screen.h"

namespace glcd {

// The result is for ioctls and writing. Opening a terminal that does not exist yet creates it.
UniqueFd openTerminal(unsigned number);

// A login that starts hangs up every descriptor of its terminal, so an action has a few tries.
template<typename Action>
bool withTerminal(unsigned number, const Action &action)
{
	for (unsigned attempt = 0; attempt < 3; attempt++)
		if (const UniqueFd terminal = openTerminal(number); terminal && action(terminal))
			return true;
	return false;
}

// Opens the node that glcdd-console makes for the service, if there is one.
UniqueFd openLentTerminal(unsigned number);

// Returns 0 if there is none.
unsigned activeTerminal();

// Whether it is the controlling terminal of any process, as under a login.
bool hasSession(unsigned terminal);

// `attributed` is all of /dev/vcsaN. `unicode` is /dev/vcsuN, or empty outside UTF-8 mode.
// Returns false if the two disagree in size.
bool decodeScreen(std::span<const uint8_t> attributed, std::span<const uint8_t> unicode,
                  uint16_t highGlyphBit, TextScreen &screen);

class Terminal
{
public:
	// Number 0 is whichever is active.
	explicit Terminal(unsigned number);

	// It has urgent data when the terminal has changed since read().
	int changeFd() const { return attributed_.get(); }

	// Returns false if the terminal is gone or is being resized.
	bool read(TextScreen &screen);

private:
	unsigned number_;
	UniqueFd attributed_;
	UniqueFd unicode_;
	std::vector<uint8_t> attributedBytes_;
	std::vector<uint8_t> unicodeBytes_;
	uint16_t highGlyphBit_ = 0;
};

} // namespace glcd
