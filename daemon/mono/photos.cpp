// SPDX-License-Identifier: MIT
// In an interface, no pixel is far from a drawn region. So a square with none in it is the seed of
// a photograph, and grows until there is a line of drawn pixels on each side.

#include "mono/photos.h"

#include <array>

namespace glcd {

namespace {

constexpr unsigned kTile = 8;
constexpr unsigned kSeedTiles = 3;
constexpr unsigned kMostDrawnInSeed = 24;
constexpr int kRipple = 10;

// The face of a button is shaded too, but it is small or has a label.
bool isRamp(const Region &region)
{
	const unsigned side = std::min(region.box.width(), region.box.height());
	if (side < 6 || !region.isThick(3))
		return false;
	if (region.fillsBox(95))
		return region.spread >= (side >= 40 ? 4 : 18);
	return region.spread >= 32;
}

bool isDrawn(const Region &region)
{
	if (isRamp(region))
		return false;
	if (region.isEven(60) && (region.isSharp(50) || region.fillsBox(75)))
		return true;

	// What is left of a flat colour after a JPEG. It may have run together with a similar one.
	if (region.area < 256)
		return false;
	if (region.isEven(25))
		return region.spread <= 7 || region.isSharp(20);
	return region.spread <= 3 && (region.isEven(10) || region.fillsBox(75));
}

// A button or a caption that lies on a photograph.
bool isPlate(const Region &region)
{
	return region.box.width() >= 20 && region.box.height() >= 8 && region.isEven(60) &&
	       region.fillsBox(65) && region.isSharp(70) && region.spread < 12 && !isRamp(region);
}

// Upright bars with no page around them, in bright colours or with too few runs to have labels.
bool isTestCard(const RegionFinder &finder)
{
	const Size picture = finder.size();
	unsigned bars = 0;
	unsigned bright = 0;
	unsigned rows = 0;
	unsigned runs = 0;
	for (const Region &region : finder.regions()) {
		if (2 * region.boxArea() > picture.area())
			return false;
		if (32 * region.area >= picture.area() &&
		    2 * region.box.height() >= picture.height) {
			bars++;
			bright += hueContrast(region.color, Yuv()) >= 80;
			rows += region.box.height();
			runs += region.runs;
		}
	}
	return bright >= 5 || (bars >= 6 && 4 * runs <= 7 * rows);
}

bool hasWideGap(std::span<const Run> runs, unsigned width)
{
	constexpr unsigned wide = 2 * kTile;
	unsigned end = 0;
	for (const Run &run : runs) {
		if (!run.region || !run.region->isDrawn)
			continue;
		if (run.left >= end + wide)
			return true;
		end = run.right;
	}
	return width >= end + wide;
}

// Most screens have no photograph, which a few of their rows are enough to show.
bool hasRoomForPhoto(const RegionFinder &finder)
{
	unsigned streak = 0;
	for (unsigned y = 0; y < finder.size().height && streak < 5; y += 3)
		streak = hasWideGap(finder.runsOf(y), finder.size().width) ? streak + 1 : 0;
	return streak == 5;
}

constexpr std::array<uint8_t, 256> kBitsInByte = [] {
	std::array<uint8_t, 256> counts{};
	for (unsigned byte = 0; byte < counts.size(); byte++)
		counts[byte] = std::popcount(byte);
	return counts;
}();

} // namespace

PhotoFinder::PhotoFinder(Size size)
	: size_(size), drawn_(size), pixels_(size),
	  drawnInTile_(size_t{size.width / kTile} * (size.height / kTile))
{}

void PhotoFinder::update(RegionFinder &finder, const Planes &planes)
{
	pixels_.clear();
	isEmpty_ = true;
	if (isTestCard(finder)) {
		add({0, 0, size_.width, size_.height});
		return;
	}
	for (Region &region : finder.regions())
		region.isDrawn = isDrawn(region);
	if (hasRoomForPhoto(finder)) {
		markDrawn(finder);
		findSeeds(planes);
	}
	for (const Region &region : finder.regions())
		if (isRamp(region) && region.fillsBox(75))
			add(region.box);
	for (const Region &region : finder.regions())
		if (!isEmpty_ && isPlate(region))
			pixels_.remove(region.box);
}

void PhotoFinder::add(const Area &photo)
{
	pixels_.add(photo);
	isEmpty_ = false;
}

bool PhotoFinder::covers(const Region &region) const
{
	const Area &box = region.box;
	return pixels_.has(box.left, box.top) && pixels_.has(box.right - 1, box.bottom - 1) &&
	       pixels_.has((box.left + box.right) / 2, (box.top + box.bottom) / 2);
}

void PhotoFinder::markDrawn(const RegionFinder &finder)
{
	groundCount_ = 0;
	groundsOfLuma_.fill(0);
	for (const Region &region : finder.regions())
		if (region.isDrawn && region.isThick(3) && 64 * region.area >= size_.area() &&
		    groundCount_ < groundColors_.size())
			addGroundColor(region.color);

	drawn_.clear();
	for (unsigned y = 0; y < size_.height; y++)
		for (const Run &run : finder.runsOf(y))
			if (run.region && run.region->isDrawn)
				drawn_.add(y, run.left, run.right);
}

void PhotoFinder::findSeeds(const Planes &planes)
{
	const Size tiles{size_.width / kTile, size_.height / kTile};
	const ptrdiff_t pitch = drawn_.bytes(1) - drawn_.bytes(0);
	for (unsigned y = 0; y < tiles.height; y++) {
		const uint8_t *bytes = drawn_.bytes(y * kTile);
		for (unsigned x = 0; x < tiles.width; x++) {
			unsigned count = 0;
			for (unsigned row = 0; row < kTile && count <= kMostDrawnInSeed; row++)
				count += kBitsInByte[bytes[row * pitch + x]];
			drawnInTile_[y * tiles.width + x] = count;
		}
	}

	const auto isSeed = [&](unsigned left, unsigned top) {
		unsigned count = 0;
		for (unsigned at = 0; at < kSeedTiles * kSeedTiles && count <= kMostDrawnInSeed;
		     at++)
			count += drawnInTile_[(top + at / kSeedTiles) * tiles.width + left +
			                      at % kSeedTiles];
		return count <= kMostDrawnInSeed;
	};
	for (unsigned y = 0; y + kSeedTiles <= tiles.height; y++) {
		for (unsigned x = 0; x + kSeedTiles <= tiles.width; x++) {
			const Area middle{(x + 1) * kTile, (y + 1) * kTile, (x + 2) * kTile,
			                  (y + 2) * kTile};
			if (!pixels_.has(middle.left, middle.top) && isSeed(x, y) &&
			    !isMostlyGround(middle.grownBy(kTile), planes, 25))
				add(grown(middle, planes));
		}
	}
}

Area PhotoFinder::grown(Area photo, const Planes &planes) const
{

	auto &[left, top, right, bottom] = photo;
	for (Area before; before != photo;) {
		before = photo;
		while (left > 0 && !isBorder({left - 1, top, left, bottom}, planes))
			left--;
		while (right < size_.width && !isBorder({right, top, right + 1, bottom}, planes))
			right++;
		while (top > 0 && !isBorder({left, top - 1, right, top}, planes))
			top--;
		while (bottom < size_.height &&
		       !isBorder({left, bottom, right, bottom + 1}, planes))
			bottom++;
	}
	return photo;
}

bool PhotoFinder::isBorder(const Area &line, const Planes &planes) const
{
	return 4 * drawn_.count(line) >= 3 * line.width() * line.height() ||
	       isMostlyGround(line, planes, 85);
}

// The ripples of a JPEG break up the ground between letters, but most of it keeps its colour.
bool PhotoFinder::isMostlyGround(const Area &area, const Planes &planes, unsigned percent) const
{
	unsigned alike = 0;
	unsigned all = 0;
	for (unsigned y = area.top; y < area.bottom && groundCount_ > 0; y += 2) {
		const uint8_t *luma = planes.row(Plane::Luma, int(y));
		for (unsigned x = area.left; x < area.right; x += 3, all++)
			alike += groundsOfLuma_[luma[x]] &&
			         isGroundColor(planes.yuvAt(int(x), int(y)));
	}
	return 100 * alike > percent * all;
}

void PhotoFinder::addGroundColor(Yuv color)
{
	const unsigned last = std::min(color.luma + kRipple, 255);
	for (unsigned luma = std::max(color.luma - kRipple, 0); luma <= last; luma++)
		groundsOfLuma_[luma] |= 1U << groundCount_;
	groundColors_[groundCount_++] = color;
}

bool PhotoFinder::isGroundColor(Yuv color) const
{
	for (unsigned grounds = groundsOfLuma_[color.luma]; grounds; grounds &= grounds - 1) {
		const Yuv ground = groundColors_[std::countr_zero(grounds)];
		if (std::abs(color.blueness - ground.blueness) +
		            std::abs(color.redness - ground.redness) <=
		    6)
			return true;
	}
	return false;
}

} // namespace glcd
