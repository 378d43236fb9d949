// SPDX-License-Identifier: MIT
// Replays what an ARM guest has done to its pins into a panel model.
#pragma once

#include <memory>

#include "hardware/hardware.h"
#include "sim/panel_model.h"
#include "vm/arm/register_log.h"

namespace glcd::test {

// Works out what the wires of one panel do from the writes to a board's registers.
class WiredPins
{
public:
	virtual ~WiredPins() = default;

	// Returns the time that has passed since the write before.
	virtual Duration write(const RegisterWrite &write) = 0;

	// An input follows its pull.
	virtual Wires levels() const = 0;
	virtual Wires outputs() const = 0;
};

std::unique_ptr<WiredPins> wireToPi(const PinMap &pins);

class PinReplay
{
public:
	// The panel starts as if it had just been switched on.
	PinReplay(const Hardware &hardware, std::unique_ptr<WiredPins> pins);

	void add(const std::vector<RegisterWrite> &writes);

	std::unique_ptr<sim::PanelModel> panel;
	unsigned reads = 0;
	Duration shortestGapBetweenWrites = Duration::max();

private:
	std::unique_ptr<WiredPins> pins_;
	Wires tied_;
	Duration now_{};
	std::optional<Duration> lastLatch_;
};

// The writes are those to a Pi's GPIO registers.
PinReplay replayRegisters(const Hardware &hardware, const std::vector<RegisterWrite> &writes);

} // namespace glcd::test
