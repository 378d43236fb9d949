// SPDX-License-Identifier: MIT
// The LC7981's graphic mode. Character mode is not modelled.

#include <array>
#include <utility>

#include <fmt/core.h>

#include "sim/model.h"

namespace glcd::sim {

namespace {

// The chip is busy for ten periods of the dot clock, at 60 frames a second. That is inferred from
// other drivers' delays, since the datasheet gives no figure. No oscillator is taken to be below
// 100 kHz.
Duration busyTime(Size glass)
{
	return 10 * Duration(1s) / std::max(60 * glass.area(), 100'000U);
}

class Lc7981Model final : public ChipModel
{
public:
	Lc7981Model(const PanelSpec &spec, unsigned /*position*/, Violations &violations)
		: ChipModel(spec, violations),
		  busyTime_(busyTime(spec.size) * spec.faults.busyPercent / 100),
		  scrolls_(!spec.faults.ignoresScroll), statedRam_(spec.ram),
		  ram_(undefinedRam<uint8_t>(spec.faults.ram.value_or(spec.ram)))
	{}

	// A reset leaves the display off, in slave mode, with six dots a byte.
	void reset(Duration /*now*/) override
	{
		registers_[0] = 0;
		registers_[1] = 5;
	}

	void write(Duration now, bool dc, uint16_t value) override
	{
		if (dc) {
			instruction_ = value & 0x0f;
			return;
		}

		// The HD61830 takes six times as long over a bit as over a byte.
		busyUntil(now + (instruction_ >= 0x0e ? 6 : 1) * busyTime_);
		execute(now, value);
	}

	uint16_t read(Duration now, bool dc) override
	{
		if (dc)
			return (isBusy(now) ? 0x80 : 0) | (undefined() & 0x7f);
		if (instruction_ != 0x0d || isBusy(now)) {
			report(now, "a read of data that is not ready");
			return undefined();
		}

		// The chip gives what it fetched at the read before.
		busyUntil(now + busyTime_);
		return std::exchange(fetched_, ram_[address_++ % ram_.size()]);
	}

	void draw(Duration /*now*/, Image &glass) const override
	{
		constexpr uint8_t onMasterGraphic = 0x32;
		const bool running = (registers_[0] & onMasterGraphic) == onMasterGraphic;
		const unsigned pitch = (registers_[1] & 7) + 1;
		const unsigned stride = registers_[2] + 1;
		const unsigned lines = registers_[3] + 1;
		const unsigned start = scrolls_ ? registers_[9] << 8 | registers_[8] : 0;

		for (unsigned y = 0; y < glass.size.height; y++) {
			for (unsigned x = 0; x < glass.size.width; x++) {
				const uint16_t address = start + y * stride + x / pitch;
				const bool scanned = running && y < lines && x / pitch < stride;
				const bool dot = ram_[address % ram_.size()] >> x % pitch & 1;
				glass.at(x, y) = scanned && dot ? kWhite : kBlack;
			}
		}
	}

private:
	uint8_t &nextCell(Duration now)
	{
		if (address_ >= statedRam_)
			report(now, fmt::format("address {:04X}h is beyond the RAM", address_));
		return ram_[address_++ % ram_.size()];
	}

	void execute(Duration now, uint8_t value)
	{
		switch (instruction_) {
		case 0x0a:
			// The two bytes are one counter: bit 7 falling carries.
			if (address_ & 0x80 && !(value & 0x80))
				address_ += 0x100;
			address_ = (address_ & 0xff00) | value;
			break;
		case 0x0b:
			address_ = value << 8 | (address_ & 0xff);
			break;
		case 0x0c:
			nextCell(now) = value;
			break;
		case 0x0d:
			report(now, "a write to the read instruction, 0Dh");
			break;
		case 0x0e:
			nextCell(now) &= ~(1 << (value & 7));
			break;
		case 0x0f:
			nextCell(now) |= 1 << (value & 7);
			break;
		default:
			if (instruction_ == 0x02 && value % 2 == 0)
				report(now, "an odd number of bytes in a row");
			registers_.at(instruction_) = value;
		}
	}

	Duration busyTime_;
	bool scrolls_;
	unsigned statedRam_;
	std::vector<uint8_t> ram_;
	std::array<uint8_t, 10> registers_{0, 5, 9, 31, 0, 0, 0, 0, 0x56, 0x04};
	uint8_t instruction_ = 0x0d;
	uint16_t address_ = 0x0123;
	uint8_t fetched_ = undefined();
};

} // namespace

constexpr ModelType kLc7981Model{
	.controller = "LC7981",
	.has6800Bus = true,
	.limits{
		.selectSetup = 90ns,
		.selectHold = 10ns,
		.pulse = 450ns,
		.recovery = 450ns,
		.cycle = 1000ns,
		.dataSetup = 220ns,
		.dataHold = 20ns,
		.readAccess = 140ns,
		.readRecovery = 450ns,
		.outputHold = 100ns, // assumed: the datasheet gives only a minimum
		.resetPulse = 1us,   // assumed
	},
	.create = createModel<Lc7981Model>,
};

} // namespace glcd::sim
