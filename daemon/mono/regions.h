// SPDX-License-Identifier: MIT
// Divides a picture into regions: connected areas of one colour, or of a colour that changes
// slowly.
#pragma once

#include <span>
#include <vector>

#include "mono/planes.h"

namespace glcd {

// A stroke of text is thinner than this, even in a bold font, and the face of a widget is not.
constexpr unsigned kThickerThanText = 3;

struct Region {
	Area box;
	unsigned area = 0;
	unsigned hullArea = 0; // from each row's first run to its last, so with a label
	unsigned evenArea = 0; // of the runs that have exactly one luma
	unsigned perimeter = 0;
	Yuv color;           // the mean
	unsigned spread = 0; // the standard deviation of its luma
	unsigned runs = 0;
	unsigned broadRuns = 0; // those that continue the row above over more than a frame's width
	unsigned sharpEnds = 0; // the runs that have a sharp edge at their right

	// The steps that find photographs and grounds set these.
	bool isDrawn = false;
	bool isRamp = false;
	bool isGround = false;
	bool isOn = false;
	const Region *parent = nullptr;

	unsigned boxArea() const { return box.size().area(); }
	unsigned shortSide() const { return std::min(box.width(), box.height()); }
	unsigned longSide() const { return std::max(box.width(), box.height()); }
	bool fillsBox(unsigned percent) const { return 100 * area >= percent * boxArea(); }
	bool isEven(unsigned percent) const { return 100 * evenArea >= percent * area; }
	bool isSharp(unsigned percent) const { return 100 * sharpEnds >= percent * runs; }
	// A long stripe is as thick as it is wide, and a square half as thick.
	bool isThick(unsigned pixels = kThickerThanText) const
	{
		return 2 * area >= pixels * perimeter;
	}
	bool isOpposite() const { return isOn != parent->isOn; }
	// A tenth may be missing, for the sake of round corners.
	bool isRectangle() const { return 10 * hullArea >= 9 * boxArea(); }
};

// A run is the part of a region in one row, or one of several such parts.
struct Run {
	uint16_t left;
	uint16_t right;
	uint16_t covered;  // by the runs of its region in the row above
	Yuv color;         // in the middle
	uint8_t firstLuma; // a quarter of the way along
	uint8_t lastLuma;  // three quarters of the way along
	bool endsSharply;
	Region *region; // none if it would be very small

	unsigned length() const { return right - left; }
};

// Only the rows that have changed are searched for runs, but all runs are joined anew, since one
// pixel can cut a region in two.
class RegionFinder
{
public:
	explicit RegionFinder(Size size);

	// The planes up to JoinsDown have changed in these blocks.
	void update(const Planes &planes, const Blocks &changed);

	Size size() const { return size_; }
	// Regions are in the order of their first pixels, so each follows any that surround it.
	std::span<Region> regions() { return regions_; }
	std::span<const Region> regions() const { return regions_; }

	std::span<const Run> runsOf(unsigned y) const
	{
		return {&runs_[size_t{y} * size_.width], rows_[y].runs};
	}

private:
	// A link joins two runs, which it names by their places in a row and in the row above.
	struct Link {
		uint16_t upper;
		uint16_t lower;
	};
	struct Row {
		unsigned runs = 0;
		unsigned links = 0;
	};
	struct Sums {
		uint32_t luma = 0;
		uint32_t blueness = 0;
		uint32_t redness = 0;
		uint64_t lumaSquares = 0;
		unsigned lastRight = 0; // of the latest run
	};

	void findRuns(const Planes &planes, unsigned y);
	void findLinks(unsigned y);
	void joinRuns();
	void gatherRegions();
	void finishRegions();

	Size size_;
	Mask joinsRight_;
	Mask joinsDown_;
	std::vector<Row> rows_;
	std::vector<Run> runs_; // each row has room for as many runs and links as it has pixels
	std::vector<Link> links_;

	// For each run in order, this has an earlier run of its region, or else minus its area.
	std::vector<int32_t> forest_;
	std::vector<Region> regions_;
	std::vector<Sums> sums_;
};

} // namespace glcd
