// SPDX-License-Identifier: MIT
// Turns a source's picture into a frame in the panel's own format.
#pragma once

#include <optional>

#include "controllers/frame.h"
#include "image/fitter.h"
#include "mono/converter.h"
#include "render/dot_packer.h"

namespace glcd {

class Renderer
{
public:
	Renderer(const FrameLayout &layout, const RenderOptions &options);

	// Outside `changed`, the picture is as it was at the last call.
	// Returns the cells of the frame that may have changed.
	Area render(const Picture &picture, Area changed = kEverything);
	const Frame &frame() const { return frame_; }

	// Turns a frame back into a picture, upright as someone in front of the panel sees it.
	Image imageOf(const Frame &frame) const;

private:
	Area cellsOf(const Area &area) const;
	void convertColors(const Picture &picture, const Area &changed, Frame &cells);
	void turnColors(const Area &changed);
	void drawRgb666(const Picture &picture, const Area &changed);

	FrameLayout layout_;
	RenderOptions options_;
	Size canvas_;
	Orientation orientation_;
	Fitter fitter_;
	std::optional<MonoConverter> mono_;
	std::optional<DotPacker> packer_;
	Frame upright_; // RGB565 cells before they are rotated
	Frame frame_;

	Size lastSize_;
	pixman_format_code_t lastFormat_{};
};

} // namespace glcd
