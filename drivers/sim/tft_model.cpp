// SPDX-License-Identifier: MIT
// A TFT controller's RAM, addressing and power states. Analog settings are kept, but not drawn.

#include <array>
#include <optional>

#include <fmt/core.h>

#include "sim/model.h"
#include "sim/tft_registers.h"

namespace glcd::sim {

namespace {

using namespace tft;

// The times are from the WF28E datasheet, section 7.3.
constexpr Duration kDeafTime = 5ms;
constexpr Duration kSettlingTime = 120ms; // from a reset or a change of sleep mode to the next

constexpr Duration kScanTime = Duration(1s) / 70;

class TftModel final : public ChipModel
{
public:
	TftModel(const TftChip &chip, const PanelSpec &spec, Violations &violations)
		: ChipModel(spec, violations), spec_(spec), chip_(chip),
		  native_(chip_.upright & Exchange ? Size{chip_.ram.height, chip_.ram.width}
	                                           : chip_.ram),
		  ram_(undefinedRam<Color>(chip_.ram.area())), registers_(registersAfterReset())
	{}

	void reset(Duration now) override
	{
		registers_ = registersAfterReset();
		command_ = 0;
		count_ = 0;
		changedAt_ = now;
		busyUntil(now + kDeafTime);
	}

	void write(Duration now, bool dc, uint16_t value) override
	{
		if (now >= (scan_ + 1) * kScanTime) {
			scan_ = now / kScanTime;
			scanned_ = registers_.scroll;
		}

		if (!dc)
			begin(now, value & 0xff);
		else if (isWritingPixels())
			takePixelData(now, value);
		else
			takeOperand(now, value & 0xff);
	}

	uint16_t read(Duration now, bool dc) override
	{
		const unsigned index = count_++;
		std::optional<uint16_t> reply;
		if (dc && !isBusy(now) && index > 0) // a dummy comes first
			reply = chip_.readsRam && (command_ == 0x2e || command_ == 0x3e)
			                ? readPixels(index - 1)
			                : readRegister(index - 1);
		if (!dc || (!reply && index > 0))
			report(now, fmt::format("a read that command {:02X}h does not answer",
			                        command_));
		return reply ? *reply : undefined();
	}

	void draw(Duration now, Image &glass) const override
	{
		// Undriven, this glass lets the backlight through.
		const bool showing = registers_.awake && registers_.displayOn;
		if (!showing || registers_.allPixels) {
			std::ranges::fill(glass.pixels, showing ? *registers_.allPixels : kWhite);
			return;
		}

		const Scroll &scroll = now / kScanTime > scan_ ? registers_.scroll : scanned_;
		const Color flip = registers_.inverted != spec_.inversion ? kWhite : kBlack;
		const unsigned left = std::min(spec_.offset.x, chip_.ram.width - glass.size.width);
		const unsigned top = std::min(spec_.offset.y, chip_.ram.height - glass.size.height);
		for (unsigned y = 0; y < glass.size.height; y++) {
			const Color *line =
				&ram_[size_t{scroll.lineAt(top + y)} * chip_.ram.width + left];
			for (unsigned x = 0; x < glass.size.width; x++) {
				const Color color = registers_.idle
				                            ? (line[x] >> 7 & 0x010101) * 0xff
				                            : line[x];
				glass.at(x, y) = (color ^ flip) & kWhite;
			}
		}
	}

	std::string settings() const override
	{
		return fmt::format("{}{}{}{}", registers_.awake ? "" : "asleep ",
		                   registers_.partial ? "partial " : "",
		                   registers_.tearing ? "tearing " : "",
		                   registers_.settings.describe());
	}

private:
	Registers registersAfterReset() const
	{
		return {.columns = {0, native_.width - 1}, .rows = {0, native_.height - 1}};
	}

	bool isWritingPixels() const { return command_ == 0x2c || command_ == 0x3c; }

	std::optional<uint16_t> readRegister(unsigned index)
	{
		const uint16_t upperLines = undefined() & 0xff00;
		if (chip_.identity && command_ == 0xd3 && index < 3)
			return upperLines | (chip_.identity >> 8 * (2 - index) & 0xff);
		if (command_ == 0x0a && index == 0)
			return upperLines | (registers_.partial ? 0x20 : 0x08) |
			       (registers_.idle ? 0x40 : 0) | (registers_.awake ? 0x90 : 0) |
			       (registers_.displayOn ? 0x04 : 0);
		if (command_ == 0x0b && index == 0)
			return upperLines | (registers_.memoryAccess & 0xfc);
		if (command_ == 0x0c && index == 0)
			return upperLines | (registers_.pixelFormat & 0x77);
		return std::nullopt;
	}

	// Pixels come back as three bytes with six bits each, whatever the pixel format.
	std::optional<uint16_t> readPixels(unsigned index)
	{
		const unsigned bytesAtOnce = spec_.bus.width / 8;
		uint16_t value = 0;
		for (unsigned byte = index * bytesAtOnce; byte < (index + 1) * bytesAtOnce;
		     byte++) {
			if (byte % 3 == 0)
				fetched_ = inGlassOrder(nextCell());
			value = value << 8 | (fetched_ >> 8 * (2 - byte % 3) & 0xfc) |
			        (undefined() & 3);
		}
		return value;
	}

	// This counts the operand bytes of a command that takes 16-bit numbers, and is 0 for
	// others.
	unsigned wideBytes() const
	{
		switch (command_) {
		case 0x2a:
		case 0x2b:
			return 4;
		case 0x33:
			return chip_.scrolls ? 6 : 0;
		case 0x37:
			return chip_.scrolls ? 2 : 0;
		default:
			return 0;
		}
	}

	unsigned wide(size_t index) const
	{
		return bytes_[2 * index] * 256U + bytes_[2 * index + 1];
	}

	void begin(Duration now, uint8_t opcode)
	{
		if (count_ < wideBytes())
			report(now, fmt::format("command {:02X}h was cut short", command_));
		if (isWritingPixels() && count_ > 0)
			report(now, "a write of pixels that ends within a pixel or a pair");
		command_ = opcode;
		count_ = 0;

		switch (opcode) {
		case 0x01:
			reset(now);
			break;
		case 0x10:
		case 0x11:
			setAwake(now, opcode == 0x11);
			break;
		case 0x20:
		case 0x21:
			registers_.inverted = opcode == 0x21;
			break;
		case 0x22:
		case 0x23:
			registers_.allPixels = opcode == 0x23 ? kWhite : kBlack;
			break;
		case 0x28:
		case 0x29:
			registers_.displayOn = opcode == 0x29;
			break;
		case 0x2c:
		case 0x2e:
			column_ = registers_.columns.first;
			row_ = registers_.rows.first;
			break;
		case 0x12:
		case 0x13:
			registers_.partial = opcode == 0x12;
			registers_.scroll.on = false;
			registers_.allPixels.reset();
			break;
		case 0x38:
		case 0x39:
			registers_.idle = opcode == 0x39;
			break;
		case 0x34:
		case 0x35:
			registers_.tearing = opcode == 0x35;
			break;
		default:
			break;
		}
	}

	void setAwake(Duration now, bool awake)
	{
		busyUntil(now + kDeafTime);
		if (awake != registers_.awake) {
			if (changedAt_ && now - *changedAt_ < kSettlingTime)
				return report(now,
				              "a change of sleep mode within 120 ms of a reset or "
				              "of the last one");
			changedAt_ = now;
			registers_.awake = awake;
		}
		if (awake)
			registers_.settings.loadFactoryValues();
	}

	void takeOperand(Duration now, uint8_t value)
	{
		if (count_ < bytes_.size())
			bytes_[count_] = value;
		count_++;

		if (chip_.hasIlitekRegisters)
			takeIlitekOperand(value);
		else
			registers_.settings.writeToAnyChip(command_, count_ - 1, value);

		if (command_ == 0x36 && count_ == 1)
			registers_.memoryAccess = value;
		else if (command_ == 0x3a && count_ == 1)
			registers_.pixelFormat = value;
		else if ((command_ == 0x2a || command_ == 0x2b) && count_ == 4)
			setWindow(now);
		else if (command_ == 0x33 && count_ == wideBytes())
			setScrollArea(now);
		else if (command_ == 0x37 && count_ == wideBytes())
			setScrollStart(now);
	}

	void takeIlitekOperand(uint8_t value)
	{
		registers_.settings.writeToIli9341(command_, count_ - 1, value);
		if (command_ == 0x2d)
			colorTable_.write(count_ - 1, value);
		else if (command_ == 0xf6 && count_ == 1)
			registers_.accessFlips = value & (MirrorY | MirrorX | Exchange | Bgr);
		else if (command_ == 0xf6 && count_ == 2)
			setPixelOptions(value);
	}

	void setPixelOptions(uint8_t value)
	{
		registers_.neutralGreys = (value & 0x30) == 0x30;
		registers_.transferMode = value & 3;
	}

	uint8_t access() const { return registers_.memoryAccess ^ registers_.accessFlips; }

	void setScrollArea(Duration now)
	{
		if (wide(0) + wide(1) + wide(2) != kHeight)
			report(now, "scroll areas that do not add up to 320 lines");
		registers_.scroll.topFixed = wide(0);
		registers_.scroll.height = wide(1);
	}

	void setScrollStart(Duration now)
	{
		if (wide(0) - registers_.scroll.topFixed >= registers_.scroll.height)
			report(now, fmt::format("a scroll to line {}, outside its area", wide(0)));
		registers_.scroll.start = wide(0);
		registers_.scroll.on = !registers_.partial && !spec_.faults.ignoresScroll;
	}

	void setWindow(Duration now)
	{
		const bool isColumns = command_ == 0x2a;
		const bool exchanged = access() & Exchange;
		const Range range{wide(0), wide(1)};

		if (range.first > range.last ||
		    range.last >= (isColumns != exchanged ? native_.width : native_.height))
			report(now, fmt::format("a window from {} to {}", range.first, range.last));
		else
			(isColumns ? registers_.columns : registers_.rows) = range;
	}

	bool hasRgb565() const { return (registers_.pixelFormat & 7) == 5; }

	// On 16 lines a write has two bytes of the same stream, the upper one first.
	void takePixelData(Duration now, uint16_t value)
	{
		if (spec_.bus.width == 16) {
			if (!hasRgb565() && registers_.transferMode != 0)
				return report(now,
				              "18-bit pixels in two writes each are not modelled");
			takePixelByte(value >> 8);
		}
		takePixelByte(value & 0xff);
	}

	void takePixelByte(uint8_t value)
	{
		bytes_[count_++] = value;
		if (count_ < (hasRgb565() ? 2 : 3))
			return;
		count_ = 0;
		if (hasRgb565())
			store565(bytes_[0] << 8 | bytes_[1]);
		else
			store(widen(bytes_[0] >> 2, 6), widen(bytes_[1] >> 2, 6),
			      widen(bytes_[2] >> 2, 6));
	}

	void store565(unsigned pixel)
	{
		const unsigned red = pixel >> 11;
		const unsigned blue = pixel & 0x1f;
		const unsigned green = colorTable_.green(pixel >> 5 & 0x3f);
		if (registers_.neutralGreys && red == (pixel >> 6 & 0x1f) && red == blue)
			store(green, green, green);
		else
			store(colorTable_.red(red), green, colorTable_.blue(blue));
	}

	void store(unsigned red, unsigned green, unsigned blue)
	{
		nextCell() = inGlassOrder(rgb(red, green, blue));
	}

	Color inGlassOrder(Color color) const
	{
		const bool matches = static_cast<bool>(access() & Bgr) == spec_.bgr;
		return matches ? color : rgb(blueOf(color), greenOf(color), redOf(color));
	}

	Color &nextCell()
	{
		const uint8_t access = this->access();
		const unsigned x = access & Exchange ? row_ : column_;
		const unsigned y = access & Exchange ? column_ : row_;
		if (column_++ >= registers_.columns.last) {
			column_ = registers_.columns.first;
			row_ = row_ < registers_.rows.last ? row_ + 1 : registers_.rows.first;
		}

		if (x >= native_.width || y >= native_.height)
			return nowhere_;
		const unsigned across =
			(access ^ chip_.upright) & MirrorX ? native_.width - 1 - x : x;
		const unsigned down =
			(access ^ chip_.upright) & MirrorY ? native_.height - 1 - y : y;
		return ram_[chip_.upright & Exchange ? across * chip_.ram.width + down
		                                     : down * chip_.ram.width + across];
	}

	PanelSpec spec_;
	TftChip chip_;
	Size native_;            // the RAM's size without an exchange of rows and columns
	std::vector<Color> ram_; // as on the upright glass
	Registers registers_;
	Ili9341ColorTable colorTable_;
	std::optional<Duration> changedAt_; // by a reset, or of the sleep mode

	// A change of the scroll shows from the next scan of the glass.
	Scroll scanned_;
	int64_t scan_ = 0;

	uint8_t command_ = 0;
	std::array<uint8_t, 6> bytes_{};
	unsigned count_ = 0; // bytes since the command or the last whole pixel
	unsigned column_ = 0;
	unsigned row_ = 0;
	Color fetched_ = 0;
	Color nowhere_ = 0; // stands for every cell beyond the RAM
};

// The WF28E's glass is mounted with its first column on the right.
std::unique_ptr<ChipModel> createIli9341(const PanelSpec &spec, unsigned /*position*/,
                                         Violations &violations)
{
	const TftChip chip{.ram = {240, kHeight},
	                   .upright = MirrorX,
	                   .identity = spec.faults.isIli9340 ? 0x9340U : 0x9341U,
	                   .scrolls = true,
	                   .readsRam = true,
	                   .hasIlitekRegisters = true};
	return std::make_unique<TftModel>(chip, spec, violations);
}

// The generic chip has only what the standard demands, and its RAM ends where its glass does.
std::unique_ptr<ChipModel> createGenericTft(const PanelSpec &spec, unsigned /*position*/,
                                            Violations &violations)
{
	const TftChip chip{
		.ram = {spec.offset.x + spec.size.width, spec.offset.y + spec.size.height},
		.upright = spec.memoryAccess};
	return std::make_unique<TftModel>(chip, spec, violations);
}

} // namespace

constexpr ModelType kIli9341Model{
	.controller = "ILI9341",
	.has6800Bus = false,
	.limits{
		.chipSelectSetup = 15ns,
		.pulse = 15ns,
		.recovery = 15ns,
		.cycle = 66ns,
		.dataSetup = 10ns,
		.dataHold = 10ns,
		.readAccess = 45ns,
		.readRecovery = 90ns,
		.outputHold = 80ns,
		.resetPulse = 10us,
	},
	.create = createIli9341,
};

// We assume a chip that is clearly slower than the ILI9341 in every respect.
constexpr ModelType kMipiDbiModel{
	.controller = "MIPI DBI TFT",
	.has6800Bus = false,
	.limits{
		.selectSetup = 10ns,
		.selectHold = 10ns,
		.chipSelectSetup = 35ns,
		.pulse = 35ns,
		.recovery = 35ns,
		.cycle = 100ns,
		.dataSetup = 20ns,
		.dataHold = 25ns,
		.readAccess = 340ns,
		.readRecovery = 250ns,
		.outputHold = 100ns,
		.resetPulse = 10ms,
	},
	.create = createGenericTft,
};

} // namespace glcd::sim
