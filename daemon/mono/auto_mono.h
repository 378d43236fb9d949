// SPDX-License-Identifier: MIT
// `--mono auto`, which redraws an interface in one bit as its designer might have.
//
//  1. regions.h joins neighbouring pixels of nearly one colour into regions.
//  2. photos.h finds the rectangles that have no drawn regions. They are dithered.
//  3. grounds.h takes the regions that are wider than strokes for grounds, and turns each on or
//  off.
//  4. controls.h finds the controls that have the focus or are disabled.
//  5. backdrop.h gives every other pixel to a ground. If it differs enough from that ground, it is
//     ink and gets the opposite state, whether it is lighter or darker.
//  6. A line divides two grounds that would look the same, unless ink does so already.
//  7. console_cells.h mends the letters in highlights that are too small to be grounds.
//
// The work on pixels is done only near a change. The work on runs, regions and cells, of which
// there are far fewer, is done for the whole picture. So the dots never depend on what has changed.
#pragma once

#include "mono/backdrop.h"
#include "mono/bitmap.h"
#include "mono/controls.h"
#include "mono/grounds.h"

namespace glcd {

class AutoMono
{
public:
	explicit AutoMono(Size size);

	// The planes of the pixels' colours have changed in these blocks.
	// Returns where dots have changed.
	Area convert(Planes &planes, std::span<const BlockMask> changed, Bitmap &dots);

	// The next picture has nothing to do with the last.
	void forget() { grounds_.forget(); }

private:
	void findRegions(Planes &planes, std::span<const BlockMask> changed);
	void findInk(Planes &planes, std::span<const BlockMask> changed, const Region &page);
	void dither(Planes &planes, std::span<const BlockMask> changed);
	void takeDots(const Planes &planes, Mask &dots) const;
	void combineMasks();
	Area copyResult(Bitmap &dots) const;

	Size size_;
	RegionFinder regions_;
	PhotoFinder photos_;
	GroundChooser grounds_;
	ControlMarker controls_;
	Backdrop backdrop_;

	Mask ink_;
	Mask dithered_;
	Mask result_;
	bool hasPage_ = false;

	// For each row, the blocks that a pass is to work on, and those that it has been spared.
	std::vector<BlockMask> work_;
	std::vector<BlockMask> staleDither_;
};

} // namespace glcd
