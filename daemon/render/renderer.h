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

	// Valid until the next call.
	const Frame &render(const Picture &picture);

	// The reverse: upright, as someone in front of the panel sees it.
	Image imageOf(const Frame &frame) const;

private:
	size_t canvasIndex(unsigned x, unsigned y) const
	{
		return origin_ + x * stepX_ + y * stepY_;
	}
	void packDots();
	void packColors(const Image &canvas);

	FrameLayout layout_;
	RenderOptions options_;
	Fitter fitter_;
	std::vector<uint8_t> dots_;
	Frame frame_;

	// Rotation is a walk through the canvas, in the order of the glass.
	int64_t origin_ = 0;
	int64_t stepX_ = 1;
	int64_t stepY_ = 0;
};

} // namespace glcd
