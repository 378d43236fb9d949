// SPDX-License-Identifier: MIT
// How the canvas, which is the picture as the user sees it, lies on the glass.
#pragma once

#include "base/units.h"

namespace glcd {

// A picture of this size fills the glass.
inline Size canvasSize(Size glass, unsigned rotation)
{
	return rotation % 180 ? Size{glass.height, glass.width} : glass;
}

// Any rotation is made of these steps, in this order.
struct Orientation {
	bool flipsX = false;
	bool flipsY = false;
	bool transposes = false; // the canvas's rows become the glass's columns

	// The picture is mirrored first, and then turned clockwise.
	static Orientation of(unsigned degrees, bool mirrored)
	{
		return {.flipsX = (degrees == 180 || degrees == 270) != mirrored,
		        .flipsY = degrees == 90 || degrees == 180,
		        .transposes = degrees % 180 != 0};
	}

	bool isUpright() const { return !flipsX && !flipsY && !transposes; }

	Area onGlass(Area area, Size canvas) const
	{
		if (flipsX)
			area = {canvas.width - area.right, area.top, canvas.width - area.left,
			        area.bottom};
		if (flipsY)
			area = {area.left, canvas.height - area.bottom, area.right,
			        canvas.height - area.top};
		return transposes ? Area{area.top, area.left, area.bottom, area.right} : area;
	}
};

} // namespace glcd
