// SPDX-License-Identifier: MIT
#include "mono/backdrop.h"

#include <cstring>

#include "mono/console.h"

namespace glcd {

namespace {

// A white entry on GTK's page has this contrast, and the bands of a shaded button have less.
constexpr unsigned kFaintestEdge = 9;

bool needsLine(const Region *one, const Region *other)
{
	return one != other && one->isOn == other->isOn &&
	       contrast(one->color, other->color) >= kFaintestEdge &&
	       !(isConsoleText(*one) && isConsoleText(*other));
}

bool isSmaller(const Region *one, const Region *other)
{
	return one->boxArea() < other->boxArea();
}

} // namespace

Backdrop::Backdrop(Size size)
	: size_(size), lit_(size), uprightEdges_(size), levelEdges_(size), paintedGaps_(size.height)
{
	gaps_.reserve(size.width);
	spans_.reserve(size.width);
	spansAbove_.reserve(size.width);
	for (std::vector<Gap> &gaps : paintedGaps_)
		gaps.reserve(size.width);
}

void Backdrop::update(const RegionFinder &finder, const Region &page, Planes &planes,
                      Blocks &changed)
{
	for (Mask *mask : {&lit_, &uprightEdges_, &levelEdges_})
		mask->clear();
	for (unsigned y = 0; y < size_.height; y++) {
		spans_.swap(spansAbove_);
		divideRow(finder.runsOf(y), page);
		markRow(y);
		changed[y] |= keepGaps(y);
		if (changed[y])
			paintRow(planes, y);
	}
}

void Backdrop::divideRow(std::span<const Run> runs, const Region &page)
{
	gaps_.clear();
	spans_.clear();
	const Run *before = nullptr;
	for (const Run &run : runs) {
		if (!run.region || !run.region->isGround)
			continue;

		// Most gaps are the strokes of text on one ground.
		if (before && before->region == run.region) {
			if (before->right < run.left)
				gaps_.push_back({before->right, run.left, before->color});
			spans_.back().right = run.right;
		} else {
			divideGap(before, &run, page);
			addSpan(run.right, *run.region);
		}
		before = &run;
	}
	divideGap(before, nullptr, page);
}

// Each side takes what lies within its box, the smaller first. That keeps the end of a bar straight
// behind a digit. What is left is a border, and lies on the ground around them.
void Backdrop::divideGap(const Run *before, const Run *after, const Region &page)
{
	const unsigned left = before ? before->right : 0;
	const unsigned right = after ? after->left : size_.width;
	if (left == right)
		return;

	unsigned beforeEnd = before ? std::min(before->region->box.right, right) : left;
	unsigned afterStart = after ? std::max(after->region->box.left, left) : right;
	const Run *inner =
		!after || (before && isSmaller(before->region, after->region)) ? before : after;
	const Region &around = inner && inner->region->parent ? *inner->region->parent : page;

	if (beforeEnd > afterStart)
		beforeEnd = afterStart = inner == before ? beforeEnd : afterStart;

	if (before)
		addGap(left, beforeEnd, *before->region, before->color);
	addGap(beforeEnd, afterStart, around, around.color);
	if (after)
		addGap(afterStart, right, *after->region, after->color);
}

void Backdrop::addGap(unsigned left, unsigned right, const Region &ground, Yuv color)
{
	if (left == right)
		return;
	gaps_.push_back({uint16_t(left), uint16_t(right), color});
	addSpan(right, ground);
}

void Backdrop::addSpan(unsigned right, const Region &ground)
{
	if (!spans_.empty() && spans_.back().ground == &ground)
		spans_.back().right = right;
	else
		spans_.push_back({right, &ground});
}

// Returns the blocks from the first gap that is not as it was to the last.
BlockMask Backdrop::keepGaps(unsigned y)
{
	std::vector<Gap> &old = paintedGaps_[y];
	const auto [first, oldFirst] = std::ranges::mismatch(gaps_, old);
	const auto [last, oldLast] = std::mismatch(gaps_.rbegin(), std::reverse_iterator(first),
	                                           old.rbegin(), std::reverse_iterator(oldFirst));
	BlockMask blocks = 0;
	if (first != last.base())
		blocks |= blocksOf(first->left, last->right);
	if (oldFirst != oldLast.base())
		blocks |= blocksOf(oldFirst->left, oldLast->right);
	old.swap(gaps_);
	return blocks;
}

// A pixel of a ground is its own ground, and so never ink.
void Backdrop::paintRow(Planes &planes, unsigned y) const
{
	const ptrdiff_t pitch = planes.pitch();
	uint8_t *luma = planes.row(Plane::GroundLuma, int(y));
	uint8_t *blueness = luma + pitch;
	uint8_t *redness = blueness + pitch;
	std::memcpy(luma, planes.row(Plane::Luma, int(y)), 2 * pitch + planes.width());
	for (const Gap gap : paintedGaps_[y]) {
		for (unsigned x = gap.left; x < gap.right; x++) {
			luma[x] = gap.color.luma;
			blueness[x] = gap.color.blueness;
			redness[x] = gap.color.redness;
		}
	}
}

// A line goes on the side of the smaller ground.
void Backdrop::markRow(unsigned y)
{
	unsigned left = 0;
	const Region *before = nullptr;
	for (const auto &[right, ground] : spans_) {
		if (ground->isOn)
			lit_.add(y, left, right);
		if (before && needsLine(before, ground)) {
			const unsigned x = isSmaller(before, ground) ? left - 1 : left;
			uprightEdges_.add(y, x, x + 1);
		}
		left = right;
		before = ground;
	}
	if (y == 0)
		return;

	auto above = spansAbove_.begin();
	auto here = spans_.begin();
	for (left = 0; left < size_.width;) {
		const unsigned right = std::min(above->right, here->right);
		if (needsLine(above->ground, here->ground))
			levelEdges_.add(isSmaller(above->ground, here->ground) ? y - 1 : y, left,
			                right);
		above += above->right == right;
		here += here->right == right;
		left = right;
	}
}

} // namespace glcd
