// SPDX-License-Identifier: MIT
// The T6963C's graphic and text planes. It refuses the commands that only some clones have.
// The ROM's glyphs, text attributes and the cursor show as mere clutter.

#include <utility>

#include <fmt/core.h>

#include "sim/model.h"

namespace glcd::sim {

namespace {

// The oscillator runs at two clocks a dot for 60 frames a second. The column pins give at
// least 32 columns of 8 dots, and the line pins an even number of rows of 8 lines.
Duration busyTime(Size glass)
{
	const int64_t hertz = 2L * 60 * std::max(glass.width, 256U) * roundUp(glass.height, 16);

	// That is documented for most commands, and assumed for the rest and for data.
	return 32 * Duration(1s) / hertz;
}

class T6963cModel final : public ChipModel
{
public:
	T6963cModel(const PanelSpec &spec, unsigned /*position*/, Violations &violations)
		: ChipModel(spec, violations),
		  busyTime_(busyTime(spec.size) * spec.faults.busyPercent / 100),
		  faults_(spec.faults), cellWidth_(spec.cellWidth), statedRam_(spec.ram),
		  ram_(undefinedRam<uint8_t>(spec.faults.ram.value_or(spec.ram)))
	{}

	// The mode, the registers and the RAM keep whatever they held.
	void reset(Duration /*now*/) override
	{
		displayMode_ = 0;
		inAutoWrite_ = inAutoRead_ = awaitsStatusRead_ = false;
		operandCount_ = 0;
	}

	void write(Duration now, bool dc, uint16_t value) override
	{
		busyUntil(now + busyTime_);
		if (awaitsStatusRead_) {
			awaitsStatusRead_ = false;
			return;
		}

		if (dc) {
			execute(now, value);
			awaitsStatusRead_ =
				faults_.losesBytesAtLineEnd && value < 0x80 && isAtLineEnd(now);
			operandCount_ = 0;
		} else if (inAutoWrite_) {
			cellAt(now, pointer_++) = value;
			autoWroteData_ = true;
		} else {
			// Only the last two operands count.
			operands_ = operands_ >> 8 | value << 8;
			operandCount_++;
		}
	}

	uint16_t read(Duration now, bool dc) override
	{
		return dc ? readStatus(now) : readData(now);
	}

	void draw(Duration /*now*/, Image &glass) const override
	{
		for (unsigned y = 0; y < glass.size.height; y++) {
			for (unsigned x = 0, column = 0; x < glass.size.width; column++) {
				const uint8_t dots = dotsAt(column, y);
				for (unsigned bit = cellWidth_; bit-- > 0 && x < glass.size.width;)
					glass.at(x++, y) = dots >> bit & 1 ? kWhite : kBlack;
			}
		}
	}

private:
	// These are the low bits of "mode set" and of "display mode", in the WG240128B datasheet.
	enum Mode : uint8_t { Or = 0, Xor = 1, And = 3, Attributes = 4, ExternalGlyphs = 8 };
	enum Plane : uint8_t { Cursor = 2, Text = 4, Graphics = 8 };

	uint8_t scan(uint16_t address) const { return ram_[address % ram_.size()]; }

	// Clutter stands for whatever the model cannot draw, and matches no picture by accident.
	static uint8_t clutter(unsigned y) { return 0x92 >> y % 3; }

	// "Set Offset Register": a glyph's address has five bits of offset, eight of code and three
	// of line. The ROM's first glyph is a space.
	uint8_t textAt(unsigned column, unsigned y) const
	{
		const uint8_t code = scan(textHome_ + y / 8 * textArea_ + column);
		if (mode_ & ExternalGlyphs || code >= 0x80)
			return scan(glyphOffset_ << 11 | code << 3 | y % 8);
		return code ? clutter(y) : 0;
	}

	uint8_t dotsAt(unsigned column, unsigned y) const
	{
		const unsigned combination = mode_ & ~ExternalGlyphs;
		if (displayMode_ & Cursor || (displayMode_ & Graphics && combination & Attributes))
			return clutter(y);

		const uint8_t graphics = displayMode_ & Graphics
		                                 ? scan(graphicHome_ + y * graphicArea_ + column)
		                                 : 0;
		if (!(displayMode_ & Text))
			return graphics;
		const uint8_t text = textAt(column, y);
		if (!(displayMode_ & Graphics))
			return text;
		if (combination == And)
			return text & graphics;
		return combination == Xor ? text ^ graphics : text | graphics;
	}

	// WG240128B datasheet, note 4 on the status: a command below 80h that comes while the chip
	// works out the next line's address leaves it waiting, and it may miss the next byte.
	// A line has 512 clocks. How many of them that work takes is our guess.
	bool isAtLineEnd(Duration now) const { return now / busyTime_ % 16 >= 14; }

	uint8_t readStatus(Duration now)
	{
		awaitsStatusRead_ = false;
		const uint8_t operating = 0x20 | (undefined() & 0xd0);
		if (isBusy(now))
			return operating;
		return operating | (inAutoWrite_ ? 0x08 : inAutoRead_ ? 0x04 : 0x03);
	}

	uint8_t readData(Duration now)
	{
		if (isBusy(now) || !(fetched_ || inAutoRead_)) {
			report(now, "a read of data that is not ready");
			return undefined();
		}
		if (!inAutoRead_)
			return std::exchange(fetched_, std::nullopt).value();
		busyUntil(now + busyTime_);
		return cellAt(now, pointer_++);
	}

	uint8_t &cellAt(Duration now, uint16_t address)
	{
		if (address >= statedRam_)
			report(now, fmt::format("address {:04X}h is beyond the RAM", address));
		return ram_[address % ram_.size()];
	}

	static unsigned operandsOf(uint8_t opcode)
	{
		if (opcode < 0x80)
			return 2;
		return (opcode & 0xf9) == 0xc0 ? 1 : 0;
	}

	void execute(Duration now, uint8_t opcode)
	{
		if (opcode == 0xb2) {
			if (inAutoWrite_ && !autoWroteData_)
				report(now, "an auto write without data, which can corrupt RAM");
			inAutoWrite_ = inAutoRead_ = false;
		} else if (inAutoWrite_ || inAutoRead_) {
			report(now, fmt::format("command {:02X}h during an auto write", opcode));
		} else if (operandCount_ < operandsOf(opcode)) {
			report(now, fmt::format("command {:02X}h lacks operands", opcode));
		} else if (!(opcode < 0x80 ? setRegister(opcode) : act(now, opcode))) {
			report(now,
			       fmt::format("command {:02X}h is unknown or not modelled", opcode));
		}
	}

	bool setRegister(uint8_t opcode)
	{
		switch (opcode) {
		case 0x21: // the cursor's place
			return true;
		case 0x22:
			glyphOffset_ = operands_ & 0x1f;
			return true;
		case 0x24:
			pointer_ = operands_;
			return true;
		case 0x40:
			textHome_ = operands_;
			return true;
		case 0x41:
			textArea_ = operands_ & 0xff;
			return true;
		case 0x42:
			graphicHome_ = faults_.ignoresScroll ? 0 : operands_;
			return true;
		case 0x43:
			graphicArea_ = operands_ & 0xff;
			return true;
		default:
			return false;
		}
	}

	bool act(Duration now, uint8_t opcode)
	{
		switch (opcode >> 4) {
		case 0x8:
			if (opcode != 0x89 || !faults_.ignoresXorMode)
				mode_ = opcode & 0x0f;
			return (opcode & 7) <= Attributes && (opcode & 7) != 2;
		case 0xa: // the cursor's height
			return true;
		case 0x9:
			displayMode_ = opcode & 0x0f;
			return true;
		case 0xb:
			inAutoWrite_ = opcode == 0xb0;
			inAutoRead_ = opcode == 0xb1;
			autoWroteData_ = false;
			return inAutoWrite_ || inAutoRead_;
		case 0xc:
			if (opcode > 0xc5)
				return false;
			if (opcode & 1)
				fetched_ = cellAt(now, pointer_);
			else
				cellAt(now, pointer_) = operands_ >> 8;
			if (opcode < 0xc4)
				pointer_ += opcode < 0xc2 ? 1 : -1;
			return true;
		case 0xf: {
			uint8_t &cell = cellAt(now, pointer_);
			const uint8_t bit = 1 << (opcode & 7);
			cell = opcode & 8 ? cell | bit : cell & ~bit;
			return true;
		}
		default:
			return false;
		}
	}

	Duration busyTime_;
	Faults faults_;
	unsigned cellWidth_;
	unsigned statedRam_;
	std::vector<uint8_t> ram_;

	uint16_t operands_ = 0;
	unsigned operandCount_ = 0;
	uint16_t pointer_ = 0x0123;
	uint16_t graphicHome_ = 0x0456;
	unsigned graphicArea_ = 7;
	uint16_t textHome_ = 0x0789;
	unsigned textArea_ = 11;
	unsigned glyphOffset_ = 0x15;
	uint8_t mode_ = And;
	uint8_t displayMode_ = 0;
	std::optional<uint8_t> fetched_;
	bool inAutoWrite_ = false;
	bool inAutoRead_ = false;
	bool autoWroteData_ = false;
	bool awaitsStatusRead_ = false;
};

} // namespace

constexpr ModelType kT6963cModel{
	.controller = "T6963C",
	.has6800Bus = false,
	.limits{
		.selectSetup = 100ns,
		.selectHold = 10ns,
		.chipSelectSetup = 80ns,
		.pulse = 80ns,
		.dataSetup = 80ns,
		.dataHold = 40ns,
		.readAccess = 150ns,
		.outputHold = 50ns,
		.resetPulse = 2us,
	},
	.create = createModel<T6963cModel>,
};

} // namespace glcd::sim
