// SPDX-License-Identifier: MIT
// Sanyo LC7981 and Hitachi HD61830, in graphic mode.
// A register's number goes out with dc high, then any number of values with dc
// low. The WG16080A datasheet's pin table has these levels the wrong way round.

#include "controllers/controller.h"

namespace glcd {

namespace {

enum Register : uint8_t {
	Mode = 0x00,
	Pitch = 0x01,
	BytesPerRow = 0x02,
	Duty = 0x03,
	StartLow = 0x08,
	StartHigh = 0x09,
	AddressLow = 0x0a,
	AddressHigh = 0x0b,
	WriteData = 0x0c, // the datasheet's prose says 0Dh, which reads
};

constexpr uint8_t kModeGraphic = 0x02;
constexpr uint8_t kModeMaster = 0x10;
constexpr uint8_t kModeOn = 0x20;
constexpr uint8_t kBusyFlag = 0x80;
constexpr unsigned kDotsPerByte = 8;

// WG16080A datasheet, section 10. It omits the times for E, which are the HD61830's.
constexpr BusTiming kTiming{
	.selectSetup = 90ns,
	.selectHold = 10ns,
	.cycle = 1000ns,
	.pulse = 450ns,
	.recovery = 450ns,
	.dataSetup = 220ns,
	.dataHold = 20ns,
	.readPulse = 500ns,
	.readRecovery = 500ns,
};

FrameLayout layout(const PanelConfig &config)
{
	return {
		.packing = Packing::RowLsbLeft,
		.dots = config.size,
		.cell = {kDotsPerByte, 1},
		// The chip takes only an even number of bytes in a row.
		.cells = {roundUp(divideUp(config.size.width, kDotsPerByte), 2),
	                  config.size.height},
	};
}

class Lc7981 final : public Controller
{
public:
	explicit Lc7981(const PanelConfig &config)
		: waits_(config.waits), cells_(layout(config).cells)
	{}

	Costs costs() const override
	{
		const Duration setup =
			3 * kTiming.writeTime(0ns) + 2 * kTiming.writeTime(waits_.command);
		return {.methods = {{.setup = setup, .perCell = kTiming.writeTime(waits_.data)}}};
	}

	void start(Batch &batch, bool /*wasReset*/) override
	{
		setRegister(batch, Mode, kModeMaster | kModeGraphic);
		setRegister(batch, Pitch, kDotsPerByte - 1);
		setRegister(batch, BytesPerRow, cells_.width - 1);
		setRegister(batch, Duty, cells_.height - 1);
		setRegister(batch, StartLow, 0);
		setRegister(batch, StartHigh, 0);
	}

	void update(Batch &batch, const Frame &frame, std::span<const Patch> patches) override
	{
		for (const Patch &patch : patches) {
			// Setting the low byte can carry into the high one, so both always go.
			setRegister(batch, AddressLow, patch.start & 0xff);
			setRegister(batch, AddressHigh, patch.start >> 8);

			selectRegister(batch, WriteData);
			for (const uint8_t byte :
			     std::span(frame).subspan(patch.start, patch.length))
				writeValue(batch, byte, waits_.data);
		}
	}

	void setPower(Batch &batch, bool on) override
	{
		setRegister(batch, Mode, (on ? kModeOn : 0) | kModeMaster | kModeGraphic);
	}

private:
	// This never makes the chip busy.
	static void selectRegister(Batch &batch, Register number)
	{
		batch.push_back({.value = number, .dc = true});
	}

	static void writeValue(Batch &batch, uint8_t value, Duration wait)
	{
		batch.push_back(
			{.value = value, .dc = false, .readyMask = kBusyFlag, .wait = wait});
	}

	void setRegister(Batch &batch, Register number, uint8_t value) const
	{
		selectRegister(batch, number);
		writeValue(batch, value, waits_.command);
	}

	Waits waits_;
	Size cells_;
};

} // namespace

constexpr ControllerType kLc7981{
	.name = "LC7981",
	.protocol{
		.family = BusFamily::Motorola6800,
		.timing = kTiming,
		// The datasheet gives no reset times; these are known to work in u8g2.
		.resetPulse = 1ms,
		.resetRecovery = 60ms,
		.statusDc = true,
		.readyLevel = false,
	},
	// Busy lasts about ten dot clocks: 13 us at 160x80, and less on a larger glass.
	.waits = {.data = 16us, .command = 16us},
	.maxSize = {1024, 256},
	.maxRam = 65536,
	.columnsPerChip = 1024,
	.layout = layout,
	.create = createController<Lc7981>,
};

} // namespace glcd
