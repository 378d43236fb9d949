// SPDX-License-Identifier: MIT
// Toshiba T6963C and its clones, graphics only, single scan.
// Operands go first, low byte first, with dc low; then the opcode with dc high.

#include "controllers/controller.h"

namespace glcd {

namespace {

enum Opcode : uint8_t {
	SetAddress = 0x24,
	TextHome = 0x40,
	TextStride = 0x41,
	GraphicHome = 0x42,
	GraphicStride = 0x43,
	ModeOr = 0x80,
	DisplayOff = 0x90,
	DisplayGraphics = 0x98,
	AutoWrite = 0xb0,
	AutoEnd = 0xb2,
	WriteAndIncrement = 0xc0,
};

// STA0 and STA1 mean nothing during an auto write, and STA3 nothing outside one.
constexpr uint8_t kReady = 0x03;
constexpr uint8_t kAutoWriteReady = 0x08;

// WG240128A and B datasheets, "Timing Characteristics". They set no limit on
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
	explicit T6963c(const PanelConfig &config)
		: waits_(config.waits), stride_(layout(config).cells.width)
	{
		const Duration dataTime = kTiming.writeTime(waits_.data);
		const Duration commandTime = kTiming.writeTime(waits_.command);
		const Duration address = 2 * dataTime + commandTime;

		burst_ = {.setup = address + 2 * commandTime, .perCell = dataTime};
		bytewise_ = {.setup = address, .perCell = dataTime + commandTime};
	}

	Costs costs() const override { return {.methods = {burst_, bytewise_}}; }

	void start(Batch &batch, bool wasReset) override
	{
		// A burst that was cut off leaves the chip deaf to every other command.
		if (!wasReset)
			command(batch, AutoEnd);

		command(batch, DisplayOff);
		setRegister(batch, TextHome, 0);
		setRegister(batch, TextStride, stride_);
		setRegister(batch, GraphicHome, 0);
		setRegister(batch, GraphicStride, stride_);
		command(batch, ModeOr);
	}

	void update(Batch &batch, const Frame &frame, std::span<const Patch> patches) override
	{
		for (const Patch &patch : patches) {
			const auto bytes = std::span(frame).subspan(patch.start, patch.length);

			setRegister(batch, SetAddress, patch.start);
			if (bytewise_.cost(patch.length) < burst_.cost(patch.length))
				writeBytewise(batch, bytes);
			else
				writeBurst(batch, bytes);
		}
	}

	void setPower(Batch &batch, bool on) override
	{
		command(batch, on ? DisplayGraphics : DisplayOff);
	}

private:
	void data(Batch &batch, uint8_t value, uint8_t ready = kReady) const
	{
		batch.push_back(
			{.value = value, .dc = false, .readyMask = ready, .wait = waits_.data});
	}

	void command(Batch &batch, Opcode opcode, uint8_t ready = kReady) const
	{
		batch.push_back(
			{.value = opcode, .dc = true, .readyMask = ready, .wait = waits_.command});
	}

	void setRegister(Batch &batch, Opcode opcode, uint16_t value) const
	{
		data(batch, value & 0xff);
		data(batch, value >> 8);
		command(batch, opcode);
	}

	void writeBytewise(Batch &batch, std::span<const uint8_t> bytes) const
	{
		for (const uint8_t byte : bytes) {
			data(batch, byte);
			command(batch, WriteAndIncrement);
		}
	}

	void writeBurst(Batch &batch, std::span<const uint8_t> bytes) const
	{
		command(batch, AutoWrite, kAutoWriteReady);
		for (const uint8_t byte : bytes)
			data(batch, byte, kAutoWriteReady);
		command(batch, AutoEnd);
	}

	Waits waits_;
	unsigned stride_;
	WriteMethod burst_{};
	WriteMethod bytewise_{};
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
	// A command can be held up for a scan line, which lasts 130 us.
	.waits = {.data = 10us, .command = 150us},
	// A taller glass is scanned in two halves, which we do not support.
	.maxSize = {640, 128},
	.maxRam = 65536,
	.columnsPerChip = 640,
	.minCellWidth = 6,
	.layout = layout,
	.create = createController<T6963c>,
};

} // namespace glcd
