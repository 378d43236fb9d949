// SPDX-License-Identifier: MIT
// Finds the rectangles of a picture that hold photographs or ramps, which are to be dithered.
#pragma once

#include "mono/regions.h"

namespace glcd {

class PhotoFinder
{
public:
	explicit PhotoFinder(Size size);

	void update(RegionFinder &finder, const Planes &planes);

	const Mask &pixels() const { return pixels_; }
	bool isEmpty() const { return isEmpty_; }
	// Whether the region is only a smooth part of a photograph.
	bool covers(const Region &region) const;

private:
	void add(const Area &photo);
	void markDrawn(const RegionFinder &finder);
	void findSeeds(const Planes &planes);
	Area grown(Area photo, const Planes &planes) const;
	bool isBorder(const Area &line, const Planes &planes) const;
	bool isMostlyGround(const Area &area, const Planes &planes, unsigned percent) const;
	void addGroundColor(Yuv color);
	bool isGroundColor(Yuv color) const;

	Size size_;
	Mask drawn_; // the regions that no camera would have made
	Mask pixels_;
	bool isEmpty_ = true;
	std::vector<uint8_t> drawnInTile_;

	// The colours of large drawn regions, and for each luma a bit for those that are near it.
	std::array<Yuv, 8> groundColors_;
	unsigned groundCount_ = 0;
	std::array<uint8_t, 256> groundsOfLuma_{};
};

} // namespace glcd
