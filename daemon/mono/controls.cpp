// SPDX-License-Identifier: MIT
#include "mono/controls.h"

#include <optional>

namespace glcd {

namespace {

constexpr unsigned kFaintestLabel = 24;
constexpr unsigned kFewestStrokes = 7; // in three rows together
// The contrast of a disabled label is below these. Without a border, the label may be in a
// soft theme or white on a bright colour, and must be fainter still.
constexpr unsigned kDisabledLabel = 112;
constexpr unsigned kDisabledLabelWithoutBorder = 88;
constexpr unsigned kFocusHue = 18;
constexpr unsigned kBorderReach = 3;

bool isButton(const Region &region)
{
	const Area &box = region.box;
	return box.height() >= 11 && box.height() <= 64 && box.width() >= box.height() + 6 &&
	       region.fillsBox(60);
}

bool isOpposite(const Region &region)
{
	return region.isOn != region.parent->isOn;
}

// Or a radio button.
bool isCheckBox(const Region &region)
{
	const auto [narrow, wide] = std::minmax({region.box.width(), region.box.height()});
	return narrow >= 8 && wide <= 22 && wide <= narrow + 2 && region.fillsBox(55) &&
	       !isOpposite(region);
}

Area shrunk(const Area &area, unsigned margin)
{
	return {area.left + margin, area.top + margin, area.right - margin, area.bottom - margin};
}

// Bold letters are grounds too, and must go on standing out from their button.
void invertWithin(const Area &box, std::span<Region> regions)
{
	for (Region &region : regions)
		if (box.unitedWith(region.box) == box)
			region.isOn = !region.isOn;
}

void addRing(Mask &mask, const Area &outer, unsigned width)
{
	const Area inner = shrunk(outer, width);
	mask.add({outer.left + 1, outer.top, outer.right - 1, inner.top});
	mask.add({outer.left + 1, inner.bottom, outer.right - 1, outer.bottom});
	mask.add({outer.left, outer.top + 1, inner.left, outer.bottom - 1});
	mask.add({inner.right, outer.top + 1, outer.right, outer.bottom - 1});
}

bool hasBorder(const Planes &planes, const Region &control)
{
	const int y = int(control.box.top + control.box.bottom) / 2;
	return std::ranges::any_of(std::array{1, 2}, [&](int step) {
		const Yuv color = planes.yuvAt(int(control.box.left) - step, y);
		return std::min(contrast(color, control.color),
		                contrast(color, control.parent->color)) >= 12;
	});
}

// How far from this pixel of a control, in one direction, a line of another hue lies.
std::optional<unsigned> findBorder(const Planes &planes, const Region &control, int x, int y,
                                   int right, int down)
{
	std::optional<unsigned> found;
	unsigned strongest = 0;
	for (int step = 1; step <= int(kBorderReach); step++) {
		const Yuv color = planes.yuvAt(x + step * right, y + step * down);
		const unsigned strength = contrast(color, control.color);
		if (strength > strongest &&
		    hueContrast(color, control.parent->color) >= kFocusHue &&
		    hueContrast(color, Yuv()) > hueContrast(control.color, Yuv()) + kFocusHue / 2 &&
		    !isConsoleColor(color)) {
			strongest = strength;
			found = step;
		}
	}
	return found;
}

} // namespace

ControlMarker::ControlMarker(Size size) : size_(size), gaps_(size), thickFrames_(size) {}

void ControlMarker::update(std::span<Region> regions, const Planes &planes)
{
	gaps_.clear();
	thickFrames_.clear();
	for (Region &region : regions) {
		if (!region.isGround || !region.parent || !(isButton(region) || isCheckBox(region)))
			continue;
		if (hasFaintLabel(region, planes)) {
			if (isOpposite(region))
				invertWithin(region.box, regions);
			markDisabled(region.box);
		} else if (!isOpposite(region) && isButton(region)) {
			markFocus(region, planes);
		}
	}
}

// Three rows across a button's face are enough, or across the space to the right of a box.
bool ControlMarker::hasFaintLabel(const Region &control, const Planes &planes) const
{
	const Area &box = control.box;
	const bool isInside = isButton(control);
	const unsigned left = isInside ? box.left + 2 : box.right + kBorderReach;
	const unsigned right = isInside ? box.right - 2 : std::min(left + 28, size_.width);
	const unsigned middle = (box.top + box.bottom) / 2;

	const Yuv ground = isInside ? control.color : control.parent->color;

	unsigned strongest = 0;
	unsigned strokes = 0;
	unsigned first = right;
	unsigned last = left;
	for (const unsigned y : {middle, middle - 2, middle + 2}) {
		const uint8_t *luma = planes.row(Plane::Luma, int(y));
		for (unsigned x = left, strokeEnd = 0; x < right; x++) {
			if (unsigned(std::abs(luma[x] - ground.luma)) < kFaintestLabel)
				continue;
			const Yuv ink = planes.yuvAt(int(x), int(y));
			strongest = std::max(strongest, contrast(ink, ground));
			if (strongest >= kDisabledLabel ||
			    (isConsoleColor(ground) && isConsoleColor(ink)) ||
			    hueContrast(ink, Yuv()) > hueContrast(ground, Yuv()) + kFocusHue)
				return false;
			strokes += x != strokeEnd;
			strokeEnd = x + 1;
			first = std::min(first, x);
			last = std::max(last, x + 1);
		}
	}

	// The hint in an empty entry is faint too, but it is at the left.
	const int lean = int(first - left) - int(right - last);
	if (strokes < kFewestStrokes || (isInside && std::abs(lean) > 6))
		return false;
	return strongest < kDisabledLabelWithoutBorder ||
	       (!isOpposite(control) && hasBorder(planes, control));
}

// The label is spared, but not the round corners.
void ControlMarker::markDisabled(const Area &box)
{
	const unsigned corner = box.height() / 4;
	const Area frame = box.grownBy(kBorderReach).within(size_);
	gaps_.add(frame);
	gaps_.chequer(frame);
	gaps_.remove({box.left + corner, box.top + 1, box.right - corner, box.bottom - 1});
	gaps_.remove({box.left + 2, box.top + corner, box.right - 2, box.bottom - corner});
}

void ControlMarker::markFocus(const Region &control, const Planes &planes)
{
	const Area &box = control.box;
	const int x = int(box.left + box.right) / 2;
	const int y = int(box.top + box.bottom) / 2;
	const auto left = findBorder(planes, control, int(box.left), y, -1, 0);
	const auto right = findBorder(planes, control, int(box.right) - 1, y, 1, 0);
	const auto top = findBorder(planes, control, x, int(box.top), 0, -1);
	const auto bottom = findBorder(planes, control, x, int(box.bottom) - 1, 0, 1);
	if (!left || !right || !top || !bottom)
		return;
	const Area border{box.left - std::min(box.left, *left), box.top - std::min(box.top, *top),
	                  box.right + *right, box.bottom + *bottom};
	addRing(thickFrames_, border.within(size_), 2);
}

} // namespace glcd
