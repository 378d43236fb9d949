// SPDX-License-Identifier: MIT
#include "mono/grounds.h"

namespace glcd {

namespace {

// A ground with this contrast stands out.
constexpr unsigned kStrongContrast = 58;
constexpr unsigned kSameGround = 12;
// A ground is remembered if it has this fraction of the picture.
constexpr unsigned kRememberedFraction = 4;
// Borders and bevels may lie between two grounds that are neighbours.
constexpr unsigned kNeighbourReach = 4;
constexpr unsigned kDeepestNesting = 8;

// The empty end of a bar that is nearly full may have run together with the bar's thin frame.
bool isFrameWithSolidEnd(const Region &region)
{
	const Area &box = region.box;
	return box.width() >= 4 * box.height() && 3 * region.broadRuns >= 2 * box.height();
}

// Frames and the strokes of small text are regions too, but they are ink.
bool hasShapeOfGround(const Region &region, Size picture)
{
	const auto [narrow, wide] = std::minmax({region.box.width(), region.box.height()});
	if (narrow < 4)
		return narrow >= 2 && wide >= 12 && region.fillsBox(75);
	return region.fillsBox(50) || region.isThick(3) || 16 * region.area >= picture.area() ||
	       (region.area >= 48 && (region.fillsBox(30) || isFrameWithSolidEnd(region)));
}

bool isLarge(const Region &region, Size picture)
{
	return region.isGround && 32 * region.area >= picture.area();
}

bool encloses(const Region &outer, const Region &inner)
{
	const Area box = outer.box.grownBy(1);
	return outer.boxArea() > inner.boxArea() && box.unitedWith(inner.box) == box;
}

// As the two parts of a bar do, or a list and its selected row.
bool linesUp(const Area &one, const Area &other)
{
	const auto near = [](unsigned a, unsigned b) { return a + 2 >= b && b + 2 >= a; };
	return (near(one.left, other.left) && near(one.right, other.right)) ||
	       (near(one.top, other.top) && near(one.bottom, other.bottom));
}

bool isColorful(Yuv color)
{
	return hueContrast(color, Yuv()) >= 24;
}

// Visits the grounds that pass near the region above it, at its sides and below it.
template<typename Visit>
void forEachNeighbour(const RegionFinder &finder, const Region &region, Visit visit)
{
	const Area &box = region.box;
	const Area reach = box.grownBy(kNeighbourReach);
	for (const unsigned y :
	     {box.top - 2, box.top, (box.top + box.bottom) / 2, box.bottom + 1}) {
		if (y >= finder.size().height)
			continue;
		const std::span<const Run> runs = finder.runsOf(y);
		auto run = std::ranges::upper_bound(runs, reach.left, {}, &Run::right);
		for (; run != runs.end() && run->left < reach.right; ++run)
			if (run->region && run->region != &region && run->region->isGround)
				visit(*run->region);
	}
}

// The smallest ground around it. But a colour in line with a grey is taken to lie on that grey,
// whichever is larger, so that a bar keeps its look as it grows.
const Region &findParent(const RegionFinder &finder, const Region &region, const Region &page)
{
	const Region *parent = nullptr;
	const Region *track = nullptr;
	if (contrast(region.color, page.color) < kStrongContrast / 2)
		return page;
	forEachNeighbour(finder, region, [&](const Region &other) {
		if (encloses(other, region) && (!parent || other.boxArea() < parent->boxArea()))
			parent = &other;
		else if (linesUp(region.box, other.box) && other.isThick(3) &&
		         !isColorful(other.color))
			track = &other;
	});
	if (!parent)
		parent = &page;
	const bool liesOnTrack = track && region.isThick(2) && isColorful(region.color) &&
	                         contrast(track->color, parent->color) >= kStrongContrast;
	return liesOnTrack ? *track : *parent;
}

bool standsOut(const Region &region)
{
	// On the console black is the commonest ink, and joins up with any black ground beside it.
	const Yuv under = region.parent->color;
	if (region.color.luma == 0 && under.luma < 64 && region.area >= 64 && isConsoleColor(under))
		return false;
	return contrast(region.color, under) >= kStrongContrast;
}

bool isInverted(const Region &region)
{
	bool inverted = false;
	const Region *at = &region;
	for (unsigned depth = 0; at->parent && depth < kDeepestNesting; depth++, at = at->parent)
		inverted ^= standsOut(*at);
	return inverted;
}

// A widget reaches further than its region if it has a bevel, or if the ripples of a JPEG have
// broken up the part around its label. Its box takes those in, so that they are judged against it.
void widenBox(Region &widget, const Region &page, const Planes &planes, Size picture)
{
	const unsigned tolerance = contrast(widget.color, page.color) / 3;
	if (3 * tolerance < kStrongContrast || widget.box.height() < 6 || !widget.fillsBox(50) ||
	    (!widget.isThick(2) && widget.box.width() < 12))
		return;

	Area &box = widget.box;
	const auto isAlike = [&](unsigned x, unsigned y) {
		return contrast(planes.yuvAt(int(x), int(y)), widget.color) < tolerance;
	};
	const auto takesColumn = [&](unsigned x) {
		return isAlike(x, box.top) || isAlike(x, box.top + 2) ||
		       isAlike(x, box.bottom - 3) || isAlike(x, box.bottom - 1);
	};
	const auto takesRow = [&](unsigned y) {
		const unsigned quarter = box.width() / 4;
		return isAlike(box.left + quarter, y) && isAlike(box.right - 1 - quarter, y);
	};
	for (unsigned row = 0; row < 2; row++) {
		box.top -= box.top > 0 && takesRow(box.top - 1);
		box.bottom += box.bottom < picture.height && takesRow(box.bottom);
	}

	// A bracket may cut off the last column.
	for (unsigned x = box.left; x-- > 0 && x + 2 >= box.left;)
		if (takesColumn(x))
			box.left = x;
	for (unsigned x = box.right; x < picture.width && x < box.right + 2; x++)
		if (takesColumn(x))
			box.right = x + 1;
}

// The page is what surrounds the rest, however little of it is left to see. Bars may have cut it
// into several regions.
const Region *findPage(std::span<const Region> regions, Size picture)
{
	const auto areaLike = [&](const Region &region) {
		unsigned area = 0;
		for (const Region &other : regions)
			if (isLarge(other, picture) &&
			    contrast(other.color, region.color) <= kSameGround / 2)
				area += other.area;
		return area;
	};

	const Region *page = nullptr;
	unsigned best = 0;
	for (const Region &region : regions) {
		if (!region.isGround)
			continue;
		const unsigned merit =
			region.boxArea() + (isLarge(region, picture) ? areaLike(region) : 0);
		if (merit > best) {
			best = merit;
			page = &region;
		}
	}
	return page;
}

// A faint letter in a bold font would come out hollow if it were a ground, and a ripple of a JPEG
// would be outlined.
bool isFaintSpeck(const Region &region)
{
	if (!region.parent || standsOut(region))
		return false;
	const bool isThin = !region.isThick(2);
	if (!region.isEven(50))
		return isThin ? region.area < 64 || !region.isEven(25)
		              : !region.isEven(25) && !region.fillsBox(60) && region.area < 512;
	return isThin && region.area < 64 && region.box.width() < 2 * region.box.height() &&
	       contrast(region.color, region.parent->color) >= kStrongContrast / 2;
}

} // namespace

GroundChooser::GroundChooser()
{
	remembered_.reserve(kRememberedFraction + 1);
}

const Region *GroundChooser::choose(RegionFinder &finder, const PhotoFinder &photos,
                                    const Planes &planes)
{
	for (Region &region : finder.regions())
		region.isGround = hasShapeOfGround(region, finder.size()) && !photos.covers(region);
	const Region *page = findPage(finder.regions(), finder.size());
	if (!page) {
		forget();
		return nullptr;
	}

	for (Region &region : finder.regions())
		if (region.isGround)
			widenBox(region, *page, planes, finder.size());
	for (Region &region : finder.regions())
		if (region.isGround && &region != page)
			region.parent = &findParent(finder, region, *page);

	const bool pageIsOn = isPageOn(finder.regions(), *page, finder.size());
	for (Region &region : finder.regions()) {
		region.isOn = pageIsOn != isInverted(region);
		region.isGround = region.isGround && !isFaintSpeck(region);
	}
	remember(finder.regions(), *page, finder.size());
	return page;
}

// When another ground outgrows the page, both stay as they were, or the whole screen would flip.
bool GroundChooser::isPageOn(std::span<const Region> regions, const Region &page, Size size) const
{
	for (const auto &[color, isOn] : remembered_) {
		if (contrast(color, page.color) < kSameGround)
			return isOn;
	}
	if (!remembered_.empty()) {
		const Remembered lastPage = remembered_.front();
		for (const Region &region : regions)
			if (isLarge(region, size) &&
			    contrast(lastPage.color, region.color) < kSameGround)
				return lastPage.isOn != isInverted(region);
	}
	return page.color.luma >= 128;
}

void GroundChooser::remember(std::span<const Region> regions, const Region &page, Size size)
{
	remembered_.assign(1, {page.color, page.isOn});
	for (const Region &region : regions)
		if (region.isGround && kRememberedFraction * region.area >= size.area())
			remembered_.push_back({region.color, region.isOn});
}

} // namespace glcd
