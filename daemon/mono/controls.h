// SPDX-License-Identifier: MIT
// Finds the states of controls that toolkits show by colour alone, and shows them by their frames.
#pragma once

#include "mono/regions.h"

namespace glcd {

// A control with a faint label is disabled, and gets a dotted frame. One with a coloured border has
// the focus or is the default, and gets a thick frame.
class ControlMarker
{
public:
	explicit ControlMarker(Size size) : size_(size), gaps_(size), thickFrames_(size) {}

	// A disabled button that stood out from its ground no longer does afterwards.
	void update(std::span<Region> regions, const Planes &planes);

	// These are the dots that a dotted frame leaves out.
	const Mask &gaps() const { return gaps_; }
	const Mask &thickFrames() const { return thickFrames_; }

private:
	bool hasFaintLabel(const Region &control, const Planes &planes) const;
	void markDisabled(const Area &box);
	void markFocus(const Region &control, const Planes &planes);

	Size size_;
	Mask gaps_;
	Mask thickFrames_;
};

} // namespace glcd
