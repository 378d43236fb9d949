// SPDX-License-Identifier: MIT
// The set-up of a TFT, in the binary format of Linux's panel-mipi-dbi driver or in the text form
// that mipi-dbi-cmd compiles into that.
#pragma once

#include <string>
#include <string_view>

#include "panel/panel_config.h"

namespace glcd {

// This limits the sum of a file's delays, since the daemon does nothing else meanwhile.
constexpr Duration kLongestInitDelay = 4s;

// This only reads the bytes, and parseInitFile() checks them.
std::string readInitFile(const std::string &path);

// The name is for messages.
InitSequence parseInitFile(std::string_view bytes, const std::string &name);

// This is what a sequence leaves in those registers that options can change too.
struct InitOutcome {
	uint8_t memoryAccess = 0;
	bool inversion = false;
	Area window; // the driver sets its own, but this tells where the glass is
};

InitOutcome outcomeOf(const InitSequence &sequence);

} // namespace glcd
