// SPDX-License-Identifier: MIT
// From a source's picture to a frame in the panel's own format.
#pragma once

#include "controllers/frame.h"
#include "render/fitter.h"
#include "render/mono.h"

namespace glcd {

struct RenderOptions {
	unsigned rotation = 0; // degrees clockwise
	bool invert = false;
	Fit fit = Fit::Scale;
	MonoMode mono = MonoMode::Text;
	unsigned threshold = 128;
};

// The size of picture that fills the glass.
Size canvasSize(Size glass, unsigned rotation);

class Renderer
{
public:
	Renderer(const FrameLayout &layout, const RenderOptions &options);

	// Outside `changed`, the picture is as it was at the last call.
	// Returns the cells of the frame that may have changed.
	Area render(const Picture &picture, Area changed = kEverything);
	const Frame &frame() const { return frame_; }

	// The reverse: upright, as someone in front of the panel sees it.
	Image imageOf(const Frame &frame) const;

private:
	size_t canvasIndex(unsigned x, unsigned y) const
	{
		return origin_ + x * stepX_ + y * stepY_;
	}
	Area cellsOf(const Area &area) const;
	void packDots(const Area &cells);
	void convertColors(const Picture &picture, const Area &changed, Frame &cells);
	void turnColors(const Area &cells);

	FrameLayout layout_;
	RenderOptions options_;
	Size canvas_;
	Fitter fitter_;
	MonoConverter mono_;
	Frame upright_; // colour cells before they are rotated
	Frame frame_;

	Size lastSize_;
	pixman_format_code_t lastFormat_{};

	// Rotation is a walk through the canvas, in the order of the glass.
	int64_t origin_ = 0;
	int64_t stepX_ = 1;
	int64_t stepY_ = 0;
};

} // namespace glcd
