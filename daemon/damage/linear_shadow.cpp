// SPDX-License-Identifier: MIT
// The glass is a window on a longer RAM, and may start at any address. Moving the window by a row's
// bytes scrolls the picture up or down, and moving it by one byte scrolls it sideways. A cell,
// which is what one address holds, is a byte here.
//
// Applications do not say that they have scrolled, so the scroll search finds out by motion
// estimation, as a video encoder does:
//
//  1. Compare the frame with the window where it is, and plan the writes. That is the cost to beat.
//     If it is no more than that of two scroll commands, a search could gain little, so stop here.
//  2. Take up to 32 blocks of 9 bytes from the parts of the frame that changed, and find each of
//     them in the RAM (BlockMatcher). A match gives an offset: how far the window would have to
//     move for that block to be right without a write.
//  3. Count the offsets in a histogram (OffsetHistogram). After a scroll, most blocks agree.
//  4. For each of the three highest peaks, plan the writes with the window moved by that offset.
//     Take the cheapest plan, if it saves more than a ninth of step 1's cost.
//  5. If that window would pass an end of the RAM, jump to the other end or stay in place, since
//     not every module's addresses wrap round.
//
// Steps 2 and 3 only guess. Step 4 compares every byte and writes those that differ, so a wrong
// guess can waste time but never gives a wrong picture. docs/internals/planning.md has a worked
// example.

#include "damage/linear_shadow.h"

namespace glcd {

namespace {

constexpr unsigned kOffsetsTried = 3;

// One block alone may well match by chance.
constexpr unsigned kLeastAgreeingBlocks = 2;

// When scrolling reaches an end of the RAM, it is expected to go on for this many more frames.
constexpr int kScrollsForeseen = 2;

} // namespace

LinearShadow::LinearShadow(const FrameLayout &layout, const Costs &costs, bool mayScroll)
	: stride_(int(layout.cells.width)), windowBytes_(int(layout.bytes())),
	  ramBytes_(mayScroll || costs.textPlane ? int(costs.ram) : windowBytes_),
	  mayScroll_(mayScroll && ramBytes_ > windowBytes_), scrollCost_(costs.scroll),
	  planner_(costs, windowBytes_), ram_(ramBytes_), known_(ramBytes_),
	  cellChanges_(windowBytes_)
{
	for (std::vector<Patch> *patches : {&changes_, &patches_, &trialPatches_})
		patches->reserve(windowBytes_);
}

Update LinearShadow::update(const Frame &frame, const Area & /*changed*/, const Pointers &pointers)
{
	plan(frame, pointers[0]);
	return commit(frame);
}

Duration LinearShadow::planInPlace(const Frame &frame, unsigned pointer)
{
	pointer_ = pointer;
	plannedStart_ = start_;
	cellChanges_.compare(frame, ram_, known_, start_);
	return planChanges(start_, patches_);
}

LinearShadow::Estimate LinearShadow::plan(const Frame &frame, unsigned pointer)
{
	const Duration costInPlace = planInPlace(frame, pointer);
	const Duration cost = mayScroll_ && costInPlace > 2 * scrollCost_
	                              ? searchScroll(frame, costInPlace)
	                              : costInPlace;
	return {.cost = cost, .inPlace = costInPlace, .scrolls = plannedStart_ != start_};
}

Update LinearShadow::commit(const Frame &frame)
{
	start_ = plannedStart_;
	std::ranges::copy(frame, &ram_[start_]);
	std::fill_n(&known_[start_], windowBytes_, 0xff);
	usedEnd_ = std::max(usedEnd_, start_ + windowBytes_);
	for (Patch &patch : patches_)
		patch.start += start_;
	return {ram_, patches_, view()};
}

void LinearShadow::forget()
{
	std::ranges::fill(known_, 0);
	start_ = usedEnd_ = 0;
}

// Bytes that are out of view are not sent again, but marked as unknown. They are then written if
// they ever scroll into view.
Update LinearShadow::repaint(unsigned first, unsigned count)
{
	const int begin = int(first) * stride_;
	const int end = std::min(int(first + count) * stride_, ramBytes_);
	const int from = std::clamp(start_, begin, end);
	const int to = std::clamp(start_ + windowBytes_, begin, end);
	std::fill(known_.begin() + begin, known_.begin() + from, 0);
	std::fill(known_.begin() + to, known_.begin() + end, 0);

	patches_.clear();
	if (from < to)
		patches_.push_back({unsigned(from), unsigned(to - from)});
	return {ram_, patches_, view()};
}

void LinearShadow::giveUp(unsigned address, unsigned length)
{
	std::fill_n(&known_[address], length, 0);
}

// Plans the changes that cellChanges_ has found for a window at `start`. The patches' addresses
// are relative to that. So is the pointer: one before the window wraps round to a huge number,
// and is then at no patch's start, as it should be.
Duration LinearShadow::planChanges(int start, std::vector<Patch> &patches)
{
	cellChanges_.list(changes_);
	const unsigned pointer = pointer_ == kUnknown ? kUnknown : pointer_ - start;
	return planner_.plan(changes_, pointer, patches) + (start == start_ ? 0ns : scrollCost_);
}

Duration LinearShadow::planAt(const Frame &frame, int start)
{
	cellChanges_.compare(frame, ram_, known_, start);
	return planChanges(start, trialPatches_);
}

// This does steps 2 and 3. The blocks are spread evenly over the changes that step 1 has listed. A
// block whose bytes are all equal is skipped, since it would match all over any empty area.
void LinearShadow::matchBlocks(const Frame &frame)
{
	constexpr int length = BlockMatcher::kBlockBytes;
	const size_t changesPerBlock = divideUp(changes_.size(), OffsetHistogram::kMaxBlocks);
	for (size_t next = 0; next < changes_.size() && windowBytes_ >= length; next++) {
		const int at = std::min<int>(changes_[next].start, windowBytes_ - length);
		const auto block = std::span(frame).subspan(at, length);
		if (std::ranges::count(block, block[0]) == length)
			continue;

		matcher_.add(block.data(), start_ + at);
		next += changesPerBlock - 1;
	}
	matcher_.match(std::span(ram_).first(usedEnd_), known_, histogram_);
}

// This does steps 2 to 5. It replaces plannedStart_ and patches_ if another start is clearly
// cheaper, and returns the cost of the plan that is left.
Duration LinearShadow::searchScroll(const Frame &frame, Duration costInPlace)
{
	const int lastStart = ramBytes_ - windowBytes_;
	int bestStart = start_;
	Duration bestCost = costInPlace;
	CellChanges::Counts fewest = cellChanges_.count();

	matchBlocks(frame);
	for (unsigned tried = 0; tried < kOffsetsTried; tried++) {
		const auto offset = histogram_.takePeak(kLeastAgreeingBlocks);
		if (!offset || std::abs(*offset) > lastStart)
			continue;

		// Counting is much quicker than planning. An offset that leaves neither fewer
		// changed bytes nor fewer runs of them is not worth a plan. Any part of the window
		// that is outside the RAM counts as changed.
		cellChanges_.compare(frame, ram_, known_, start_ + *offset);
		const CellChanges::Counts counts = cellChanges_.count();
		if (counts.cells >= fewest.cells && counts.runs >= fewest.runs)
			continue;
		const Duration cost = planChanges(start_ + *offset, trialPatches_);
		if (isWorthScrolling(cost, costInPlace) && cost < bestCost) {
			std::tie(bestStart, bestCost) = std::pair(start_ + *offset, cost);
			fewest = counts;
			std::swap(patches_, trialPatches_);
		}
	}

	// This is step 5. The jump rewrites most of the picture. That pays if it costs less than
	// staying in place, once the savings of the scrolls that it makes room for are counted.
	if (bestStart < 0 || bestStart > lastStart) {
		const int scrollsAhead =
			std::min(lastStart / std::abs(bestStart - start_), kScrollsForeseen);
		bestStart = bestStart > lastStart ? 0 : lastStart - lastStart % stride_;
		const Duration laterSavings = scrollsAhead * (costInPlace - bestCost);
		bestCost = planAt(frame, bestStart);
		if (bestCost - laterSavings >= costInPlace) {
			bestStart = start_;
			bestCost = planAt(frame, bestStart);
		}
		std::swap(patches_, trialPatches_);
	}
	plannedStart_ = bestStart;
	return bestCost;
}

} // namespace glcd
