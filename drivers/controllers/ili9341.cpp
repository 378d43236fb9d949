// SPDX-License-Identifier: MIT
// Ilitek ILI9341 on an 8080-I bus of 8 or 16 bits, with RGB565 pixels.
// An opcode goes out with dc low, then its operands with dc high, a byte a write.

#include <array>
#include <optional>

#include "base/error.h"
#include "controllers/controller.h"

namespace glcd {

namespace {

enum Opcode : uint8_t {
	NoOperation = 0x00,
	SoftwareReset = 0x01,
	ReadPowerMode = 0x0a,
	SleepOut = 0x11,
	InversionOn = 0x21,
	GammaCurve = 0x26,
	DisplayOff = 0x28,
	DisplayOn = 0x29,
	SetColumns = 0x2a,
	SetRows = 0x2b,
	WriteMemory = 0x2c,
	MemoryAccess = 0x36,
	PixelFormat = 0x3a,
	FrameRate = 0xb1,
	DisplayFunction = 0xb6,
	Power1 = 0xc0,
	Power2 = 0xc1,
	Vcom1 = 0xc5,
	Vcom2 = 0xc7,
	PowerA = 0xcb,
	PowerB = 0xcf,
	PositiveGamma = 0xe0,
	NegativeGamma = 0xe1,
	DriverTimingA = 0xe8,
	DriverTimingB = 0xea,
	PowerOnSequence = 0xed,
	ThreeGamma = 0xf2,
	PumpRatio = 0xf7,
};

constexpr uint8_t kMirrorColumns = 0x40; // upright, in portrait
constexpr uint8_t kBgr = 0x08;
constexpr uint8_t kRgb565 = 0x55;

// Awake, normal mode and display on. Idle and partial mode must be off, which
// also tells the reply from a bus that floats high.
constexpr uint8_t kPowerModeMask = 0x7c;
constexpr uint8_t kRunning = 0x1c;

// WF28E datasheet, section 7.1.
constexpr BusTiming kTiming{
	.selectSetup = 45ns,
	.selectHold = 10ns,
	.cycle = 66ns,
	.pulse = 15ns,
	.recovery = 15ns,
	.dataSetup = 10ns,
	.dataHold = 10ns,
	.readPulse = 70ns,
	.readRecovery = 90ns,
};

// Allows for a chip that reports the display on only with its next scan of the glass.
constexpr Duration kVerifyInterval = 10ms;
constexpr unsigned kVerifyAttempts = 10;

FrameLayout layout(const PanelConfig &config)
{
	return {.packing = Packing::Rgb565,
	        .dots = config.size,
	        .cell = {1, 1},
	        .cells = config.size};
}

void command(Batch &batch, Opcode opcode, std::initializer_list<uint8_t> operands = {})
{
	batch.push_back({.value = opcode, .dc = false});
	for (const uint8_t operand : operands)
		batch.push_back({.value = operand, .dc = true});
}

void slowCommand(Batch &batch, Opcode opcode, Duration wait)
{
	batch.push_back({.value = opcode, .dc = false, .wait = wait});
}

// Winstar publishes no values. These are the ones in common use for 2.8" glass,
// and are reported to work on the WF28E.
void setUpAnalog(Batch &batch)
{
	command(batch, PowerB, {0x00, 0xc1, 0x30});
	command(batch, PowerOnSequence, {0x64, 0x03, 0x12, 0x81});
	command(batch, DriverTimingA, {0x85, 0x00, 0x78});
	command(batch, PowerA, {0x39, 0x2c, 0x00, 0x34, 0x02});
	command(batch, PumpRatio, {0x20});
	command(batch, DriverTimingB, {0x00, 0x00});

	command(batch, Power1, {0x23});
	command(batch, Power2, {0x10});
	command(batch, Vcom1, {0x3e, 0x28});
	command(batch, Vcom2, {0x86});

	command(batch, FrameRate, {0x00, 0x18});
	command(batch, DisplayFunction, {0x08, 0x82, 0x27});

	command(batch, ThreeGamma, {0x00});
	command(batch, GammaCurve, {0x01});
	command(batch, PositiveGamma,
	        {0x0f, 0x31, 0x2b, 0x0c, 0x0e, 0x08, 0x4e, 0xf1, 0x37, 0x07, 0x10, 0x03, 0x0e, 0x09,
	         0x00});
	command(batch, NegativeGamma,
	        {0x00, 0x0e, 0x14, 0x03, 0x11, 0x07, 0x31, 0xc1, 0x48, 0x08, 0x0f, 0x0c, 0x31, 0x36,
	         0x0f});
}

// One axis of the write window, which the chip keeps until it is set again.
class WindowAxis
{
public:
	explicit WindowAxis(Opcode opcode) : opcode_(opcode) {}

	void forget() { range_.reset(); }

	void set(Batch &batch, unsigned first, unsigned last)
	{
		if (range_ == std::pair(first, last))
			return;
		range_ = {first, last};
		command(batch, opcode_,
		        {uint8_t(first >> 8), uint8_t(first), uint8_t(last >> 8), uint8_t(last)});
	}

private:
	Opcode opcode_;
	std::optional<std::pair<unsigned, unsigned>> range_;
};

class Ili9341 final : public Controller
{
public:
	explicit Ili9341(const PanelConfig &config) : config_(config) {}

	Costs costs() const override
	{
		// Two axes of five writes each, and WriteMemory.
		const Duration write = kTiming.writeTime(0ns);
		return {
			.methods = {{.setup = 11 * write,
		                     .perCell = 16 / config_.busWidth * write}},
			.rectangles = true,
		};
	}

	void start(Batch &batch, bool /*wasReset*/) override
	{
		columns_.forget();
		rows_.forget();

		slowCommand(batch, SoftwareReset, 150ms);
		command(batch, DisplayOff);
		setUpAnalog(batch);
		command(batch, MemoryAccess, {uint8_t(kMirrorColumns | (config_.bgr ? kBgr : 0))});
		command(batch, PixelFormat, {kRgb565});
		if (config_.inversion)
			command(batch, InversionOn);
		slowCommand(batch, SleepOut, 120ms);
	}

	void update(Batch &batch, const Frame &frame, std::span<const Patch> patches) override
	{
		const Size size = config_.size;
		for (const Patch &patch : patches) {
			// The next command ends the write, so a window need not be filled.
			// Leaving it open at the bottom lets more patches share it.
			const unsigned left = patch.start % size.width;
			columns_.set(batch, left, left + patch.length - 1);
			rows_.set(batch, patch.start / size.width, size.height - 1);

			command(batch, WriteMemory);
			for (unsigned row = 0; row < patch.rows; row++)
				writePixels(batch, frame, patch.start + row * size.width,
				            patch.length);
		}
	}

	void setPower(Batch &batch, bool on) override
	{
		command(batch, on ? DisplayOn : DisplayOff);
	}

	void verify(Bus &bus) override
	{
		std::array<uint8_t, 2> reply{}; // a dummy byte comes first
		const Batch pause{{.value = NoOperation, .dc = false, .wait = kVerifyInterval}};

		for (unsigned attempt = 0; attempt < kVerifyAttempts; attempt++) {
			if (!bus.query({.value = ReadPowerMode, .dc = false}, reply) ||
			    (reply[1] & kPowerModeMask) == kRunning)
				return;
			bus.send(pause);
		}
		throw RuntimeError("the ILI9341 did not start: its power mode reads {:02X}h; "
		                   "check its power, IM0 and the wire for --pin-rd",
		                   reply[1]);
	}

private:
	void writePixels(Batch &batch, const Frame &frame, unsigned start, unsigned count) const
	{
		for (unsigned index = start; index < start + count; index++) {
			const uint16_t pixel = colorCell(frame, index);
			if (config_.busWidth == 16) {
				batch.push_back({.value = pixel, .dc = true});
			} else {
				batch.push_back({.value = uint8_t(pixel >> 8), .dc = true});
				batch.push_back({.value = uint8_t(pixel), .dc = true});
			}
		}
	}

	PanelConfig config_;
	WindowAxis columns_{SetColumns};
	WindowAxis rows_{SetRows};
};

} // namespace

constexpr ControllerType kIli9341{
	.name = "ILI9341",
	.protocol{
		.family = BusFamily::Intel8080,
		.timing = kTiming,
		// WF28E datasheet, section 7.3: 120 ms must also pass between any reset and
                // SleepOut.
		.resetPulse = 10ms,
		.resetRecovery = 120ms,
	},
	// It has no busy flag, and takes writes as fast as the bus timing allows.
	.waits = {},
	.maxSize = {240, 320},
	.maxRam = 240 * 320 * 18 / 8,
	.columnsPerChip = 240,
	.maxBusWidth = 16,
	.layout = layout,
	.create = createController<Ili9341>,
};

} // namespace glcd
