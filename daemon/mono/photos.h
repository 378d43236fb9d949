// SPDX-License-Identifier: MIT
// Finds the rectangles of a picture that hold photographs or ramps, which are to be dithered.
#pragma once

#include "mono/regions.h"

namespace glcd {

class PhotoFinder
{
public:
	explicit PhotoFinder(Size size) : size_(size), drawn_(size), pixels_(size) {}

	// Sets isDrawn and isRamp of each region.
	void update(RegionFinder &finder, const Planes &planes);
	void takeEverything() { pixels_.add({0, 0, size_.width, size_.height}); }

	const Mask &pixels() const { return pixels_; }
	// Returns whether the region is only a smooth part of a photograph.
	bool covers(const Region &region) const;

private:
	void markDrawn(const RegionFinder &finder);
	bool isSeed(const Area &square) const;
	Area grown(Area photo) const;
	void addRamp(const RegionFinder &finder, const Region &ramp);

	Size size_;
	Mask drawn_; // the regions that no camera would have made
	Mask pixels_;
};

} // namespace glcd
