// SPDX-License-Identifier: MIT
// What all TFT controllers on MIPI's 8080 bus do alike: windows, pixels, sleep and the power mode.
#pragma once

#include "controllers/controller.h"
#include "controllers/dcs.h"

namespace glcd::dcs {

// After SleepIn or SleepOut, the first time must pass before any command, and the second before the
// opposite one (Ilitek's datasheet, commands 10h and 11h).
constexpr Duration kSleepDeafTime = 5ms;
constexpr Duration kSleepChangeTime = 120ms;

constexpr Duration kSoftwareResetTime = 150ms;

void command(Batch &batch, uint8_t opcode, std::initializer_list<uint8_t> operands = {});
void wideCommand(Batch &batch, uint8_t opcode, std::initializer_list<unsigned> operands);
void slowCommand(Batch &batch, uint8_t opcode, Duration wait);

FrameLayout colorLayout(const PanelConfig &config);

// One axis of the write window, which the chip keeps until it is set again. Places count from the
// edge of the glass, which is at `offset` in the RAM.
class WindowAxis
{
public:
	WindowAxis(Opcode opcode, unsigned offset, unsigned size)
		: opcode_(opcode), offset_(offset), size_(size)
	{}

	void forget() { first_ = kUnknown; }
	void setExactly(Batch &batch, unsigned first, unsigned count);

	// The next command ends a write, so a window need not be filled.
	// Leaving it open at its end lets more patches share it.
	void setAtLeast(Batch &batch, unsigned first, unsigned count);

	// Returns where the chip is after so many steps. It wraps round at the end of the window.
	unsigned after(unsigned steps) const { return first_ + steps % count_; }
	unsigned count() const { return count_; }

private:
	Opcode opcode_;
	unsigned offset_;
	unsigned size_;
	unsigned first_ = kUnknown;
	unsigned count_ = 0;
};

class DcsController : public Controller
{
public:
	Costs costs() const override;

	// This ignores the view, since not every chip can scroll.
	void update(Batch &batch, const Update &update) override;
	void setPower(Batch &batch, bool on) override;
	void check(Bus &bus, bool on) override;

protected:
	DcsController(const ControllerType &type, const PanelConfig &config, const BusConfig &bus);

	const PanelConfig &config() const { return config_; }
	Duration writeTime() const;
	uint8_t pixelFormat() const { return config_.colorDepth == 18 ? kRgb666 : kRgb565; }

	// Waking may load the factory's values into some registers.
	virtual void restoreAfterWaking(Batch &batch) = 0;
	void wake(Batch &batch);
	void assumeAwake() { awake_ = true; }

	// The datasheet allows SleepOut to show, so healing spares a panel that has been checked.
	void repeatSleepMode(Batch &batch, const Refresh &refresh) const;

	// Sets where pixels go in the RAM, and what they mean. The configuration has the colour
	// order.
	void setUpPixels(Batch &batch, uint8_t memoryAccess);

	PanelFault wrongReply(std::string_view what, unsigned value) const;

private:
	void writePixels(Batch &batch, const Update &update, const Patch &patch);
	size_t addToRun(size_t size, std::span<const uint8_t> ram, unsigned start, unsigned count);

	const ControllerType &type_;
	PanelConfig config_;
	unsigned busWidth_;
	WindowAxis columns_;
	WindowAxis rows_;
	std::vector<uint8_t> run_; // room for pixels in the order in which their bytes go out
	bool awake_ = false;
};

} // namespace glcd::dcs
