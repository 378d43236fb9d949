// SPDX-License-Identifier: MIT
// The test card, sent as if the module were wired or strapped in some other way.
#pragma once

#include "base/image.h"
#include "hardware/hardware.h"
#include "selftest/line_swap.h"

namespace glcd::selftest {

// A card gets onto the glass in one of these ways. We know of no other driver that uses the last
// two ways.
enum class Drawing { Plain, Tiled, Scrolled };

struct TestCard {
	PanelConfig panel;
	LineSwap swap;
	bool otherSelectOrder = false;
	bool otherSelectLevel = false;
	std::vector<Wires> selectCodes; // in place of the configured ones
	unsigned number = 0;            // on the card, unless it is 0
	Drawing drawing = Drawing::Plain;
};

// The card is a frame with L and R in it, above lines or ramps that any wrong data line makes
// uneven.
Image drawTestCard(const Hardware &hardware, unsigned number);

// If the module's RAM is smaller than stated, it has one of these sizes. The largest is first.
std::vector<unsigned> smallerRams(const Hardware &hardware);

// A way of drawing is worth testing only if the module and the options allow it.
bool drawsSo(const Hardware &hardware, Drawing drawing);

// This resets the panel first, and never reads.
void showTestCard(const Hardware &hardware, Bus &bus, const TestCard &card);

} // namespace glcd::selftest
