// SPDX-License-Identifier: MIT
// The scroll search for a colour panel, by motion estimation along the rows:
//
//  1. Take a few blocks of 32 pixels from the rows that changed, and look for each in the same
//     columns of every other row of the RAM. A match gives an offset in rows, which is positive if
//     the picture has moved up. The peaks of their histogram are the candidates.
//  2. For a candidate, work out what each row would gain by moving. The band to scroll is the
//     stretch of rows with the largest total gain (a maximum subarray), which leaves a header or
//     a status line outside.
//  3. Cost two views: the present band rotated further, and the new band. Take one only if it is
//     clearly cheaper than not scrolling.
//
// Changing the ends of a band that is rotated scrambles its rows, so most must be sent again. That
// choice has hysteresis: the old band is kept until the time that it has wasted would have paid for
// the change.
//
// The search only proposes a view. The caller writes whatever differs under it, so a wrong guess
// can waste time but never gives a wrong picture. Costs here are counted in cells, not in time.

#include "damage/band_search.h"

#include <cstring>

#include "damage/shadow.h"

namespace glcd {

namespace {

constexpr unsigned kBlockCells = 32;
constexpr unsigned kCandidates = 2;

// A small change is not searched at all, and a larger one gets more blocks.
constexpr unsigned kLeastCost = 200;
constexpr unsigned kCostPerBlock = 1000;
constexpr unsigned kLeastBlocks = 3;
constexpr unsigned kMostBlocks = 12;

uint64_t firstWordOf(const uint8_t *bytes)
{
	uint64_t word = 0;
	std::memcpy(&word, bytes, sizeof(word));
	return word;
}

// An edge is where four cells have more than one colour. They take one word, or two.
bool hasEdge(const uint8_t *cells, size_t cellBytes)
{
	const uint64_t first = firstWordOf(cells);
	return first != std::rotl(first, int(8 * cellBytes)) ||
	       first != firstWordOf(cells + 4 * cellBytes - sizeof(first));
}

// This is the reverse of ramRow().
unsigned glassRow(View view, unsigned rowInRam)
{
	view.start = view.height - view.start;
	return ramRow(view, rowInRam);
}

} // namespace

BandSearch::BandSearch(const FrameLayout &layout, const Costs &costs, const RowChanges &rowChanges)
	: cells_(layout.cells), cellBytes_(layout.cellBytes()), rowBytes_(layout.rowBytes()),
	  cellTime_(costs.methods.at(0).perCell), scrollCost_(costs.scroll / cellTime_),
	  rowChanges_(rowChanges), scratch_(rowChanges.words()), movedCosts_(cells_.height),
	  trialCosts_(cells_.height), chosenCosts_(cells_.height)
{}

View BandSearch::choose(const Comparison &compared, unsigned costInPlace)
{
	if (costInPlace < kLeastCost || cells_.width < kBlockCells)
		return compared.view;

	matchBlocks(compared, costInPlace);
	for (unsigned tried = 0; tried < kCandidates; tried++) {
		const auto offset = histogram_.takePeak(2);
		if (!offset)
			break;
		if (const View view = tryOffset(compared, *offset, costInPlace);
		    view != compared.view)
			return view;
	}
	return compared.view;
}

// This is step 1. The blocks are spread evenly over the changes. Each starts at an edge in the
// picture, since a block of one colour would match anywhere.
void BandSearch::matchBlocks(const Comparison &compared, unsigned costInPlace)
{
	const unsigned blocks = std::clamp(costInPlace / kCostPerBlock, kLeastBlocks, kMostBlocks);
	const unsigned costPerBlock = divideUp(costInPlace, blocks);
	const size_t words = rowChanges_.words();
	const unsigned lastCell = cells_.width - 4;

	histogram_.clear();
	for (unsigned row = 0, costSoFar = 0, nextBlockAt = costPerBlock / 4; row < cells_.height;
	     row++) {
		costSoFar += compared.costs[row];
		if (costSoFar <= nextBlockAt || !compared.costs[row])
			continue;

		// A peak needs two blocks, so the last is useless if no other has matched.
		if (histogram_.isEmpty() && nextBlockAt + costPerBlock >= costInPlace)
			return;

		// To sample different columns, the blocks skip 0, 1 and 2 quarters of a row in
		// turn. The edge is looked for in the four cells from the one before a change.
		const uint8_t *fresh = rowOf(compared.frame, row);
		const unsigned blockNumber = nextBlockAt / costPerBlock;
		const unsigned from = blockNumber % 3 * cells_.width / 4;
		unsigned edge = kUnknown;
		rowChanges_.forEachSpan(
			compared.changes.subspan(row * words, words), [&](unsigned left, unsigned) {
				const unsigned cell = std::min(left ? left - 1 : 0, lastCell);
				if (hasEdge(fresh + cell * cellBytes_, cellBytes_) &&
			            (edge == kUnknown || edge < from))
					edge = cell;
			});
		if (edge != kUnknown) {
			matchBlock(compared, row, edge);
			nextBlockAt = std::max(nextBlockAt + costPerBlock, costSoFar);
		}
	}
}

void BandSearch::matchBlock(const Comparison &compared, unsigned row, unsigned cell)
{
	const uint8_t *fresh = rowOf(compared.frame, row);
	const size_t edge = cell * cellBytes_;
	const uint64_t key = firstWordOf(fresh + edge);
	const size_t block = cellBytes_ * std::min(cell, cells_.width - kBlockCells);

	OffsetHistogram::Matches matches;
	const uint8_t *old = compared.ram.data();
	for (unsigned rowInRam = 0; rowInRam < cells_.height && !matches.areTooMany();
	     rowInRam++, old += rowBytes_) {
		if (firstWordOf(old + edge) != key ||
		    std::memcmp(old + block, fresh + block, cellBytes_ * kBlockCells) != 0)
			continue;
		const int offset = int(glassRow(compared.view, rowInRam)) - int(row);
		if (offset != 0)
			matches.add(offset);
	}
	histogram_.add(matches);
}

// This is step 2. The band has the rows that gain most by moving, and the rows that they come from.
// Those are below them if the offset is positive, and otherwise the `first` rows above them.
View BandSearch::bestBand(const Comparison &compared, int offset)
{
	const unsigned first = std::max(0, -offset);
	const unsigned end = cells_.height - std::max(0, offset);

	View band;
	int64_t bestGain = 0;
	int64_t gain = 0;
	for (unsigned row = first, top = first; row < end; row++) {
		const uint8_t *old = rowOf(compared.ram, ramRow(compared.view, row + offset));
		const uint8_t *fresh = rowOf(compared.frame, row);
		movedCosts_[row] = std::memcmp(old, fresh, rowBytes_) == 0
		                           ? 0
		                           : rowChanges_.mark(old, fresh, scratch_);

		// What is left to send after moving counts double, so that a status line that
		// happens to resemble another row stays outside. Rows that neither gain nor lose,
		// such as empty ones, are included, since text may scroll into them later.
		gain += int64_t{compared.costs[row]} - 2 * int64_t{movedCosts_[row]};
		if (gain < 0) {
			gain = 0;
			top = row + 1;
		} else if (gain >= bestGain && gain > 0) {
			bestGain = gain;
			band = {.top = top - first, .height = row + 1 - top + std::abs(offset)};
		}
	}

	// Rotate the band so that its middle row shows the row of RAM that holds its content
	// already, if that row is within the band.
	if (band.height) {
		const unsigned middle = band.top + first + (band.height - std::abs(offset)) / 2;
		const unsigned rowInRam = ramRow(compared.view, middle + offset);
		if (isInBand(band, rowInRam))
			band.start = (rowInRam + band.height - middle) % band.height;
	}
	return band;
}

unsigned BandSearch::costOf(const Comparison &compared, const View &view, int offset)
{
	unsigned total = scrollCost_;
	for (unsigned row = 0; row < cells_.height; row++) {
		const unsigned rowInRam = ramRow(view, row);
		if (row + offset < cells_.height && rowInRam == ramRow(compared.view, row + offset))
			trialCosts_[row] = movedCosts_[row];
		else if (rowInRam == ramRow(compared.view, row))
			trialCosts_[row] = compared.costs[row];
		else
			trialCosts_[row] = rowChanges_.mark(rowOf(compared.ram, rowInRam),
			                                    rowOf(compared.frame, row), scratch_);
		total += trialCosts_[row];
	}
	return total;
}

// This does steps 2 and 3 for one candidate.
View BandSearch::tryOffset(const Comparison &compared, int offset, unsigned costInPlace)
{
	const View band = bestBand(compared, offset);
	if (!band.height)
		return compared.view;

	// This is what the frame would cost if the panel were scrolling in this band already.
	unsigned idealCost = scrollCost_;
	for (unsigned row = 0; row < cells_.height; row++) {
		const bool moves = isInBand(band, row) && isInBand(band, row + offset);
		idealCost += moves ? movedCosts_[row] : compared.costs[row];
	}
	if (!isWorthScrolling(idealCost * cellTime_, costInPlace * cellTime_))
		return compared.view;

	View best = compared.view;
	unsigned bestCost = costInPlace;
	const auto consider = [&](const View &view, unsigned hysteresis) {
		const unsigned cost = costOf(compared, view, offset);
		if (isWorthScrolling((int64_t{cost} - hysteresis) * cellTime_,
		                     bestCost * cellTime_)) {
			best = view;
			bestCost = cost;
			std::swap(trialCosts_, chosenCosts_);
		}
	};

	View rotated = compared.view;
	if (std::abs(offset) < int(rotated.height)) {
		rotated.start = (rotated.start + rotated.height + offset) % rotated.height;
		consider(rotated, 0);
	}

	// A band that costs at most a quarter more than the ideal one is kept. Such a frame also
	// forgives some earlier waste, so that rare misfits do not add up to a change.
	const unsigned tolerance = idealCost / 4;
	if (bestCost <= idealCost + tolerance) {
		excessCost_ -= std::min(excessCost_, tolerance);
		return best;
	}

	// A band that is not rotated is free to change. Changing any other costs about as much as
	// not scrolling, so it is not even priced until the waste could make up the difference.
	excessCost_ += bestCost - idealCost;
	if (compared.view.start == 0 || excessCost_ + bestCost >= costInPlace)
		consider(band, excessCost_);
	if (best == band)
		excessCost_ = 0;
	return best;
}

} // namespace glcd
