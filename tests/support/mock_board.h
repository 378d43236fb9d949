// SPDX-License-Identifier: MIT
// A board whose GPIO chips are mocks, with a simulated panel on its pins.
#pragma once

#include <functional>

#include "support/pin_analyser.h"
#include "support/rig.h"

namespace glcd::test {

class MockBoard
{
public:
	// Its time is real unless `clock` is replaced. Real time is only ever longer than was
	// meant.
	explicit MockBoard(const std::string &arguments);
	MockBoard(const MockBoard &) = delete;
	MockBoard &operator=(const MockBoard &) = delete;

	// Those of a Pi, or of a BeagleBone whose banks were probed out of order, and two
	// alike expanders. Line 31 of each is in use.
	std::vector<FoundChip> chips();

	// The wires on these lines, counted from `firstLine` of the chip that a pin map names so.
	Wires wiresOn(std::string_view chip, uint32_t lines, unsigned firstLine = 0) const;

	void drive(Wires wires, Wires newLevels, bool output = true);
	Wires read();

	// Whether every control line is at rest.
	bool isIdle() const;

	// Shows a full frame and some changes, and checks each.
	testing::AssertionResult draws(Bus &bus, unsigned frames = 4) const;

	Hardware hardware;
	Wires levels;
	Wires inputs = 0;
	Wires muxedAway = 0; // the GPIO chips have no say in these
	sim::PanelModel panel;
	std::function<Duration()> clock;
	PinAnalyser analyser;
	unsigned requests = 0;
};

} // namespace glcd::test
