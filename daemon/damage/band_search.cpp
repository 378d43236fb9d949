// SPDX-License-Identifier: MIT
// A distance is positive if the picture has moved up. Costs are in cells.

#include "damage/band_search.h"

#include <cstring>

#include "damage/shadow.h"

namespace glcd {

namespace {

constexpr unsigned kPieceCells = 32;
constexpr unsigned kCandidates = 2;

// The search takes time in proportion to what it could save.
constexpr unsigned kLeastCost = 200;
constexpr unsigned kCostPerPiece = 1000;
constexpr unsigned kLeastPieces = 3;
constexpr unsigned kMostPieces = 12;

uint64_t fourCells(const uint8_t *row, unsigned cell)
{
	uint64_t cells = 0;
	std::memcpy(&cells, row + size_t{2} * cell, sizeof(cells));
	return cells;
}

// The reverse of ramRow().
unsigned glassRow(View view, unsigned held)
{
	view.start = view.height - view.start;
	return ramRow(view, held);
}

} // namespace

BandSearch::BandSearch(const FrameLayout &layout, const Costs &costs, const RowChanges &rowChanges)
	: cells_(layout.cells), rowBytes_(layout.rowBytes()),
	  cellTime_(costs.methods.at(0).perCell), scrollCost_(costs.scroll / cellTime_),
	  rowChanges_(rowChanges), scratch_(rowChanges.words()), moved_(cells_.height),
	  trial_(cells_.height), chosen_(cells_.height)
{}

View BandSearch::choose(const Subject &subject, unsigned stillCost)
{
	if (stillCost < kLeastCost || cells_.width < kPieceCells)
		return subject.view;

	holdBallot(subject, stillCost);
	for (unsigned tried = 0; tried < kCandidates; tried++) {
		const auto distance = ballot_.takeWinner(2);
		if (!distance)
			break;
		if (const View view = tryDistance(subject, *distance, stillCost);
		    view != subject.view)
			return view;
	}
	return subject.view;
}

// The pieces are spread evenly over the changes, and each has an edge in it.
void BandSearch::holdBallot(const Subject &subject, unsigned stillCost)
{
	const unsigned pieces = std::clamp(stillCost / kCostPerPiece, kLeastPieces, kMostPieces);
	const unsigned share = divideUp(stillCost, pieces);
	const size_t words = rowChanges_.words();

	ballot_.clear();
	for (unsigned row = 0, passed = 0, due = share / 4; row < cells_.height; row++) {
		passed += subject.costs[row];
		if (passed <= due || !subject.costs[row])
			continue;

		// The last piece could not win by itself.
		if (ballot_.isEmpty() && due + share >= stillCost)
			return;

		// From one piece to the next, a later span of its row is taken.
		const uint8_t *fresh = rowOf(subject.frame, row);
		const unsigned from = due / share % 3 * cells_.width / 4;
		unsigned edge = kUnknown;
		rowChanges_.forEachSpan(
			subject.changes.subspan(row * words, words), [&](unsigned left, unsigned) {
				const unsigned cell = std::clamp(left, 1U, cells_.width - 3) - 1;
				const uint64_t four = fourCells(fresh, cell);
				if (four != std::rotl(four, 16) &&
			            (edge == kUnknown || edge < from))
					edge = cell;
			});
		if (edge != kUnknown) {
			findPiece(subject, row, edge);
			due = std::max(due + share, passed);
		}
	}
}

void BandSearch::findPiece(const Subject &subject, unsigned row, unsigned cell)
{
	const uint8_t *fresh = rowOf(subject.frame, row);
	const uint64_t four = fourCells(fresh, cell);
	const size_t piece = size_t{2} * std::min(cell, cells_.width - kPieceCells);

	const uint8_t *old = subject.ram.data();
	for (unsigned held = 0; held < cells_.height; held++, old += rowBytes_) {
		if (fourCells(old, cell) != four ||
		    std::memcmp(old + piece, fresh + piece, size_t{2} * kPieceCells) != 0)
			continue;
		const int distance = int(glassRow(subject.view, held)) - int(row);
		if (distance != 0 && !ballot_.found(distance))
			break;
	}
	ballot_.endPiece();
}

// The rows that gain most by moving, and those that they move into.
View BandSearch::bestBand(const Subject &subject, int distance)
{
	const unsigned first = std::max(0, -distance);
	const unsigned end = cells_.height - std::max(0, distance);

	View band;
	int64_t most = 0;
	int64_t gain = 0;
	for (unsigned row = first, top = first; row < end; row++) {
		const uint8_t *old = rowOf(subject.ram, ramRow(subject.view, row + distance));
		const uint8_t *fresh = rowOf(subject.frame, row);
		moved_[row] = std::memcmp(old, fresh, rowBytes_) == 0
		                      ? 0
		                      : rowChanges_.mark(old, fresh, scratch_);

		// Chance likenesses must not draw a status line in. Rows that do not care are
		// taken, since they may yet be written.
		gain += int64_t{subject.costs[row]} - 2 * int64_t{moved_[row]};
		if (gain < 0) {
			gain = 0;
			top = row + 1;
		} else if (gain >= most && gain > 0) {
			most = gain;
			band = {.top = top - first, .height = row + 1 - top + std::abs(distance)};
		}
	}

	// Turned so that its middle row is already in place, if that is in the band at all.
	if (band.height) {
		const unsigned middle = band.top + first + (band.height - std::abs(distance)) / 2;
		const unsigned held = ramRow(subject.view, middle + distance);
		if (held - band.top < band.height)
			band.start = (held + band.height - middle) % band.height;
	}
	return band;
}

unsigned BandSearch::costOf(const Subject &subject, const View &view, int distance)
{
	unsigned total = scrollCost_;
	for (unsigned row = 0; row < cells_.height; row++) {
		const unsigned held = ramRow(view, row);
		if (row + distance < cells_.height && held == ramRow(subject.view, row + distance))
			trial_[row] = moved_[row];
		else if (held == ramRow(subject.view, row))
			trial_[row] = subject.costs[row];
		else
			trial_[row] = rowChanges_.mark(rowOf(subject.ram, held),
			                               rowOf(subject.frame, row), scratch_);
		total += trial_[row];
	}
	return total;
}

// A ring that has turned cannot change its ends without most of it being sent again. That is
// done once keeping the old ends has wasted as much.
View BandSearch::tryDistance(const Subject &subject, int distance, unsigned stillCost)
{
	const View band = bestBand(subject, distance);
	if (!band.height)
		return subject.view;

	// What that band would cost if it were the ring already.
	unsigned ideal = scrollCost_;
	for (unsigned row = 0; row < cells_.height; row++) {
		const bool moves =
			row - band.top < band.height && row + distance - band.top < band.height;
		ideal += moves ? moved_[row] : subject.costs[row];
	}
	if (!isWorthScrolling(ideal * cellTime_, stillCost * cellTime_))
		return subject.view;

	View best = subject.view;
	unsigned least = stillCost;
	const auto consider = [&](const View &view, unsigned allowance) {
		const unsigned cost = costOf(subject, view, distance);
		if (isWorthScrolling((int64_t{cost} - allowance) * cellTime_, least * cellTime_)) {
			best = view;
			least = cost;
			std::swap(trial_, chosen_);
		}
	};

	View turned = subject.view;
	if (std::abs(distance) < int(turned.height)) {
		turned.start = (turned.start + turned.height + distance) % turned.height;
		consider(turned, 0);
	}
	if (least <= ideal + ideal / 4) {
		regret_ -= std::min(regret_, ideal / 4);
		return best;
	}

	regret_ += least - ideal;
	if (subject.view.start == 0 || regret_ + least >= stillCost)
		consider(band, regret_);
	if (best == band)
		regret_ = 0;
	return best;
}

} // namespace glcd
