// SPDX-License-Identifier: MIT
// `--mono auto`, which runs the steps that README.md describes.
#pragma once

#include "mono/backdrop.h"
#include "mono/controls.h"
#include "mono/grounds.h"

namespace glcd {

class AutoMono
{
public:
	explicit AutoMono(Size size);

	// The planes of the pixels' colours have changed in these blocks.
	// Returns where dots have changed.
	Area convert(Planes &planes, const Blocks &changed, Mask &dots);

	// Lets the next picture look as it would alone.
	void forget() { grounds_.forget(); }

private:
	void findRegions(Planes &planes, const Blocks &changed);
	void findInk(Planes &planes, const Blocks &changed, const Region &page);
	void dither(Planes &planes, const Blocks &changed);
	void combineMasks();
	Area copyResult(Mask &dots) const;

	const MonoPasses &passes_ = passesFor(fastestKernels());
	Size size_;
	RegionFinder regions_;
	PhotoFinder photos_;
	GroundChooser grounds_;
	ControlMarker controls_;
	Backdrop backdrop_;

	Mask ink_;
	Mask dithered_;
	Mask result_;
	bool hadPage_ = false;

	Blocks work_;        // for the pass in hand
	Blocks staleDither_; // changed since they were last dithered
};

} // namespace glcd
