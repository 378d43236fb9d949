// SPDX-License-Identifier: MIT
#include "mono/grounds.h"

#include "mono/console.h"

namespace glcd {

namespace {

// A selected row or a bar's fill has this contrast, and an entry or a bar's empty part has less.
constexpr unsigned kStrongContrast = 58;

// A plain colour is this near to white or black, as FLTK's grey and the dark themes are. It may
// have as much colour as cream or slate.
constexpr unsigned kPlainContrast = 80;
constexpr unsigned kPlainSaturation = 32;
// A page is light from the middle luma on. Within the reach of it lie the usual colours of bars,
// such as blue, green and orange, which look right in either state.
constexpr int kMiddleLuma = 128;
constexpr int kMiddleReach = 32;

// A border and a bevel may lie between a widget and the ground around it.
constexpr unsigned kNeighbourReach = 4;

// The track of a slider is the thinnest ground. It is thicker than a line, and longer than a
// stroke.
constexpr unsigned kThinnestGround = 2;
constexpr unsigned kThickestTrack = 3;
constexpr unsigned kShortestTrack = 12;

// These are percentages of the box. A track fills most of it, and the inside of a ticked box half.
constexpr unsigned kFillOfTrack = 75;
constexpr unsigned kFillOfWidget = 50;
// The knob of a switch is a disc without its anti-aliased rim.
constexpr unsigned kFillOfKnob = 65;
// The paper of a highlighted word fills less, but has more pixels than a small letter.
constexpr unsigned kFillOfHighlight = 30;
constexpr unsigned kSmallestHighlight = 48;
// A progress bar is no taller than this, and at least so many times as long as it is tall.
constexpr unsigned kTallestBar = 32;
constexpr unsigned kBarAspect = 4;
// On a small, crowded screen the page is only a thin net, but still has this fraction of it.
constexpr unsigned kSmallestNet = 16;

// The empty end of a bar that is nearly full may have run together with the bar's thin frame, as
// in Qt's dark theme. Most rows of such a region have one broad run, where a chart's curve has
// several.
bool isFrameWithSolidEnd(const Region &region)
{
	const unsigned rows = region.box.height();
	return rows <= kTallestBar && region.box.width() >= kBarAspect * rows &&
	       3 * region.broadRuns >= 2 * rows && region.broadRuns <= rows;
}

// Frames, curves and the strokes of small text are regions too, but they are ink. The ring of a
// gauge fills little of its box, and is a ground because it is thick.
bool hasShapeOfGround(const Region &region, Size picture)
{
	if (region.shortSide() <= kThickestTrack)
		return region.shortSide() >= kThinnestGround &&
		       region.longSide() >= kShortestTrack && region.fillsBox(kFillOfTrack);
	return region.fillsBox(kFillOfWidget) || region.isThick() ||
	       kSmallestNet * region.area >= picture.area() ||
	       (region.area >= kSmallestHighlight &&
	        (region.fillsBox(kFillOfHighlight) || isFrameWithSolidEnd(region)));
}

bool isPlain(Yuv color)
{
	const Yuv end{.luma = uint8_t(color.luma >= kMiddleLuma ? 255 : 0)};
	return contrast(color, end) < kPlainContrast && saturation(color) < kPlainSaturation;
}

// A part of the page or a margin lies at the picture's edge, and a widget seldom does.
bool isGroundAtEdge(const Region &region, Size picture)
{
	const Area &box = region.box;
	return region.isGround && (box.left == 0 || box.top == 0 || box.right == picture.width ||
	                           box.bottom == picture.height);
}

// The page is what surrounds the rest, however little of it is left to see. If bars have cut it
// into strips, those count together. Where the bars reach as far, the plainer colour is the page.
Region *findPage(std::span<Region> regions, Size picture)
{
	Region *page = nullptr;
	for (Region &region : regions)
		if (region.isGround && (!page || region.boxArea() > page->boxArea()))
			page = &region;
	if (!page || 2 * page->boxArea() > picture.area())
		return page;

	unsigned best = page->boxArea();
	for (Region &strip : regions) {
		if (!isGroundAtEdge(strip, picture))
			continue;
		Area all = strip.box;
		for (const Region &other : regions)
			if (isGroundAtEdge(other, picture) &&
			    contrast(other.color, strip.color) < kSameColor)
				all = all.unitedWith(other.box);
		const unsigned area = all.size().area();
		const unsigned merit = isPlain(strip.color) ? area + area / 2 : area;
		if (merit > best) {
			best = merit;
			page = &strip;
		}
	}
	return page;
}

// A widget reaches further than its region if the ripples of a JPEG have broken up the part around
// its label. Its box takes such columns in, so that they are judged against it.
void widenBox(Region &widget, const Region &page, const Planes &planes, Size picture)
{
	// A lower widget has no label.
	constexpr unsigned lowestLabelled = 6;

	Area &box = widget.box;
	const unsigned strength = contrast(widget.color, page.color);
	if (strength < kStrongContrast || box.height() < lowestLabelled ||
	    !widget.fillsBox(kFillOfWidget) ||
	    (!widget.isThick(kThinnestGround) && box.width() < kShortestTrack))
		return;

	// A column must come within a third of the widget's strength, above or below the label.
	const auto takesColumn = [&](unsigned x) {
		const auto isAlike = [&](unsigned y) {
			return 3 * contrast(planes.yuvAt(int(x), int(y)), widget.color) < strength;
		};
		return isAlike(box.top) || isAlike(box.top + 2) || isAlike(box.bottom - 3) ||
		       isAlike(box.bottom - 1);
	};
	// The search goes on past one other column, since a bracket may cut off the last one.
	for (unsigned x = box.left; x-- > 0 && x + 2 >= box.left;)
		if (takesColumn(x))
			box.left = x;
	for (unsigned x = box.right; x < picture.width && x < box.right + 2; x++)
		if (takesColumn(x))
			box.right = x + 1;
}

// The fills of a chart lie within each other's boxes by chance. So a ground holds another only if
// it is a rectangle, or if the other is as thin as a letter or as round as a switch's knob.
bool holds(const Region &outer, const Region &inner)
{
	const bool isRound =
		inner.fillsBox(kFillOfKnob) && inner.longSide() <= inner.shortSide() + 1;
	return outer.isGround && outer.boxArea() > inner.boxArea() &&
	       outer.box.grownBy(1).contains(inner.box) &&
	       (outer.isRectangle() || !inner.isThick() || isRound);
}

// The parent is the smallest ground that holds this one. It passes above it or at its sides, and
// comes earlier, so its state is known.
const Region &findParent(const RegionFinder &finder, const Region &region, const Region &page)
{
	const Region *parent = nullptr;
	const Area reach = region.box.grownBy(kNeighbourReach);
	for (const unsigned y :
	     {region.box.grownBy(2).top, (region.box.top + region.box.bottom) / 2}) {
		const std::span<const Run> runs = finder.runsOf(y);
		auto run = std::ranges::upper_bound(runs, reach.left, {}, &Run::right);
		for (; run != runs.end() && run->left < reach.right; ++run)
			if (run->region && run->region < &region && holds(*run->region, region) &&
			    (!parent || run->region->boxArea() < parent->boxArea()))
				parent = run->region;
	}
	return parent ? *parent : page;
}

// A ground's state follows from its own colour and the page's, so one colour has one look. Only
// what stands out from an inverted ground, such as a button's bold label, is inverted again.
bool takesStateOfPage(const Region &ground, const Region &page, Size picture)
{
	const Region &parent = *ground.parent;
	if (parent.isOn != page.isOn && contrast(ground.color, parent.color) >= kStrongContrast)
		return true;

	// A white entry on light grey must not look filled, nor may a black margin light up.
	const bool isLight = ground.color.luma >= kMiddleLuma;
	const bool liesBeyondPage = isLight == (ground.color.luma > page.color.luma);
	if (isLight == page.isOn && liesBeyondPage && isPlain(ground.color) &&
	    (isPlain(page.color) || isGroundAtEdge(ground, picture)))
		return true;
	return contrast(ground.color, page.color) < kStrongContrast ||
	       (!page.isOn && isConsoleBlack(ground, page));
}

// A thin ground that does not stand out would be outlined. That is wrong for a ripple of a JPEG,
// and it would make a faint letter in a bold font hollow.
bool isFaintSpeck(const Region &region)
{
	// A ripple has less of its area even than this, in percent, and a letter has fewer pixels.
	constexpr unsigned evenIfDrawn = 25;
	constexpr unsigned largestLetter = 64;

	if (region.isOpposite() || region.isThick(kThinnestGround))
		return false;
	return !region.isEven(evenIfDrawn) ||
	       (region.area < largestLetter && region.box.width() < 2 * region.box.height() &&
	        2 * contrast(region.color, region.parent->color) >= kStrongContrast);
}

} // namespace

const Region *GroundChooser::choose(RegionFinder &finder, const PhotoFinder &photos,
                                    const Planes &planes)
{
	const Size picture = finder.size();
	for (Region &region : finder.regions())
		region.isGround = region.isRamp ||
		                  (hasShapeOfGround(region, picture) && !photos.covers(region));
	Region *page = findPage(finder.regions(), picture);
	if (!page) {
		forget();
		return nullptr;
	}

	page->isOn = choosePageState(finder, page->color);
	for (Region &region : finder.regions()) {
		if (!region.isGround || &region == page)
			continue;
		widenBox(region, *page, planes, picture);
		region.parent = &findParent(finder, region, *page);
		region.isOn = takesStateOfPage(region, *page, picture) ? page->isOn : !page->isOn;
		region.isGround = !isFaintSpeck(region);
	}
	return page;
}

// The former page is not renewed while it serves, or a slow fade would carry its state along.
bool GroundChooser::choosePageState(const RegionFinder &finder, Yuv page)
{
	if (former_ && !isPlain(page)) {
		const auto [color, wasOn] = *former_;
		if (contrast(color, page) < kSameColor)
			return wasOn;

		// A bar that outgrows the page keeps the look that it had on that page.
		for (const Region &rest : finder.regions()) {
			if (!isGroundAtEdge(rest, finder.size()) ||
			    contrast(rest.color, color) >= kSameColor)
				continue;
			const bool isOn = contrast(color, page) < kStrongContrast ? wasOn : !wasOn;
			if (std::abs(page.luma - kMiddleLuma) < kMiddleReach)
				former_ = {page, isOn};
			return isOn;
		}
	}
	former_ = {page, page.luma >= kMiddleLuma};
	return former_->isOn;
}

} // namespace glcd
