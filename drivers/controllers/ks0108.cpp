// SPDX-License-Identifier: MIT
// Samsung KS0108 and Neotec NT7108: one chip for every 64 columns of the glass.
// A command carries its operand in its low bits, with dc low; data has dc high.

#include <array>
#include <utility>

#include "controllers/controller.h"

namespace glcd {

namespace {

enum Opcode : uint8_t {
	DisplayOff = 0x3e,
	DisplayOn = 0x3f,
	SetColumn = 0x40,
	SetPage = 0xb8,
	SetStartLine = 0xc0,
};

constexpr uint8_t kBusyFlag = 0x80;
constexpr unsigned kColumns = 64;
constexpr unsigned kPageHeight = 8;
constexpr unsigned kMaxChips = 3;

// WG12864B datasheet, section 9, except that other sheets for the chip ask for
// 200 ns of data set-up where it says 140.
constexpr BusTiming kTiming{
	.selectSetup = 140ns,
	.selectHold = 10ns,
	.cycle = 1000ns,
	.pulse = 450ns,
	.recovery = 450ns,
	.dataSetup = 200ns,
	.dataHold = 10ns,
	.readPulse = 500ns,
	.readRecovery = 500ns,
};

FrameLayout layout(const PanelConfig &config)
{
	return {
		.packing = Packing::ColumnLsbTop,
		.dots = config.size,
		.cell = {1, kPageHeight},
		.cells = {roundUp(config.size.width, kColumns),
	                  divideUp(config.size.height, kPageHeight)},
	};
}

class Ks0108 final : public Controller
{
public:
	explicit Ks0108(const PanelConfig &config)
		: waits_(config.waits), chipCount_(divideUp(config.size.width, kColumns))
	{}

	Costs costs() const override
	{
		// A page is set once however its changes are grouped, so only the column counts.
		return {
			.methods = {{.setup = kTiming.writeTime(waits_.command),
		                     .perCell = kTiming.writeTime(waits_.data)}},
			.segment = kColumns,
		};
	}

	void start(Batch &batch, bool /*wasReset*/) override
	{
		pages_.fill(kUnknownPage);
		command(batch, allChips(), DisplayOff);
		command(batch, allChips(), SetStartLine);
	}

	void update(Batch &batch, const Frame &frame, std::span<const Patch> patches) override
	{
		for (const Patch &patch : patches) {
			const unsigned page = patch.start / kColumns / chipCount_;
			const unsigned chip = patch.start / kColumns % chipCount_;
			const uint8_t select = 1 << chip;

			if (std::exchange(pages_.at(chip), page) != page)
				command(batch, select, SetPage | page);
			command(batch, select, SetColumn | patch.start % kColumns);

			for (const uint8_t byte :
			     std::span(frame).subspan(patch.start, patch.length))
				write(batch, select, true, byte, waits_.data);
		}
	}

	void setPower(Batch &batch, bool on) override
	{
		command(batch, allChips(), on ? DisplayOn : DisplayOff);
	}

private:
	static constexpr unsigned kUnknownPage = ~0U;

	uint8_t allChips() const { return (1 << chipCount_) - 1; }

	static void write(Batch &batch, uint8_t chips, bool dc, uint8_t value, Duration wait)
	{
		batch.push_back({.value = value,
		                 .dc = dc,
		                 .chips = chips,
		                 .readyMask = kBusyFlag,
		                 .wait = wait});
	}

	void command(Batch &batch, uint8_t chips, uint8_t value) const
	{
		write(batch, chips, false, value, waits_.command);
	}

	Waits waits_;
	unsigned chipCount_;
	std::array<unsigned, kMaxChips> pages_{};
};

} // namespace

constexpr ControllerType kKs0108{
	.name = "KS0108",
	.protocol{
		.family = BusFamily::Motorola6800,
		.timing = kTiming,
		// The chip asks for 1 us, but modules are slower; openGLCD uses these.
		.resetPulse = 2ms,
		.resetRecovery = 50ms,
		.statusDc = false,
		.readyLevel = false,
	},
	// Busy lasts up to three clocks: 13 us at the datasheet's frame rate of 64 Hz.
	.waits = {.data = 16us, .command = 16us},
	.maxSize = {kMaxChips * kColumns, 64},
	.maxRam = kMaxChips * 512,
	.columnsPerChip = kColumns,
	.layout = layout,
	.create = createController<Ks0108>,
};

} // namespace glcd
