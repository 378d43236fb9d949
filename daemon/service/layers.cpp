// SPDX-License-Identifier: MIT
#include "service/layers.h"

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "base/text.h"

namespace glcd {

namespace {

// The part of the canvas that some layers cover together.
class Cover
{
public:
	Cover() { pixman_region32_init(&region_); }
	Cover(const Cover &) = delete;
	Cover &operator=(const Cover &) = delete;
	~Cover() { pixman_region32_fini(&region_); }

	void add(const Layer &layer)
	{
		const Area area = layer.area.value_or(kEverything);
		pixman_region32_union_rect(&region_, &region_, int(area.left), int(area.top),
		                           area.width(), area.height());
	}

	bool contains(const Area &area)
	{
		pixman_box32_t box{int(area.left), int(area.top), int(area.right),
		                   int(area.bottom)};
		return area.isEmpty() ||
		       pixman_region32_contains_rectangle(&region_, &box) == PIXMAN_REGION_IN;
	}

private:
	pixman_region32_t region_;
};

} // namespace

std::vector<std::string> LayerStack::displacedBy(const Layer &layer) const
{
	if (layer.name == kPlain)
		return {};

	size_t count = 1;
	size_t pixels = layer.picture->size().area();
	const auto competes = [&layer](const Layer &other) {
		return other.name != layer.name && other.name != kPlain;
	};
	for (const Layer &other : layers_) {
		if (competes(other)) {
			count++;
			pixels += other.picture->size().area();
		}
	}

	const auto fits = [&] { return count <= kMostLayers && pixels <= kMostPixels; };
	std::vector<std::string> displaced;
	for (const Layer &other : layers_) {
		if (!fits() && competes(other) && other.isDisposable &&
		    other.priority < layer.priority) {
			displaced.push_back(other.name);
			count--;
			pixels -= other.picture->size().area();
		}
	}
	if (!fits())
		throw InputError(
			"there is no room for the layer {}, as the limit is {} layers with {} "
			"pixels in all; take one away with 'glcdctl resume --layer NAME'",
			quote(layer.name), kMostLayers, kMostPixels);
	return displaced;
}

void LayerStack::put(Layer layer)
{
	remove(layer.name);
	const auto depthOf = [](const Layer &any) { return std::pair(any.priority, any.order); };
	const auto place = std::ranges::upper_bound(layers_, depthOf(layer), {}, depthOf);
	layers_.insert(place, std::move(layer));
}

void LayerStack::remove(const std::string &name)
{
	if (const auto found = std::ranges::find(layers_, name, &Layer::name);
	    found != layers_.end())
		layers_.erase(found);
}

void LayerStack::startLifetimes(Clock::time_point now)
{
	for (Layer &layer : layers_)
		if (layer.lifetime && !layer.end)
			layer.end = now + *layer.lifetime;
}

std::optional<Clock::time_point> LayerStack::nextEnd() const
{
	std::optional<Clock::time_point> first;
	for (const Layer &layer : layers_)
		if (layer.end && (!first || *layer.end < *first))
			first = layer.end;
	return first;
}

void LayerStack::hide(const Hiding &hiding)
{
	if (hidings_.size() >= kMostHidings)
		throw RuntimeError("{} programs are hiding layers already; end one of them",
		                   kMostHidings);
	hidings_.push_back(hiding);
}

void LayerStack::reveal(const Hiding &hiding)
{
	if (const auto found = std::ranges::find(hidings_, hiding); found != hidings_.end())
		hidings_.erase(found);
}

bool LayerStack::isHidden(const Layer &layer) const
{
	return layer.priority <= 0 && std::ranges::any_of(hidings_, [&layer](const Hiding &hiding) {
		       return layer.order < hiding.before && (hiding.all || layer.name == kPlain);
	       });
}

bool LayerStack::isCoveredByBackground(const Area &area) const
{
	Cover cover;
	for (const Layer &layer : layers_)
		if (layer.priority <= 0 && layer.name != kPlain)
			cover.add(layer);
	return cover.contains(area);
}

bool LayerStack::isExposed(const Area &area, const Layer *layer) const
{
	Cover cover;
	for (auto above = layers_.rbegin(); above != layers_.rend() && &*above != layer; ++above)
		if (!isHidden(*above))
			cover.add(*above);
	return !cover.contains(area) && !(layer && isHidden(*layer));
}

std::vector<Layer> LayerStack::visibleOn(Size canvas) const
{
	std::vector<Layer> visible;
	Cover cover;
	for (size_t index = layers_.size(); index-- > 0;) {
		const Layer &layer = layers_[index];
		if (isHidden(layer) || cover.contains(layer.areaOn(canvas)))
			continue;
		visible.push_back(layer);
		cover.add(layer);
	}
	std::ranges::reverse(visible);
	return visible;
}

const Layer *LayerStack::find(const std::string &name) const
{
	const auto found = std::ranges::find(layers_, name, &Layer::name);
	return found == layers_.end() ? nullptr : &*found;
}

} // namespace glcd
