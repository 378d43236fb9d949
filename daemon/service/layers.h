// SPDX-License-Identifier: MIT
// The stack of layers that clients have laid over the source.
#pragma once

#include <string>

#include "control/messages.h"
#include "pipeline/scene.h"

namespace glcd {

class LayerStack
{
public:
	static constexpr size_t kMostLayers = 64;
	static constexpr size_t kMostPixels = 2 << 20;
	static constexpr size_t kMostHidings = 16;

	// What is shown without asking for a layer has this name, and is outside the limits.
	static constexpr const char *kPlain = "plain";

	// Returns the names of the layers that must go to make room for this one. Only disposable
	// layers of a lower priority may, and it throws an InputError if they are too few.
	std::vector<std::string> displacedBy(const Layer &layer) const;

	// The layer replaces any other of its name.
	void put(Layer layer);
	void remove(const std::string &name);
	void clear() { layers_.clear(); }

	// Sets the end of each timed layer that has none yet.
	void startLifetimes(Clock::time_point now);
	std::optional<Clock::time_point> nextEnd() const;

	// A hidden layer keeps its place, but neither shows nor covers anything.
	void hide(const Hiding &hiding);
	void reveal(const Hiding &hiding);
	bool isHidden(const Layer &layer) const;

	// Whether the layers of priority 0 or less, but for the plain one, together cover the area.
	bool isCoveredByBackground(const Area &area) const;

	// Whether any of an area of the canvas can be seen at the depth of one of our layers. A
	// layer of null stands for what lies beneath them all.
	bool isExposed(const Area &area, const Layer *layer = nullptr) const;

	// Returns those of which a part can be seen, from the bottom up.
	std::vector<Layer> visibleOn(Size canvas) const;

	const Layer *find(const std::string &name) const;
	const std::vector<Layer> &fromBottomUp() const { return layers_; }

private:
	std::vector<Layer> layers_;
	std::vector<Hiding> hidings_;
};

} // namespace glcd
