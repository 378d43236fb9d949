// SPDX-License-Identifier: MIT
// Toshiba T6963C and its clones, in single scan.
// Operands go first, low byte first, with dc low; then the opcode with dc high.

#include <bit>

#include "controllers/controller.h"
#include "controllers/sentinel.h"

namespace glcd {

namespace {

enum Opcode : uint8_t {
	FontOffset = 0x22, // Winstar's datasheet also misprints it as 23h
	SetAddress = 0x24,
	TextHome = 0x40,
	TextStride = 0x41,
	GraphicHome = 0x42,
	GraphicStride = 0x43,
	ModeOr = 0x80,
	ModeXorWithRamFont = 0x89,
	DisplayOff = 0x90,
	DisplayGraphics = 0x98,
	DisplayBoth = 0x9c,
	AutoWrite = 0xb0,
	AutoEnd = 0xb2,
	WriteAndIncrement = 0xc0,
	ReadAndIncrement = 0xc1,
	ClearBit = 0xf0,
	SetBit = 0xf8,
};

// STA0 and STA1 mean nothing during an auto write, and STA3 nothing outside one.
constexpr uint8_t kReady = 0x03;
constexpr uint8_t kAutoWriteReady = 0x08;

// The times are from the WG240128A and B datasheets, "Timing Characteristics". They set no limit on
// the time between strobes; we keep it as long as the pulse.
constexpr BusTiming kTiming{
	.selectSetup = 100ns,
	.selectHold = 10ns,
	.cycle = 160ns,
	.pulse = 80ns,
	.recovery = 80ns,
	.dataSetup = 80ns,
	.dataHold = 40ns,
	.readPulse = 150ns,
	.readRecovery = 80ns,
};

// A command can be held up for a scan line, and a byte takes 32 clocks: 130 and 8.1 us on a glass
// of 128 lines. The oscillator is chosen to scan 60 frames a second, so it is slower on a lower
// glass. The chip scans whole pairs of text rows.
Waits defaultWaits(Size glass)
{
	const unsigned lines = roundUp(glass.height, 16);
	return {.data = 1us * divideUp(10 * 128, lines),
	        .command = 1us * divideUp(150 * 128, lines)};
}

FrameLayout layout(const PanelConfig &config)
{
	return {
		.packing = Packing::RowMsbLeft,
		.dots = config.size,
		.cell = {config.cellWidth, 1},
		.cells = {divideUp(config.size.width, config.cellWidth), config.size.height},
	};
}

class T6963c final : public Controller
{
public:
	T6963c(const PanelConfig &config, const BusConfig &bus)
		: waits_(config.waits), reusesPointer_(config.reusesPointer),
		  stride_(layout(config).cells.width), sentinel_(config, bus, layout(config))
	{
		const BusTiming timing = kTiming.widened(config.strobe);
		const Duration dataTime = timing.writeTime(waits_.data);
		const Duration commandTime = timing.writeTime(waits_.command);

		registerTime_ = 3 * dataTime + commandTime;
		burst_ = {.setup = 2 * commandTime, .perCell = dataTime};
		bytewise_ = {.perCell = dataTime + commandTime, .oneBitSaving = dataTime};
		textCosts_ = {.show = 3 * registerTime_ + 2 * commandTime, .hide = commandTime};
	}

	Costs costs() const override
	{
		return {.addressing = Addressing::Linear,
		        .address = registerTime_,
		        .methods = {burst_, bytewise_},
		        .scroll = registerTime_,
		        .ram = sentinel_.freeRam(),
		        .textPlane = textCosts_};
	}

	Pointers pointers() const override { return {pointer_, kUnknown, kUnknown}; }

	void start(Batch &batch, bool wasReset) override
	{
		text_.reset();
		if (!wasReset)
			command(batch, AutoEnd);
		setPower(batch, false);
		setRegister(batch, TextHome, 0);
		setRegister(batch, TextStride, stride_);
		setUpPlanes(batch);
		if (sentinel_.exists()) {
			setAddress(batch, sentinel_.address());
			writeBurst(batch, Sentinel::kBytes);
		}
	}

	// The text plane's registers mean nothing while it is hidden, and showing it sets them all.
	void refresh(Batch &batch, const Refresh &refresh) override
	{
		// A burst that was cut off leaves the chip deaf to every other command.
		command(batch, AutoEnd);
		text_ = refresh.view.text;
		setPower(batch, refresh.on);
		setUpPlanes(batch);
	}

	void update(Batch &batch, const Update &update) override
	{
		const size_t split = std::min(update.textSwitch, update.patches.size());
		writePatches(batch, update.ram, update.patches.first(split));
		switchText(batch, update.view.text);
		writePatches(batch, update.ram, update.patches.subspan(split));

		// The scroll goes last, so that rows are filled before they come into view.
		if (home_ != update.view.start)
			setRegister(batch, GraphicHome, update.view.start);
		home_ = update.view.start;
	}

	void setPower(Batch &batch, bool on) override
	{
		on_ = on;
		const Opcode planes = text_ ? DisplayBoth : DisplayGraphics;
		command(batch, on ? planes : DisplayOff);
	}

	// The status looks the same after a loss of power, and on a bus that floats high.
	void check(Bus &bus, bool /*on*/) override
	{
		if (sentinel_.exists())
			Sentinel::expect(readSentinel(bus), kT6963c);
	}

	std::optional<unsigned> findSmallerRam(Bus &bus) override
	{
		const auto write = [&](unsigned address, const Sentinel::Bytes &bytes) {
			checking_.clear();
			setAddress(checking_, address);
			writeBurst(checking_, bytes);
			bus.send(checking_);
		};
		return sentinel_.findSmallerRam(write, [&] { return readSentinel(bus); });
	}

private:
	Sentinel::Bytes readSentinel(Bus &bus)
	{
		checking_.clear();
		setAddress(checking_, sentinel_.address());
		bus.send(checking_);

		pointer_ = kUnknown;
		Sentinel::Bytes found{};
		for (uint8_t &byte : found)
			bus.query({.value = ReadAndIncrement, .dc = true, .readyMask = kReady},
			          {&byte, 1});
		return found;
	}

	void setUpPlanes(Batch &batch)
	{
		pointer_ = home_ = kUnknown;
		setRegister(batch, GraphicStride, stride_);
		if (text_)
			setUpText(batch, *text_);
		else
			command(batch, ModeOr);
	}

	void setUpText(Batch &batch, const TextPlane &text)
	{
		setRegister(batch, TextHome, text.grid);
		setRegister(batch, TextStride, stride_);
		setRegister(batch, FontOffset, text.font / TextPlane::kFontBytes);
		command(batch, ModeXorWithRamFont);
	}

	void switchText(Batch &batch, const std::optional<TextPlane> &text)
	{
		if (text_ == text)
			return;
		text_ = text;
		if (text)
			setUpText(batch, *text);
		if (on_)
			setPower(batch, true);
	}

	void data(Batch &batch, uint8_t value, uint8_t ready = kReady) const
	{
		batch.push_back(
			{.value = value, .dc = false, .readyMask = ready, .wait = waits_.data});
	}

	void command(Batch &batch, uint8_t opcode, uint8_t ready = kReady) const
	{
		batch.push_back(
			{.value = opcode, .dc = true, .readyMask = ready, .wait = waits_.command});
	}

	void setRegister(Batch &batch, Opcode opcode, uint16_t value) const
	{
		data(batch, value & 0xff);
		data(batch, value >> 8);
		command(batch, opcode);

		// All of these opcodes are below 80h. By note 4 of the datasheets, the chip may
		// miss the byte after one unless its status is read. So it gets a spare byte, which
		// does no harm if it arrives: only a command's last operands count. A bus that
		// polls gets it too, since the PRU cannot read even where the wiring allows that.
		data(batch, 0);
	}

	void setAddress(Batch &batch, unsigned address)
	{
		if (pointer_ != address)
			setRegister(batch, SetAddress, address);
		pointer_ = address;
	}

	void writePatches(Batch &batch, std::span<const uint8_t> ram,
	                  std::span<const Patch> patches)
	{
		for (const Patch &patch : patches) {
			const auto bytes = ram.subspan(patch.start, patch.length);

			setAddress(batch, patch.start);
			if (bytewise_.cost(patch) < burst_.cost(patch))
				writeBytewise(batch, bytes, patch.lastBit);
			else
				writeBurst(batch, bytes);
			if (!reusesPointer_)
				pointer_ = kUnknown;
		}
	}

	// A bit's command needs no operand, but leaves the pointer where it is.
	void writeBytewise(Batch &batch, std::span<const uint8_t> bytes, uint8_t lastBit)
	{
		for (const uint8_t byte : bytes.first(bytes.size() - (lastBit ? 1 : 0))) {
			data(batch, byte);
			command(batch, WriteAndIncrement);
			pointer_++;
		}
		if (lastBit)
			command(batch, (bytes.back() & lastBit ? SetBit : ClearBit) |
			                       std::countr_zero(lastBit));
	}

	void writeBurst(Batch &batch, std::span<const uint8_t> bytes)
	{
		pointer_ += bytes.size();
		command(batch, AutoWrite, kAutoWriteReady);
		for (const uint8_t byte : bytes)
			data(batch, byte, kAutoWriteReady);
		command(batch, AutoEnd);
	}

	Waits waits_;
	bool reusesPointer_;
	unsigned stride_;
	Sentinel sentinel_;
	Duration registerTime_{};
	WriteMethod burst_;
	WriteMethod bytewise_;
	TextPlaneCosts textCosts_{};

	bool on_ = false;
	std::optional<TextPlane> text_;
	unsigned pointer_ = kUnknown;
	unsigned home_ = kUnknown;
	Batch checking_;
};

} // namespace

constexpr ControllerType kT6963c{
	.name = "T6963C",
	.protocol{
		.family = BusFamily::Intel8080,
		.timing = kTiming,
		// The datasheets give no reset times; these are known to work in u8g2.
		.resetPulse = 1ms,
		.resetRecovery = 200ms,
		.statusDc = true,
		.readyLevel = true,
	},
	.strobe = kMonoStrobe,
	.waits = defaultWaits,
	// A taller glass is scanned in two halves, which we do not support.
	.maxSize = {640, 128},
	.maxRam = 65536,
	.columnsPerChip = 640,
	.minCellWidth = 6,
	// RAiO's datasheet v1.8 asks for 0.8 VDD in table 8-2. Toshiba's chip is content with VDD -
        // 2.2 V.
	.fiveVoltInputs = {wire::Data | wire::Control, "RA6963", "4.0 V"},
	.layout = layout,
	.create = createController<T6963c>,
};

} // namespace glcd
