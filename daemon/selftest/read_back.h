// SPDX-License-Identifier: MIT
// The selftest of a panel that can be read.
#pragma once

#include "selftest/chip_scripts.h"

namespace glcd::selftest {

struct Verdict {
	bool passed = false;
	std::vector<std::string> text; // paragraphs
};

struct ReadBack {
	Verdict verdict;

	// If reading could not single out the fault, a meter should try these wires.
	Wires suspects = 0;
};

ReadBack testByReading(const Hardware &hardware, Bus &bus, const ChipScripts &scripts);

} // namespace glcd::selftest
