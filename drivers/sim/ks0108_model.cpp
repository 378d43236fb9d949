// SPDX-License-Identifier: MIT
// One KS0108, which owns 64 columns of the glass.

#include <utility>

#include <fmt/core.h>

#include "sim/model.h"

namespace glcd::sim {

namespace {

// The chip is busy for three periods of the clock that gives the datasheet's 64 frames a second, at
// 56 clocks a line. The common driver scans 48 or 64 lines.
Duration busyTime(Size glass)
{
	return 3 * Duration(1s) / (64 * 56 * (glass.height > 48 ? 64 : 48));
}

constexpr unsigned kSide = 64;

class Ks0108Model final : public ChipModel
{
public:
	Ks0108Model(const PanelSpec &spec, unsigned position, Violations &violations)
		: ChipModel(spec, violations),
		  busyTime_(busyTime(spec.size) * spec.faults.busyPercent / 100),
		  scrolls_(!spec.faults.ignoresScroll), left_(position * kSide),
		  ram_(undefinedRam<uint8_t>(512))
	{}

	void reset(Duration /*now*/) override
	{
		on_ = false;
		startLine_ = 0;
	}

	void write(Duration now, bool dc, uint16_t value) override
	{
		busyUntil(now + busyTime_);

		if (dc) {
			nextCell() = value;
		} else if ((value & 0xfe) == 0x3e) {
			on_ = value & 1;
		} else if ((value & 0xc0) == 0x40) {
			column_ = value & 0x3f;
		} else if ((value & 0xf8) == 0xb8) {
			page_ = value & 7;
		} else if ((value & 0xc0) == 0xc0) {
			startLine_ = scrolls_ ? value & 0x3f : 0;
		} else {
			report(now, fmt::format("command {:02X}h is unknown", value));
		}
	}

	uint16_t read(Duration now, bool dc) override
	{
		if (!dc)
			return (isBusy(now) ? 0x80 : 0) | (on_ ? 0 : 0x20);
		if (isBusy(now)) {
			report(now, "a read of data that is not ready");
			return undefined();
		}

		// The chip gives what it fetched at the read before.
		busyUntil(now + busyTime_);
		return std::exchange(fetched_, nextCell());
	}

	void draw(Duration /*now*/, Image &glass) const override
	{
		const unsigned right = std::min(left_ + kSide, glass.size.width);
		for (unsigned y = 0; y < glass.size.height; y++) {
			const unsigned line = (y + startLine_) % kSide;
			for (unsigned x = left_; x < right; x++) {
				const bool dot = ram_[line / 8 * kSide + x - left_] >> line % 8 & 1;
				glass.at(x, y) = on_ && dot ? kWhite : kBlack;
			}
		}
	}

private:
	uint8_t &nextCell()
	{
		return ram_[page_ * kSide + std::exchange(column_, (column_ + 1) % kSide)];
	}

	Duration busyTime_;
	bool scrolls_;
	unsigned left_;
	std::vector<uint8_t> ram_;

	unsigned page_ = 5;
	unsigned column_ = 23;
	unsigned startLine_ = 0;
	bool on_ = false;
	uint8_t fetched_ = undefined();
};

} // namespace

constexpr ModelType kKs0108Model{
	.controller = "KS0108",
	.has6800Bus = true,
	.limits{
		.selectSetup = 140ns,
		.selectHold = 10ns,
		.pulse = 450ns,
		.recovery = 450ns,
		.cycle = 1000ns,
		.dataSetup = 200ns,
		.dataHold = 10ns,
		.readAccess = 320ns,
		.readRecovery = 450ns,
		.outputHold = 100ns, // assumed: the datasheet gives only a minimum
		.resetPulse = 1us,
	},
	.create = createModel<Ks0108Model>,
};

} // namespace glcd::sim
