// SPDX-License-Identifier: MIT
// Decides which regions are grounds that things are drawn on, and whether each is on or off.
#pragma once

#include "mono/photos.h"

namespace glcd {

// The page is on if it is light. Any other ground is the opposite of the one that it lies on if it
// stands out from it, as a selected row or the filled part of a bar does, and otherwise the same.
class GroundChooser
{
public:
	GroundChooser();

	// Sets isGround, parent and isOn. Returns the page, which has no parent, if there is a
	// ground.
	const Region *choose(RegionFinder &finder, const PhotoFinder &photos, const Planes &planes);

	// The next picture has nothing to do with the last.
	void forget() { remembered_.clear(); }

private:
	struct Remembered {
		Yuv color;
		bool isOn;
	};

	bool isPageOn(std::span<const Region> regions, const Region &page, Size size) const;
	void remember(std::span<const Region> regions, const Region &page, Size size);

	// The last page, and the other grounds that were large enough to take its place.
	std::vector<Remembered> remembered_;
};

} // namespace glcd
