// SPDX-License-Identifier: MIT
// Sanyo LC7981 and Hitachi HD61830, in graphic mode.
// A register's number goes out with dc high, then any number of values with dc
// low. The WG16080A datasheet's pin table has these levels the wrong way round.

#include "controllers/controller.h"
#include "controllers/sentinel.h"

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
	ReadData = 0x0d,
};

constexpr uint8_t kModeGraphic = 0x02;
constexpr uint8_t kModeMaster = 0x10;
constexpr uint8_t kModeOn = 0x20;
constexpr uint8_t kBusyFlag = 0x80;
constexpr unsigned kDotsPerByte = 8;

// The times are from the WG16080A datasheet, section 10. It omits the times for E, which are the
// HD61830's.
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

// Busy lasts about ten dot clocks, and the clock is chosen to scan 60 frames a second: 13 us at
// 160x80. No datasheet confirms that, so we wait the 30 us of a driver that runs on that glass.
Waits defaultWaits(Size glass)
{
	const Duration wait = 1us * std::clamp(divideUp(30 * 160 * 80, glass.area()), 16U, 230U);
	return {.data = wait, .command = wait};
}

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

std::string doubt(const PanelConfig &config)
{
	return config.size.height <= 128
	               ? ""
	               : "an HD61830 scans at most 128 lines at a time, so only an LC7981 "
	                 "can show this --size; check the chip's marking";
}

class Lc7981 final : public Controller
{
public:
	Lc7981(const PanelConfig &config, const BusConfig &bus)
		: timing_(kTiming.widened(config.strobe)), waits_(config.waits),
		  cells_(layout(config).cells), sentinel_(config, bus, layout(config))
	{}

	// The commands that set or clear one bit are not used, since they take longer than a byte.
	Costs costs() const override
	{
		const Duration select = timing_.writeTime(0ns);
		const Duration value = timing_.writeTime(waits_.command);
		return {.addressing = Addressing::Linear,
		        .address = 3 * select + 2 * value,
		        .methods = {{.perCell = timing_.writeTime(waits_.data)}},
		        .scroll = 2 * select + 2 * value,
		        .ram = sentinel_.freeRam()};
	}

	Pointers pointers() const override { return {pointer_, kUnknown, kUnknown}; }

	void start(Batch &batch, bool /*wasReset*/) override
	{
		refresh(batch, {.on = false});
		if (sentinel_.exists())
			writeBytes(batch, sentinel_.address(), Sentinel::kBytes);
	}

	void refresh(Batch &batch, const Refresh &refresh) override
	{
		pointer_ = start_ = selected_ = kUnknown;
		setPower(batch, refresh.on);
		setRegister(batch, Pitch, kDotsPerByte - 1);
		setRegister(batch, BytesPerRow, cells_.width - 1);
		setRegister(batch, Duty, cells_.height - 1);
	}

	void update(Batch &batch, const Update &update) override
	{
		for (const Patch &patch : update.patches)
			writeBytes(batch, patch.start,
			           update.ram.subspan(patch.start, patch.length));

		// The scroll goes last, so that rows are filled before they come into view.
		if (start_ != update.view.start) {
			start_ = update.view.start;
			setRegister(batch, StartLow, start_ & 0xff);
			setRegister(batch, StartHigh, start_ >> 8);
		}
	}

	void setPower(Batch &batch, bool on) override
	{
		setRegister(batch, Mode, (on ? kModeOn : 0) | kModeMaster | kModeGraphic);
	}

	// The busy flag looks the same after a loss of power, and on a bus that floats low.
	void check(Bus &bus, bool /*on*/) override
	{
		if (sentinel_.exists())
			Sentinel::expect(readSentinel(bus), kLc7981);
	}

	std::optional<unsigned> findSmallerRam(Bus &bus) override
	{
		const auto write = [&](unsigned address, const Sentinel::Bytes &bytes) {
			checking_.clear();
			writeBytes(checking_, address, bytes);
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

		pointer_ = selected_ = kUnknown;
		std::array<uint8_t, 3> reply{}; // a dummy byte comes first
		bus.query({.value = ReadData, .dc = true, .readyMask = kBusyFlag}, reply);
		return {reply[1], reply[2]};
	}

	// Choosing a register never makes the chip busy, so it needs no wait.
	void selectRegister(Batch &batch, Register number)
	{
		if (selected_ != number)
			batch.push_back({.value = number, .dc = true});
		selected_ = number;
	}

	static void writeValue(Batch &batch, uint8_t value, Duration wait)
	{
		batch.push_back(
			{.value = value, .dc = false, .readyMask = kBusyFlag, .wait = wait});
	}

	void setRegister(Batch &batch, Register number, uint8_t value)
	{
		selectRegister(batch, number);
		writeValue(batch, value, waits_.command);
	}

	void setAddress(Batch &batch, unsigned address)
	{
		if (pointer_ == address)
			return;
		pointer_ = address;

		// Setting the low byte can carry into the high one, so both always go.
		setRegister(batch, AddressLow, address & 0xff);
		setRegister(batch, AddressHigh, address >> 8);
	}

	void writeBytes(Batch &batch, unsigned address, std::span<const uint8_t> bytes)
	{
		setAddress(batch, address);
		selectRegister(batch, WriteData);
		for (const uint8_t byte : bytes)
			writeValue(batch, byte, waits_.data);
		pointer_ += bytes.size();
	}

	BusTiming timing_;
	Waits waits_;
	Size cells_;
	Sentinel sentinel_;

	unsigned selected_ = kUnknown;
	unsigned pointer_ = kUnknown;
	unsigned start_ = kUnknown;
	Batch checking_;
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
	.strobe = kMonoStrobe,
	.waits = defaultWaits,
	.maxSize = {1024, 256},
	.maxRam = 65536,
	.columnsPerChip = 1024,
	.layout = layout,
	.create = createController<Lc7981>,
	.doubt = doubt,
};

} // namespace glcd
