// SPDX-License-Identifier: MIT
// Decides which regions are grounds that things are drawn on, and whether each is on or off.
#pragma once

#include <optional>

#include "mono/photos.h"

namespace glcd {

class GroundChooser
{
public:
	// Sets isGround, parent and isOn of each region. Returns the page, unless there is no
	// ground.
	const Region *choose(RegionFinder &finder, const PhotoFinder &photos, const Planes &planes);

	void forget() { former_.reset(); }

private:
	struct FormerPage {
		Yuv color;
		bool isOn;
	};

	bool choosePageState(const RegionFinder &finder, Yuv page);

	// This is all that one picture passes on to the next.
	std::optional<FormerPage> former_;
};

} // namespace glcd
