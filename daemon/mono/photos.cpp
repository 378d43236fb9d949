// SPDX-License-Identifier: MIT
// In an interface, no pixel is far from a drawn region. So a square with none in it is the seed of
// a photograph, and grows until there is a line of drawn pixels on each side.

#include "mono/photos.h"

namespace glcd {

namespace {

// A seed is larger than an icon or a letter, and may hold a few flat spots such as highlights.
constexpr unsigned kSeedSide = 24;
constexpr unsigned kSeedStep = 8;
constexpr unsigned kMostDrawnInSeed = 24;
// The page beside a photograph is at least this much drawn, in percent, even along a line of text.
constexpr unsigned kDrawnBesidePhoto = 75;

// A toolkit fills with exactly one colour, so this much of a region is even, in percent.
constexpr unsigned kEvenIfDrawn = 60;
// A widget with a label fills this much of its box, and a colour scale or a bare bar this much.
constexpr unsigned kFullBox = 75;
constexpr unsigned kBareBox = 95;

// A shaded widget counts as flat too, and so does what a JPEG or scaling has left of a flat colour.
bool isFlat(const Region &region)
{
	// A photograph has smaller spots that are nearly flat by chance.
	constexpr unsigned leastArea = 256;
	// A button that is shaded from top to bottom keeps even rows, and so does a scaled page.
	constexpr unsigned evenIfShaded = 25;
	constexpr unsigned spreadOfShading = 7;
	// A JPEG leaves few even rows between letters, but only a small spread.
	constexpr unsigned evenInJpeg = 10;
	constexpr unsigned spreadOfJpeg = 3;

	if (region.isEven(kEvenIfDrawn))
		return true;
	if (region.area < leastArea)
		return false;
	if (region.isEven(evenIfShaded))
		return region.spread <= spreadOfShading;
	return region.spread <= spreadOfJpeg &&
	       (region.isEven(evenInJpeg) || region.fillsBox(kFullBox));
}

// A ramp is a rectangle whose shade changes slowly, such as a colour scale or a page's gradient.
bool isRamp(const Region &region)
{
	// A button is shaded too, but it is smaller than a page and paler than a colour scale.
	constexpr unsigned sideOfPage = 40;
	constexpr unsigned spreadOfPage = 4;
	constexpr unsigned sideOfScale = 6;
	constexpr unsigned spreadOfScale = 18;
	// Text may cover a third of a page.
	constexpr unsigned boxWithText = 66;

	if (region.shortSide() < sideOfScale || !region.isRectangle() || !region.isThick())
		return false;
	const bool isPage = region.shortSide() >= sideOfPage;
	if (region.fillsBox(kBareBox))
		return region.spread >= (isPage ? spreadOfPage : spreadOfScale);
	return isPage && region.fillsBox(boxWithText) && !isFlat(region);
}

// A plate is a button or a caption that lies on a photograph.
bool isPlate(const Region &region)
{
	// It has room for a word, and the word's edges are sharp.
	constexpr Size smallest{20, 8};
	constexpr unsigned sharpPercent = 70;

	return region.isDrawn && region.box.width() >= smallest.width &&
	       region.box.height() >= smallest.height && region.isRectangle() &&
	       region.isSharp(sharpPercent);
}

// A test card has upright bars with no page around them. Unlike those of a chart, each has a colour
// of its own. Unlike the columns of an interface, they are vivid or have no labels.
bool isTestCard(std::span<const Region> regions, Size picture)
{
	// The usual card has eight bars, of which six are vivid. One or two may be covered.
	constexpr unsigned fewestBars = 6;
	constexpr unsigned fewestVividBars = 5;
	constexpr unsigned vividSaturation = 80;
	constexpr unsigned narrowestBar = 32; // as a fraction of the picture

	const auto isBar = [&](const Region &region) {
		return narrowestBar * region.area >= picture.area() &&
		       2 * region.box.height() >= picture.height;
	};
	unsigned bare = 0;
	unsigned vivid = 0;
	for (const Region &region : regions) {
		const auto isTwin = [&](const Region &other) {
			return isBar(other) && contrast(other.color, region.color) < kSameColor;
		};
		if (2 * region.boxArea() > picture.area())
			return false;
		if (!isBar(region) || std::any_of(regions.data(), &region, isTwin))
			continue;
		bare += region.fillsBox(kBareBox) ? 1 : 0;
		vivid += saturation(region.color) >= vividSaturation ? 1 : 0;
	}
	return bare >= fewestBars || vivid >= fewestVividBars;
}

// The ripples of a JPEG break up the ground between letters, but much of it keeps its colour.
bool isRippledGround(const Area &square, const RegionFinder &finder, const Planes &planes)
{
	// A smaller flat spot may be part of the photograph itself.
	constexpr unsigned smallestGround = 64; // as a fraction of the picture
	constexpr unsigned sampleStep = 4;
	constexpr unsigned quarterOfSamples = kSeedSide * kSeedSide / (sampleStep * sampleStep) / 4;

	return std::ranges::any_of(finder.regions(), [&](const Region &ground) {
		if (!ground.isDrawn || smallestGround * ground.area < finder.size().area())
			return false;
		unsigned alike = 0;
		for (unsigned y = square.top; y < square.bottom; y += sampleStep)
			for (unsigned x = square.left; x < square.right; x += sampleStep)
				if (contrast(planes.yuvAt(int(x), int(y)), ground.color) <
				    kSameColor)
					alike++;
		return alike > quarterOfSamples;
	});
}

} // namespace

void PhotoFinder::update(RegionFinder &finder, const Planes &planes)
{
	if (isTestCard(finder.regions(), size_)) {
		takeEverything();
		return;
	}
	for (Region &region : finder.regions()) {
		region.isRamp = isRamp(region);
		region.isDrawn = region.isRamp || isFlat(region);
	}
	markDrawn(finder);

	pixels_.clear();
	for (unsigned y = 0; y + kSeedSide <= size_.height; y += kSeedStep) {
		for (unsigned x = 0; x + kSeedSide <= size_.width; x += kSeedStep) {
			const Area square{x, y, x + kSeedSide, y + kSeedSide};
			if (isSeed(square) && !isRippledGround(square, finder, planes))
				pixels_.add(grown(square.shrunkBy(kSeedStep, kSeedStep)));
		}
	}
	for (const Region &region : finder.regions()) {
		if (region.isRamp)
			addRamp(finder, region);
		else if (isPlate(region) && covers(region))
			pixels_.remove(region.box);
	}
}

bool PhotoFinder::covers(const Region &region) const
{
	const Area &box = region.box;
	return pixels_.has(box.left, box.top) && pixels_.has(box.right - 1, box.bottom - 1) &&
	       pixels_.has((box.left + box.right) / 2, (box.top + box.bottom) / 2);
}

void PhotoFinder::markDrawn(const RegionFinder &finder)
{
	drawn_.clear();
	for (unsigned y = 0; y < size_.height; y++)
		for (const Run &run : finder.runsOf(y))
			if (run.region && run.region->isDrawn)
				drawn_.add(y, run.left, run.right);
}

bool PhotoFinder::isSeed(const Area &square) const
{
	if (pixels_.has(square.left + kSeedStep, square.top + kSeedStep))
		return false;
	unsigned drawn = 0;
	for (unsigned y = square.top; y < square.bottom && drawn <= kMostDrawnInSeed; y++)
		drawn += std::popcount(drawn_.bitsAt(square.left, y, kSeedSide));
	return drawn <= kMostDrawnInSeed;
}

Area PhotoFinder::grown(Area photo) const
{
	const auto takes = [this](const Area &line) {
		return 100 * drawn_.count(line) < kDrawnBesidePhoto * line.size().area();
	};
	auto &[left, top, right, bottom] = photo;
	for (Area before; before != photo;) {
		before = photo;
		while (left > 0 && takes({left - 1, top, left, bottom}))
			left--;
		while (right < size_.width && takes({right, top, right + 1, bottom}))
			right++;
		while (top > 0 && takes({left, top - 1, right, top}))
			top--;
		while (bottom < size_.height && takes({left, bottom, right, bottom + 1}))
			bottom++;
	}
	return photo;
}

// Text on a ramp would drown in the dither, so what interrupts the ramp is left out, with a halo.
// It is then drawn as on any other ground. That would spoil a photograph that has a smooth
// background, which shows by a seed within the ramp or by soft edges.
void PhotoFinder::addRamp(const RegionFinder &finder, const Region &ramp)
{
	// Most strokes of even a faint label have a sharp edge. This is a percentage.
	constexpr unsigned sharpIfText = 60;

	const unsigned holes = ramp.runs - ramp.box.height();
	const bool hasText =
		100 * ramp.sharpEnds >= sharpIfText * holes && pixels_.count(ramp.box) == 0;
	pixels_.add(ramp.box);
	for (unsigned y = ramp.box.top; y < ramp.box.bottom && hasText; y++) {
		const Run *before = nullptr;
		for (const Run &run : finder.runsOf(y)) {
			if (run.region != &ramp)
				continue;
			if (before && before->endsSharply)
				pixels_.remove(Area{before->right, y, run.left, y + 1}
				                       .grownBy(kHaloReach)
				                       .within(size_));
			before = &run;
		}
	}
}

} // namespace glcd
