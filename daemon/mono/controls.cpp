// SPDX-License-Identifier: MIT
#include "mono/controls.h"

#include "mono/console.h"

namespace glcd {

namespace {

// A button holds one line of text and is wider than high. Its label leaves this much of its face,
// in percent.
constexpr unsigned kLowestButton = 11;
constexpr unsigned kTallestButton = 64;
constexpr unsigned kButtonOverhang = 6;
constexpr unsigned kBareFace = 60;
// A check box is square but for its bevel. A radio button, which is round, counts as one too.
constexpr unsigned kSmallestBox = 8;
constexpr unsigned kLargestBox = 22;
constexpr unsigned kBevel = 2;
constexpr unsigned kFillOfRadio = 55;
// A control's border lies within this many pixels of its face.
constexpr unsigned kBorderReach = 3;
// A border that shows the focus, or a label that is coloured on purpose, has this much more hue.
constexpr unsigned kAccentHue = 18;
constexpr unsigned kFocusWidth = 2;
constexpr Mask::Word kChessboard = 0xaaaaaaaa;

// A label differs by this much in luma, and the shading of a button by less.
constexpr unsigned kFaintestLabel = 24;
// The contrast of a disabled label is below these. Without a border, the label may be in a
// soft theme or white on a bright colour, and must be fainter still.
constexpr unsigned kDisabledLabel = 112;
constexpr unsigned kDisabledLabelWithoutBorder = 88;
// Three rows across a word meet this many strokes together, and at least one for so many columns.
// The curves and grid lines of a chart are further apart.
constexpr unsigned kFewestStrokes = 7;
constexpr unsigned kColumnsPerStroke = 5;
// The first letters of a check box's label lie within this many columns.
constexpr unsigned kLabelReach = 28;
// A button's label is centred to within this. The hint in an empty entry is faint, but at the left.
constexpr int kMostLean = 6;

bool isButton(const Region &region)
{
	const Area &box = region.box;
	return box.height() >= kLowestButton && box.height() <= kTallestButton &&
	       box.width() >= box.height() + kButtonOverhang && region.fillsBox(kBareFace);
}

bool isCheckBox(const Region &region)
{
	return region.shortSide() >= kSmallestBox &&
	       region.longSide() <= std::min(kLargestBox, region.shortSide() + kBevel) &&
	       region.fillsBox(kFillOfRadio) && !region.isOpposite();
}

// Bold letters are grounds too, and must go on standing out from their button.
void invertWithin(const Area &box, std::span<Region> regions)
{
	for (Region &region : regions)
		if (box.contains(region.box))
			region.isOn = !region.isOn;
}

bool hasBorder(const Planes &planes, const Region &control)
{
	const int y = int(control.box.top + control.box.bottom) / 2;
	return std::ranges::any_of(std::array{1, 2}, [&](int step) {
		const Yuv color = planes.yuvAt(int(control.box.left) - step, y);
		return std::min(contrast(color, control.color),
		                contrast(color, control.parent->color)) >= kSameColor;
	});
}

// Returns how far from this pixel of a control, in one direction, a line of an accent colour lies.
// Returns 0 if there is none.
unsigned findAccent(const Planes &planes, const Region &control, unsigned x, unsigned y, int right,
                    int down)
{
	unsigned found = 0;
	unsigned strongest = 0;
	for (int step = 1; step <= int(kBorderReach); step++) {
		const Yuv color = planes.yuvAt(int(x) + step * right, int(y) + step * down);
		const unsigned strength = contrast(color, control.color);
		if (strength > strongest &&
		    hueContrast(color, control.parent->color) >= kAccentHue &&
		    saturation(color) > saturation(control.color) + kAccentHue / 2) {
			strongest = strength;
			found = step;
		}
	}
	return found;
}

} // namespace

void ControlMarker::update(std::span<Region> regions, const Planes &planes)
{
	gaps_.clear();
	thickFrames_.clear();
	if (isConsole(regions))
		return;
	for (Region &region : regions) {
		if (!region.isGround || !region.parent || !(isButton(region) || isCheckBox(region)))
			continue;
		if (hasFaintLabel(region, planes)) {
			if (region.isOpposite())
				invertWithin(region.box, regions);
			markDisabled(region.box);
		} else if (!region.isOpposite() && isButton(region)) {
			markFocus(region, planes);
		}
	}
}

// Three rows across a button's face are enough, or across the space to the right of a box.
bool ControlMarker::hasFaintLabel(const Region &control, const Planes &planes) const
{
	const Area &box = control.box;
	const bool isInside = isButton(control);
	const unsigned left = isInside ? box.left + kBevel : box.right + kBorderReach;
	const unsigned right =
		isInside ? box.right - kBevel : std::min(left + kLabelReach, size_.width);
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
			    saturation(ink) > saturation(ground) + kAccentHue)
				return false;
			strokes += x != strokeEnd;
			strokeEnd = x + 1;
			first = std::min(first, x);
			last = std::max(last, x + 1);
		}
	}

	const int lean = int(first - left) - int(right - last);
	if (strokes < kFewestStrokes || last - first > kColumnsPerStroke * strokes ||
	    (isInside && std::abs(lean) > kMostLean))
		return false;
	return strongest < kDisabledLabelWithoutBorder ||
	       (!control.isOpposite() && hasBorder(planes, control));
}

// Every other dot goes from the frame and its round corners, but none from the label.
void ControlMarker::markDisabled(const Area &box)
{
	const unsigned corner = box.height() / 4;
	const Area frame = box.grownBy(kBorderReach).within(size_);
	gaps_.add(frame);
	gaps_.remove(frame, kChessboard);
	gaps_.remove(box.shrunkBy(corner, 1));
	gaps_.remove(box.shrunkBy(kBevel, corner));
}

void ControlMarker::markFocus(const Region &control, const Planes &planes)
{
	const Area &box = control.box;
	const unsigned x = (box.left + box.right) / 2;
	const unsigned y = (box.top + box.bottom) / 2;
	const unsigned left = findAccent(planes, control, box.left, y, -1, 0);
	const unsigned right = findAccent(planes, control, box.right - 1, y, 1, 0);
	const unsigned top = findAccent(planes, control, x, box.top, 0, -1);
	const unsigned bottom = findAccent(planes, control, x, box.bottom - 1, 0, 1);
	if (!left || !right || !top || !bottom)
		return;

	// The frame lacks its four corner dots, so that it looks round.
	const Area frame =
		Area{box.left - std::min(box.left, left), box.top - std::min(box.top, top),
	             box.right + right, box.bottom + bottom}
			.within(size_);
	thickFrames_.add(frame.shrunkBy(1, 0));
	thickFrames_.add(frame.shrunkBy(0, 1));
	thickFrames_.remove(frame.shrunkBy(kFocusWidth, kFocusWidth));
}

} // namespace glcd
