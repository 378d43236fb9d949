// SPDX-License-Identifier: MIT
// Any TFT controller with MIPI's commands on an 8080 bus (DBI type B), set up by the user's file.
// Beyond that file it needs only what the standard demands of every chip.

#include <algorithm>
#include <array>

#include "controllers/dcs_controller.h"

namespace glcd {

namespace {

using namespace dcs;

// The chip is unknown, so these are the ILI9341's times with a wide margin. The default strobe
// doubles the cycle again.
constexpr BusTiming kTiming{
	.selectSetup = 60ns,
	.selectHold = 25ns,
	.cycle = 100ns,
	.pulse = 50ns,
	.recovery = 50ns,
	.dataSetup = 30ns,
	.dataHold = 30ns,
	.readPulse = 400ns,
	.readRecovery = 250ns,
};

bool isAmong(const InitCommand &step, std::initializer_list<Opcode> opcodes)
{
	return std::ranges::count(opcodes, step.opcode) > 0;
}

void send(Batch &batch, const InitCommand &step)
{
	slowCommand(batch, step.opcode, needsSettling(step.opcode) ? kSleepDeafTime : 0ns);
	for (const uint8_t operand : step.operands)
		batch.push_back({.value = operand, .dc = true});
}

// The display goes on once it has a picture, and each patch sets its own window. With other
// operands these opcodes are not the standard's, but a register on one of the maker's pages.
bool isLeftToUs(const InitCommand &step)
{
	return (step.opcode == DisplayOn && step.operands.empty()) ||
	       (isAmong(step, {SetColumns, SetRows}) && step.operands.size() == 4);
}

class MipiDbi final : public DcsController
{
public:
	MipiDbi(const PanelConfig &config, const BusConfig &bus)
		: DcsController(kMipiDbi, config, bus)
	{}

	void start(Batch &batch, bool /*wasReset*/) override
	{
		slowCommand(batch, SoftwareReset, kSoftwareResetTime);
		bool isAwake = false;
		for (const InitCommand &step : config().init) {
			isLeftToUs(step) ? command(batch, NoOperation) : send(batch, step);

			// Not every file waits for as long as the datasheets ask.
			const bool settles = needsSettling(step.opcode);
			batch.back().wait = std::max(step.wait, settles ? kSleepChangeTime : 0ns);
			if (settles)
				isAwake = step.opcode == SleepOut && step.operands.empty();
		}
		command(batch, DisplayOff);

		// A file that wakes the chip is known to work as it stands, so it goes only once.
		if (isAwake) {
			assumeAwake();
			setUpPixels(batch, config().memoryAccess);
		} else {
			wake(batch);
		}
	}

	void refresh(Batch &batch, const Refresh &refresh) override
	{
		if (refresh.beginsSweep) {
			repeatSleepMode(batch, refresh);
			command(batch, NormalMode);
			repeatRegisters(batch, Delays::Skipped);
		}
		setUpPixels(batch, config().memoryAccess);
		command(batch, IdleOff);
		command(batch, refresh.on ? DisplayOn : DisplayOff);
	}

	// With no identity to ask for, noise on the lines would too often pass for the power mode.
	void check(Bus &bus, bool on) override
	{
		constexpr uint8_t mirrorsAndExchange = 0xe0;
		constexpr uint8_t formatOnThisBus = 0x07;

		expectRegister(bus, ReadMemoryAccess, "memory access", config().memoryAccess,
		               mirrorsAndExchange);
		expectRegister(bus, ReadPixelFormat, "pixel format", pixelFormat(),
		               formatOnThisBus);
		DcsController::check(bus, on);
	}

private:
	// The file's delays let the chip's supplies come up. Healing skips them, as those run
	// already.
	enum class Delays { Kept, Skipped };

	void expectRegister(Bus &bus, Opcode opcode, std::string_view name, uint8_t value,
	                    uint8_t mask) const
	{
		std::array<uint8_t, 2> reply{}; // a dummy byte comes first
		bus.query({.value = opcode, .dc = false}, reply);
		if ((reply[1] ^ value) & mask)
			throw wrongReply(name, reply[1]);
	}

	void restoreAfterWaking(Batch &batch) override
	{
		repeatRegisters(batch, Delays::Kept);
		setUpPixels(batch, config().memoryAccess);
	}

	// This sends the file again, without what would disturb a picture.
	void repeatRegisters(Batch &batch, Delays delays) const
	{
		for (const InitCommand &step : config().init) {
			const bool disturbs =
				needsSettling(step.opcode) ||
				isAmong(step, {DisplayOff, DisplayOn}) ||
				(isAmong(step, {InversionOff, InversionOn, WriteMemory}) &&
			         step.operands.size() != 1);
			if (disturbs || isLeftToUs(step))
				continue;
			send(batch, step);
			if (delays == Delays::Kept)
				batch.back().wait = step.wait;
		}
	}
};

// The largest of these controllers, the SSD1963, has this many columns.
constexpr unsigned kLongestSide = 864;

} // namespace

constexpr ControllerType kMipiDbi{
	.name = "MIPI DBI TFT",
	.protocol{
		.family = BusFamily::Intel8080,
		.timing = kTiming,
		.resetPulse = 20ms,
		.resetRecovery = 150ms,
	},
	.strobe = 100ns,
	// MCUFRIEND_kbv notes a 16-bit ILI9486 board that needs 286 ns for a pixel.
	.wideStrobe = 150ns,
	.waits = [](Size) { return Waits{}; },
	.maxSize = {kLongestSide, kLongestSide},
	.maxRam = kLongestSide * kLongestSide * 3,
	.columnsPerChip = kLongestSide,
	.maxBusWidth = 16,
	.isWhiteWhenOff = true,
	.canScroll = false,
	.needsInitFile = true,
	.layout = colorLayout,
	.create = createController<MipiDbi>,
};

} // namespace glcd
