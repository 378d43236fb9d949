// SPDX-License-Identifier: MIT
// Finds the scroll, and the band of rows to make it in, that brings a colour panel's RAM
// closest to a frame.
#pragma once

#include "controllers/update.h"
#include "damage/offset_histogram.h"
#include "damage/row_changes.h"

namespace glcd {

// One comparison is enough, since a row above the band wraps round to a huge distance.
inline bool isInBand(const View &view, unsigned row)
{
	return row - view.top < view.height;
}

// This gives the row of RAM that a row of the glass shows.
inline unsigned ramRow(const View &view, unsigned row)
{
	if (!isInBand(view, row))
		return row;
	const unsigned rotated = row + view.start;
	return rotated < view.top + view.height ? rotated : rotated - view.height;
}

class BandSearch
{
public:
	struct Comparison {
		const Frame &ram;
		const Frame &frame;
		View view;

		// RowChanges gives these for each row of the glass under that view.
		std::span<const unsigned> costs;
		std::span<const uint64_t> changes;
	};

	BandSearch(const FrameLayout &layout, const Costs &costs, const RowChanges &rowChanges);

	// It keeps the present view, unless another is clearly cheaper.
	View choose(const Comparison &compared, unsigned costInPlace);

	// A row of the glass that is up to date needs no write. Ask only after choose() has changed
	// the view.
	bool isRowUpToDate(unsigned row) const { return chosenCosts_[row] == 0; }

private:
	const uint8_t *rowOf(const Frame &frame, unsigned row) const
	{
		return &frame[size_t{row} * rowBytes_];
	}
	void matchBlocks(const Comparison &compared, unsigned costInPlace);
	void matchBlock(const Comparison &compared, unsigned row, unsigned cell);
	View bestBand(const Comparison &compared, int offset);
	unsigned costOf(const Comparison &compared, const View &view, int offset);
	View tryOffset(const Comparison &compared, int offset, unsigned costInPlace);

	Size cells_;
	size_t cellBytes_;
	unsigned rowBytes_;
	Duration cellTime_;
	unsigned scrollCost_;
	const RowChanges &rowChanges_;
	OffsetHistogram histogram_;

	std::vector<uint64_t> scratch_;
	std::vector<unsigned> movedCosts_; // each row's cost if the whole glass moved by the offset
	std::vector<unsigned> trialCosts_;
	std::vector<unsigned> chosenCosts_;

	// The hysteresis adds up what keeping the present band has cost beyond the best band.
	unsigned excessCost_ = 0;
};

} // namespace glcd
