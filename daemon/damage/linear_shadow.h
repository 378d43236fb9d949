// SPDX-License-Identifier: MIT
// The shadow of a RAM with one running address, as in the T6963C and the LC7981.
#pragma once

#include "damage/block_matcher.h"
#include "damage/cell_changes.h"
#include "damage/run_planner.h"
#include "damage/shadow.h"

namespace glcd {

class LinearShadow final : public Shadow
{
public:
	struct Estimate {
		Duration cost;
		Duration inPlace; // what it would cost without a scroll
		bool scrolls;
	};

	LinearShadow(const FrameLayout &layout, const Costs &costs, bool mayScroll);

	Update update(const Frame &frame, const Area &changed, const Pointers &pointers) override;
	void forget() override;
	View view() const override { return {.start = unsigned(start_)}; }
	Update repaint(unsigned first, unsigned count) override;
	unsigned lineCount() const override { return divideUp(ramBytes_, stride_); }

	// These are update() in two steps, for a caller that has other plans to compare. commit()
	// carries out the last plan, and takes the same frame.
	Estimate plan(const Frame &frame, unsigned pointer);
	Duration planInPlace(const Frame &frame, unsigned pointer);
	Update commit(const Frame &frame);

	// The window is the part of the RAM that is in view.
	std::span<const uint8_t> window() const
	{
		return std::span(ram_).subspan(start_, windowBytes_);
	}

	// Lends a part of the RAM to the tile cache, which may write there until the window moves
	// over it.
	void giveUp(unsigned address, unsigned length);
	std::span<uint8_t> ram() { return ram_; }

private:
	Duration planChanges(int start, std::vector<Patch> &patches);
	Duration planAt(const Frame &frame, int start);
	void matchBlocks(const Frame &frame);
	Duration searchScroll(const Frame &frame, Duration costInPlace);

	int stride_;
	int windowBytes_;
	int ramBytes_;
	bool mayScroll_;
	Duration scrollCost_;
	RunPlanner planner_;
	BlockMatcher matcher_;
	OffsetHistogram histogram_;

	Frame ram_;
	std::vector<uint8_t> known_; // a mask of FFh where the chip is known to hold ram_'s byte
	int usedEnd_ = 0;            // the window has never been beyond this
	int start_ = 0;

	unsigned pointer_ = kUnknown; // the chip's address counter
	int plannedStart_ = 0;
	CellChanges cellChanges_;
	std::vector<Patch> changes_;
	std::vector<Patch> patches_;
	std::vector<Patch> trialPatches_;
};

} // namespace glcd
