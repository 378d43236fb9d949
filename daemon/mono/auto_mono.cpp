// SPDX-License-Identifier: MIT
#include "mono/auto_mono.h"

#include <utility>

#include "mono/console.h"

namespace glcd {

AutoMono::AutoMono(Size size)
	: size_(size), regions_(size), photos_(size), controls_(size), backdrop_(size), ink_(size),
	  dithered_(size), result_(size), work_(size.height), staleDither_(size.height)
{}

Area AutoMono::convert(Planes &planes, const Blocks &changed, Mask &dots)
{
	findRegions(planes, changed);
	photos_.update(regions_, planes);
	const Region *page = grounds_.choose(regions_, photos_, planes);
	if (page) {
		controls_.update(regions_.regions(), planes);
		findInk(planes, changed, *page);
	} else {
		photos_.takeEverything();
	}
	hadPage_ = page;
	dither(planes, changed);
	combineMasks();
	mendConsoleCells(planes, size_, page, result_);
	return copyResult(dots);
}

// Before each pass, the work spreads as far as that pass reads from its pixel.
void AutoMono::findRegions(Planes &planes, const Blocks &changed)
{
	work_ = changed;
	planes.run(passes_.findGrain, work_);
	planes.fillMargins(Plane::Grain, Plane::Grain, work_);
	planes.run(passes_.sumGrain, work_);
	planes.fillMargins(Plane::RowGrain, Plane::RowGrain, work_);
	spreadToRows(work_, 3);
	planes.run(passes_.findJoins, work_);
	regions_.update(planes, work_);
}

void AutoMono::findInk(Planes &planes, const Blocks &changed, const Region &page)
{
	// A picture without a page has left these planes out of date.
	const BlockMask wholeRow = blocksOf(0, size_.width);
	for (unsigned y = 0; y < size_.height; y++)
		work_[y] = hadPage_ ? changed[y] : wholeRow;

	backdrop_.update(regions_, page, planes, work_);
	spreadToRows(work_, 1);
	planes.run(passes_.measureInk, work_);
	planes.fillMargins(Plane::Distance, Plane::Strongest, work_);
	spreadToRows(work_, kPlaneMargin);
	for (BlockMask &blocks : work_)
		blocks = (blocks | blocks << 1 | blocks >> 1) & wholeRow;
	planes.run(passes_.chooseInk, work_);
	planes.pack(Plane::Dots, work_, ink_);
}

// A block that has changed is dithered only once a photograph covers it.
void AutoMono::dither(Planes &planes, const Blocks &changed)
{
	work_ = changed;
	spreadToRows(work_, kHaloReach);
	for (unsigned y = 0; y < size_.height; y++) {
		const Mask::Word *photo = photos_.pixels().row(int(y));
		BlockMask needed = 0;
		for (unsigned word = dithered_.wordsPerRow(); word-- > 0;)
			needed = needed << 1 | (photo[word] != 0);
		const BlockMask stale = staleDither_[y] | work_[y];
		work_[y] = stale & needed;
		staleDither_[y] = stale & ~needed;
	}
	planes.run(passes_.ditherPhoto, work_);
	planes.pack(Plane::Dots, work_, dithered_);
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

Area AutoMono::copyResult(Mask &dots) const
{
	Area changed;
	const unsigned words = result_.wordsPerRow();
	for (unsigned y = 0; y < size_.height; y++) {
		const Mask::Word *fresh = result_.row(int(y));
		Mask::Word *old = dots.row(int(y));
		for (unsigned word = 0; word < words; word++)
			if (std::exchange(old[word], fresh[word]) != fresh[word])
				changed = changed.joinedWith(
					{word * kBlockWidth, y, (word + 1) * kBlockWidth, y + 1});
	}
	return changed.within(size_);
}

} // namespace glcd
