// SPDX-License-Identifier: MIT
#include "pipeline/compositor.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace glcd {

namespace {

// A mono renderer takes many times the memory of its dots. So renderers are kept for the next
// picture only while their layers together are no larger than this many canvases.
constexpr unsigned kCanvasesOfRenderers = 3;

// The second may be a later picture of the first.
bool isSameLayer(const Layer &one, const Layer &other)
{
	return one.name == other.name && one.isPlacedLike(other);
}

} // namespace

Compositor::Compositor(const FrameLayout &layout, const RenderOptions &options)
	: layout_(layout), options_(options), canvas_(canvasSize(layout.dots, options.rotation)),
	  orientation_(Orientation::of(options.rotation, options.mirror))
{}

Area Compositor::compose(const Frame *ground, Area changed, const Scene &scene)
{
	const std::vector<Layer> &layers = scene.layers;
	if (ground != ground_ || rendered_.empty() != layers.empty())
		changed = kEverything;
	ground_ = ground;
	changed = changed.joinedWith(takeLayers(layers)).within(layout_.cells);
	if (ground && layers.empty())
		return changed;

	frame_.resize(layout_.bytes());
	const size_t length = size_t{changed.width()} * layout_.cellBytes();
	for (size_t y = changed.top; y < changed.bottom; y++) {
		const size_t start = (y * layout_.cells.width + changed.left) * layout_.cellBytes();
		if (ground)
			std::memcpy(frame_.data() + start, ground->data() + start, length);
		else
			std::memset(frame_.data() + start, 0, length);
	}
	for (const RenderedLayer &rendered : rendered_)
		paint(rendered, changed);
	return changed;
}

// Returns the cells in which layers have come, gone, changed, or moved in the stack.
Area Compositor::takeLayers(const std::vector<Layer> &layers)
{
	Area changed;
	for (size_t index = 0; index < rendered_.size(); index++)
		if (index >= layers.size() || !isSameLayer(rendered_[index].layer, layers[index]))
			changed = changed.joinedWith(rendered_[index].cells);

	std::vector<RenderedLayer> former = std::exchange(rendered_, {});
	size_t dots = 0;
	for (const Layer &layer : layers) {
		const auto old = std::ranges::find_if(former, [&layer](const RenderedLayer &other) {
			return other.layer.picture && isSameLayer(other.layer, layer);
		});
		RenderedLayer &rendered = rendered_.emplace_back(
			old == former.end() ? place(layer) : std::move(*old));
		if (rendered.layer.picture != layer.picture && !rendered.dots.isEmpty())
			changed = changed.joinedWith(render(rendered, layer));
		rendered.layer = layer;

		dots += layoutOf(rendered).dots.area();
		if (layout_.isMono() && dots > size_t{kCanvasesOfRenderers} * canvas_.area())
			rendered.renderer.reset();
	}
	return changed;
}

Compositor::RenderedLayer Compositor::place(const Layer &layer) const
{
	const Area area = layer.areaOn(canvas_);
	if (area.isEmpty())
		return {};

	const Area dots = orientation_.onGlass(area, canvas_);
	const Size cell = layout_.cell;
	const Area cells{dots.left / cell.width, dots.top / cell.height,
	                 divideUp(dots.right, cell.width), divideUp(dots.bottom, cell.height)};
	RenderedLayer rendered{.dots = dots, .cells = cells};
	if (!layout_.isMono())
		return rendered;

	// A cell is one dot high or one dot wide, so its mask depends on its column or on its row.
	std::vector<uint8_t> ofColumn(cells.width());
	std::vector<uint8_t> ofRow(cells.height());
	for (unsigned x = dots.left; x < dots.right; x++)
		ofColumn[x / cell.width - cells.left] |= 1U << layout_.bitOf(x, 0);
	for (unsigned y = dots.top; y < dots.bottom; y++)
		ofRow[y / cell.height - cells.top] |= 1U << layout_.bitOf(0, y);
	for (const uint8_t rowMask : ofRow)
		for (const uint8_t columnMask : ofColumn)
			rendered.mask.push_back(cell.height == 1 ? columnMask : rowMask);
	rendered.bytes.resize(rendered.mask.size());
	return rendered;
}

// A layer is rendered as if it were a small panel of the same kind.
FrameLayout Compositor::layoutOf(const RenderedLayer &rendered) const
{
	FrameLayout own = layout_;
	own.dots = rendered.dots.size();
	own.cells = {divideUp(own.dots.width, own.cell.width),
	             divideUp(own.dots.height, own.cell.height)};
	return own;
}

// Brings `rendered` up to date with the layer's picture. Returns the cells that may have changed.
Area Compositor::render(RenderedLayer &rendered, const Layer &layer) const
{
	const bool follows =
		layer.formerRevision && layer.formerRevision == rendered.layer.revision;
	const Size size = layer.picture->size();
	Area changed = (follows ? layer.changed : kEverything).within(size);

	// `auto` judges a picture by those before it, which must not tell on an unrelated one.
	const bool isMostlyNew = 2 * changed.width() * changed.height() > size.area();
	if (!rendered.renderer ||
	    (layout_.isMono() && layer.mono == MonoMode::Auto && isMostlyNew)) {
		rendered.renderer = std::make_unique<Renderer>(
			layoutOf(rendered),
			RenderOptions{.rotation = options_.rotation,
		                      .mirror = options_.mirror,
		                      .fit = layer.area ? Fit::Crop : Fit::Scale,
		                      .mono = layer.mono});
		changed = kEverything;
	}

	Area part = rendered.renderer->render(*layer.picture, changed);
	if (part.isEmpty())
		return {};

	const Area &cells = rendered.cells;
	if (layout_.isMono()) {
		part = part.grownBy(1).within(cells.size());
		alignDots(rendered, part);
	}
	return {cells.left + part.left, cells.top + part.top, cells.left + part.right,
	        cells.top + part.bottom};
}

// The renderer's first cell begins with the layer's first dot, but the glass's may begin before it.
// So each cell of the glass takes its dots from two of the renderer's.
void Compositor::alignDots(RenderedLayer &rendered, const Area &part) const
{
	const bool liesInRow = layout_.cell.height == 1;
	const bool beginsAtTopBit = layout_.packing == Packing::RowMsbLeft;
	const unsigned length = layout_.cell.area();
	const unsigned offset = (liesInRow ? rendered.dots.left : rendered.dots.top) % length;

	const Size own = layoutOf(rendered).cells;
	const auto cellAt = [own, cells = rendered.renderer->frame().data()](unsigned x,
	                                                                     unsigned y) {
		return x < own.width && y < own.height ? unsigned{cells[y * own.width + x]} : 0;
	};

	for (unsigned y = part.top; y < part.bottom; y++) {
		uint8_t *bytes = &rendered.bytes[size_t{y} * rendered.cells.width()];
		const uint8_t *mask = &rendered.mask[size_t{y} * rendered.cells.width()];
		for (unsigned x = part.left; x < part.right; x++) {
			const unsigned here = cellAt(x, y);
			const unsigned before = liesInRow ? cellAt(x - 1, y) : cellAt(x, y - 1);
			bytes[x] = mask[x] & (beginsAtTopBit ? (before << length | here) >> offset
			                                     : (here << length | before) >>
			                                               (length - offset));
		}
	}
}

void Compositor::paint(const RenderedLayer &rendered, const Area &changed)
{
	const Area &own = rendered.cells;
	const Area part{std::max(own.left, changed.left), std::max(own.top, changed.top),
	                std::min(own.right, changed.right), std::min(own.bottom, changed.bottom)};
	if (part.isEmpty())
		return;

	const size_t cellBytes = layout_.cellBytes();
	const size_t length = part.width() * cellBytes;
	for (size_t y = part.top; y < part.bottom; y++) {
		uint8_t *to = &frame_[(y * layout_.cells.width + part.left) * cellBytes];
		const size_t from =
			((y - own.top) * own.width() + part.left - own.left) * cellBytes;
		if (!layout_.isMono()) {
			std::memcpy(to, &rendered.renderer->frame()[from], length);
			continue;
		}
		const uint8_t *bytes = &rendered.bytes[from];
		const uint8_t *mask = &rendered.mask[from];
		for (size_t x = 0; x < length; x++)
			to[x] = (to[x] & ~mask[x]) | bytes[x];
	}
}

} // namespace glcd
