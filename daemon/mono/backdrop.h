// SPDX-License-Identifier: MIT
// Gives each pixel to a ground, and so paints the picture as it would be without its ink.
#pragma once

#include "mono/regions.h"

namespace glcd {

class Backdrop
{
public:
	explicit Backdrop(Size size);

	// Paints the Ground planes. `changed` has the blocks in which the pixels have changed, and
	// gains those in which the grounds have.
	void update(const RegionFinder &finder, const Region &page, Planes &planes,
	            Blocks &changed);

	const Mask &lit() const { return lit_; }

	// At these pixels two grounds meet that differ, but are both on or both off.
	const Mask &uprightEdges() const { return uprightEdges_; }
	const Mask &levelEdges() const { return levelEdges_; }

private:
	// The pixels of a gap are in no ground's runs, and are judged against its colour.
	struct Gap {
		uint16_t left;
		uint16_t right;
		Yuv color;

		bool operator==(const Gap &) const = default;
	};

	// A span belongs to one ground, and begins where the span before it ends.
	struct Span {
		unsigned right;
		const Region *ground;
	};

	void divideRow(std::span<const Run> runs, const Region &page);
	void divideGap(const Run *before, const Run *after, const Region &page);
	void addGap(unsigned left, unsigned right, const Region &ground, Yuv color);
	void addSpan(unsigned right, const Region &ground);
	BlockMask keepGaps(unsigned y);
	void paintRow(Planes &planes, unsigned y) const;
	void markRow(unsigned y);

	Size size_;
	Mask lit_;
	Mask uprightEdges_;
	Mask levelEdges_;

	std::vector<Gap> gaps_; // of the row in hand
	std::vector<Span> spans_;
	std::vector<Span> spansAbove_;
	std::vector<std::vector<Gap>> paintedGaps_; // for each row
};

} // namespace glcd
