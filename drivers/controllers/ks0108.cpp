// SPDX-License-Identifier: MIT
// Samsung KS0108 and Neotec NT7108: one chip for every 64 columns of the glass.
// A command carries its operand in its low bits, with dc low; data has dc high.

#include <array>
#include <bit>
#include <numeric>

#include "controllers/controller.h"
#include "controllers/interleaver.h"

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
constexpr uint8_t kOffFlag = 0x20;
constexpr uint8_t kResetFlag = 0x10;
constexpr unsigned kPages = 8;
constexpr unsigned kColumns = 64;
constexpr unsigned kPageHeight = 8;

// The times are from the WG12864B datasheet, section 9, except that other sheets for the chip ask
// for 200 ns of data set-up where it says 140.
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

// Busy lasts up to three clocks: 13 us for 64 lines at the datasheet's 64 frames a second.
// A lower glass may be scanned as 48 lines, by a clock that is slower in proportion.
Waits defaultWaits(Size glass)
{
	const Duration wait = glass.height > 48 ? 16us : 22us;
	return {.data = wait, .command = wait};
}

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
	Ks0108(const PanelConfig &config, const BusConfig &bus)
		: timing_(kTiming.widened(config.strobe)), waits_(config.waits),
		  chipCount_(bus.chipCount()), selectsOneChip_(!bus.selectCodes.empty()),
		  interleaver_(timing_)
	{
		// At worst, every byte has a command to itself.
		writes_.reserve(size_t{2} * kPages * (kColumns + 1) * chipCount_);
	}

	Costs costs() const override
	{
		const Duration command = timing_.writeTime(waits_.command);
		return {.addressing = Addressing::Paged,
		        .address = command,
		        .methods = {{.perCell = timing_.writeTime(waits_.data)}},
		        .scroll = command,
		        .ram = kPages * kColumns * chipCount_};
	}

	Pointers pointers() const override
	{
		Pointers pointers = kUnknownPointers;
		for (unsigned chip = 0; chip < chipCount_; chip++)
			if (pages_[chip] != kUnknown && columns_[chip] < kColumns)
				pointers[chip] = cellAt(pages_[chip], chip, columns_[chip]);
		return pointers;
	}

	void start(Batch &batch, bool /*wasReset*/) override { refresh(batch, {.on = false}); }

	void refresh(Batch &batch, const Refresh &refresh) override
	{
		pages_ = columns_ = kUnknownPointers;
		startLine_ = kUnknown;
		setPower(batch, refresh.on);
	}

	void update(Batch &batch, const Update &update) override
	{
		writes_.clear();
		if (startLine_ != update.view.start)
			command(writes_, allChips(), SetStartLine | update.view.start);
		startLine_ = update.view.start;

		// For each page and column, this has a bit for each chip that must be written.
		std::array<std::array<uint8_t, kColumns>, kPages> wanted{};
		unsigned firstPage = 0;
		for (const Patch &patch : update.patches) {
			const unsigned page = patch.start / kColumns / chipCount_;
			const unsigned chip = patch.start / kColumns % chipCount_;
			for (unsigned cell = 0; cell < patch.length; cell++)
				wanted.at(page).at(patch.start % kColumns + cell) |= 1 << chip;
			if (pages_[chip] == page)
				firstPage = page;
		}

		for (unsigned step = 0; step < kPages; step++) {
			const unsigned page = (firstPage + step) % kPages;
			writePage(update.ram, page, wanted[page]);
		}
		interleaver_.append(batch, writes_);
	}

	void setPower(Batch &batch, bool on) override
	{
		command(batch, allChips(), on ? DisplayOn : DisplayOff);
	}

	void check(Bus &bus, bool on) override
	{
		for (unsigned chip = 0; chip < chipCount_; chip++) {
			const uint8_t status = bus.readStatus(chip);
			if ((status & (kOffFlag | kResetFlag)) != (on ? 0 : kOffFlag))
				throw PanelFault(
					"the status of KS0108 number {} reads {:02X}h; check "
					"its power, its select and the wire for --pin-rw",
					chip + 1, status);
		}
	}

private:
	uint8_t allChips() const { return (1 << chipCount_) - 1; }

	unsigned cellAt(unsigned page, unsigned chip, unsigned column) const
	{
		return (page * chipCount_ + chip) * kColumns + column;
	}

	void write(Batch &batch, uint8_t chips, bool dc, uint8_t value, Duration wait) const
	{
		while (chips) {
			const uint8_t together = selectsOneChip_ ? chips & -chips : chips;
			batch.push_back({.value = value,
			                 .dc = dc,
			                 .chips = together,
			                 .readyMask = kBusyFlag,
			                 .wait = wait});
			chips &= ~together;
		}
	}

	void command(Batch &batch, uint8_t chips, uint8_t value) const
	{
		write(batch, chips, false, value, waits_.command);
	}

	// One command serves all of these chips whose register holds something else.
	void setRegister(unsigned chips, Opcode opcode, Pointers &registers, unsigned value)
	{
		uint8_t behind = 0;
		for (unsigned chip = 0; chip < chipCount_; chip++) {
			if (chips >> chip & 1 && registers[chip] != value) {
				registers[chip] = value;
				behind |= 1 << chip;
			}
		}
		if (behind)
			command(writes_, behind, opcode | value);
	}

	void writePage(std::span<const uint8_t> ram, unsigned page, std::span<const uint8_t> wanted)
	{
		setRegister(std::reduce(wanted.begin(), wanted.end(), 0U, std::bit_or()), SetPage,
		            pages_, page);
		for (unsigned column = 0; column < kColumns; column++) {
			setRegister(wanted[column], SetColumn, columns_, column);

			// Chips that get the same byte get it at once.
			for (unsigned left = wanted[column]; left;) {
				const uint8_t byte =
					ram[cellAt(page, std::countr_zero(left), column)];
				uint8_t chips = 0;
				for (unsigned chip = 0; chip < chipCount_; chip++) {
					if (left >> chip & 1 &&
					    ram[cellAt(page, chip, column)] == byte) {
						chips |= 1 << chip;
						columns_[chip]++;
					}
				}
				write(writes_, chips, true, byte, waits_.data);
				left &= ~chips;
			}
		}
	}

	BusTiming timing_;
	Waits waits_;
	unsigned chipCount_;
	bool selectsOneChip_;
	Interleaver interleaver_;
	Batch writes_; // of one update, before they are interleaved

	Pointers pages_ = kUnknownPointers;
	Pointers columns_ = kUnknownPointers; // 64 after the last: no datasheet says that it wraps
	unsigned startLine_ = kUnknown;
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
	.strobe = kMonoStrobe,
	.waits = defaultWaits,
	.maxSize = {kMaxChips * kColumns, 64},
	.maxRam = kMaxChips * 512,
	.columnsPerChip = kColumns,
	// The NT7108C datasheet, rev 0.12, asks for 0.7 VDD on page 15.
	.fiveVoltInputs = {wire::Reset, "NT7108", "3.5 V"},
	.layout = layout,
	.create = createController<Ks0108>,
};

} // namespace glcd
