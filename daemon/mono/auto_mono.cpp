// SPDX-License-Identifier: MIT
#include "mono/auto_mono.h"

#include <cstring>

#include "mono/console_cells.h"
#include "simd/kernels.h"

namespace glcd {

static_assert(Mask::kWordBits == kBlockWidth);

AutoMono::AutoMono(Size size)
	: size_(size), regions_(size), photos_(size), controls_(size), backdrop_(size), ink_(size),
	  dithered_(size), result_(size), work_(size.height), staleDither_(size.height)
{}

Area AutoMono::convert(Planes &planes, std::span<const BlockMask> changed, Bitmap &dots)
{
	findRegions(planes, changed);
	photos_.update(regions_, planes);
	const Region *page = grounds_.choose(regions_, photos_, planes);
	if (page) {
		controls_.update(regions_.regions(), planes);
		findInk(planes, changed, *page);
	}
	hasPage_ = page;
	dither(planes, changed);
	if (page)
		combineMasks();
	else
		result_ = dithered_;

	// A console that is full of highlights has no page, but its paper is black.
	mendConsoleCells(planes, size_, page ? page->color : yuvOf(kBlack), result_);
	return copyResult(dots);
}

void AutoMono::findRegions(Planes &planes, std::span<const BlockMask> changed)
{
	const MonoPasses &passes = passesFor(fastestKernels());
	std::ranges::copy(changed, work_.begin());
	planes.run(passes.findGrain, work_);
	planes.fillMargins(Plane::Grain, Plane::Grain, work_);
	planes.run(passes.sumGrain, work_);
	planes.fillMargins(Plane::RowGrain, Plane::RowGrain, work_);
	spreadToRows(work_, 3);
	planes.run(passes.findJoins, work_);
	regions_.update(planes, work_);
}

void AutoMono::findInk(Planes &planes, std::span<const BlockMask> changed, const Region &page)
{
	// Without a page, the last picture left these planes as they were.
	const BlockMask wholeRow = blocksOf(0, size_.width);
	for (unsigned y = 0; y < size_.height; y++)
		work_[y] = hasPage_ ? changed[y] : wholeRow;

	backdrop_.update(regions_, page, planes, work_);
	const MonoPasses &passes = passesFor(fastestKernels());
	spreadToRows(work_, 1);
	planes.run(passes.measureInk, work_);
	planes.fillMargins(Plane::Distance, Plane::Strongest, work_);
	spreadToRows(work_, 4);
	for (BlockMask &blocks : work_)
		blocks = (blocks | blocks << 1 | blocks >> 1) & wholeRow;
	planes.run(passes.chooseInk, work_);
	takeDots(planes, ink_);
}

void AutoMono::dither(Planes &planes, std::span<const BlockMask> changed)
{
	if (hasPage_ && photos_.isEmpty()) {
		std::ranges::fill(staleDither_, blocksOf(0, size_.width));
		return;
	}
	std::ranges::copy(changed, work_.begin());
	spreadToRows(work_, 2);
	for (unsigned y = 0; y < size_.height; y++) {
		BlockMask needed = hasPage_ ? 0 : ~BlockMask{0};
		for (unsigned word = 0; word < ink_.wordsPerRow(); word++)
			if (photos_.pixels().row(int(y))[word])
				needed |= BlockMask{1} << word;
		const BlockMask stale = staleDither_[y] | work_[y];
		work_[y] = stale & needed;
		staleDither_[y] = stale & ~needed;
	}
	planes.run(passesFor(fastestKernels()).ditherPhoto, work_);
	takeDots(planes, dithered_);
}

// From the blocks that the last pass has worked on.
void AutoMono::takeDots(const Planes &planes, Mask &dots) const
{
	const Kernels &kernels = fastestKernels();
	for (unsigned y = 0; y < size_.height; y++) {
		for (BlockMask blocks = work_[y]; blocks;) {
			const unsigned first = std::countr_zero(blocks);
			const unsigned count = std::countr_one(blocks >> first);
			const size_t left = size_t{first} * kBlockWidth;
			kernels.packBits(planes.row(Plane::Dots, int(y)) + left,
			                 size_t{count} * kBlockWidth, dots.bytes(y) + left / 8);
			blocks &= blocks + (BlockMask{1} << first);
		}
	}
}

// The masks are all laid out alike, so one loop goes over all their words.
void AutoMono::combineMasks()
{
	const ptrdiff_t down = ink_.pitch();
	const ptrdiff_t end = down * size_.height;
	const Mask::Word *ink = ink_.row(0);
	const Mask::Word *upright = backdrop_.uprightEdges().row(0);
	const Mask::Word *level = backdrop_.levelEdges().row(0);
	const Mask::Word *frames = controls_.thickFrames().row(0);
	const Mask::Word *gaps = controls_.gaps().row(0);
	const Mask::Word *lit = backdrop_.lit().row(0);
	const Mask::Word *photo = photos_.pixels().row(0);
	const Mask::Word *dithered = dithered_.row(0);
	Mask::Word *result = result_.row(0);

	for (ptrdiff_t at = 0; at < end; at++) {
		Mask::Word marks = ink[at];

		// An edge gets no line if there is ink within two dots across it.
		if (upright[at] | level[at]) {
			const Mask::Word beside = marks << 1 | marks << 2 | marks >> 1 |
			                          marks >> 2 | ink[at - 1] >> 31 |
			                          ink[at - 1] >> 30 | ink[at + 1] << 31 |
			                          ink[at + 1] << 30;
			const Mask::Word over = ink[at - 2 * down] | ink[at - down] |
			                        ink[at + down] | ink[at + 2 * down];
			marks |= (upright[at] & ~beside) | (level[at] & ~over);
		}
		const Mask::Word interface = lit[at] ^ ((marks | frames[at]) & ~gaps[at]);
		result[at] = (dithered[at] & photo[at]) | (interface & ~photo[at]);
	}
}

Area AutoMono::copyResult(Bitmap &dots) const
{
	Area changed{size_.width, size_.height, 0, 0};
	const unsigned words = result_.wordsPerRow();
	for (unsigned y = 0; y < size_.height; y++) {
		const Mask::Word *fresh = result_.row(int(y));
		uint8_t *old = dots.row(y);
		for (unsigned word = 0; word < words; word++, fresh++, old += sizeof(*fresh)) {
			if (std::memcmp(old, fresh, sizeof(*fresh)) == 0)
				continue;
			std::memcpy(old, fresh, sizeof(*fresh));
			changed = changed.unitedWith(
				{word * kBlockWidth, y, (word + 1) * kBlockWidth, y + 1});
		}
	}
	return changed.isEmpty() ? Area() : changed.within(size_);
}

} // namespace glcd
