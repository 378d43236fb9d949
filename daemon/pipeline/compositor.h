// SPDX-License-Identifier: MIT
// Lays layers over a frame. Each is brought into the panel's format on its own, and only where it
// has changed. So on mono glass it alters no dot around it, and what lies beneath it alters none of
// its own.
#pragma once

#include <memory>

#include "pipeline/scene.h"
#include "render/renderer.h"

namespace glcd {

class Compositor
{
public:
	Compositor(const FrameLayout &layout, const RenderOptions &options);

	// A ground of null is black. Outside the cells `changed`, it is as it was at the last call.
	// Returns the cells of frame() that may have changed.
	Area compose(const Frame *ground, Area changed, const Scene &scene);

	// Without layers, this is the ground itself.
	const Frame &frame() const { return rendered_.empty() && ground_ ? *ground_ : frame_; }

private:
	struct RenderedLayer {
		Layer layer;
		Area dots;  // where it lies on the glass
		Area cells; // the cells that hold those dots

		// It draws a frame of the layer's own size, which on a TFT is ready to be painted.
		std::unique_ptr<Renderer> renderer;

		// On mono glass a layer may begin inside a cell. These have a byte for each of
		// `cells`: the dots that are on, and the dots that the layer covers.
		Frame bytes;
		Frame mask;
	};

	Area takeLayers(const std::vector<Layer> &layers);
	RenderedLayer place(const Layer &layer) const;
	FrameLayout layoutOf(const RenderedLayer &rendered) const;
	Area render(RenderedLayer &rendered, const Layer &layer) const;
	void alignDots(RenderedLayer &rendered, const Area &part) const;
	void paint(const RenderedLayer &rendered, const Area &changed);

	FrameLayout layout_;
	RenderOptions options_;
	Size canvas_;
	Orientation orientation_;

	const Frame *ground_ = nullptr;
	std::vector<RenderedLayer> rendered_;
	Frame frame_;
};

} // namespace glcd
