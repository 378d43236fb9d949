// SPDX-License-Identifier: MIT
// Layers, judged by the simulated glass.

#include <random>

#include <gmock/gmock.h>

#include "pipeline/compositor.h"
#include "support/rig.h"
#include "support/text.h"

namespace glcd::test {
namespace {

using Layers = std::vector<Layer>;

Layer layerAt(const Image &image, unsigned x, unsigned y, MonoMode mono = MonoMode::Threshold)
{
	return {.picture = std::make_shared<Picture>(image),
	        .mono = mono,
	        .area = Area{x, y, x + image.size.width, y + image.size.height},
	        .allowsTiles = true,
	        .revision = 1};
}

// Gives the layer its next revision, in which this part is taken from the image.
void redraw(Layer &layer, const Image &image, const Area &part)
{
	auto picture = std::make_shared<Picture>(*layer.picture);
	for (unsigned y = part.top; y < part.bottom; y++)
		for (unsigned x = part.left; x < part.right; x++)
			picture->words(y)[x] = image.at(x, y);
	layer.picture = picture;
	layer.formerRevision = layer.revision++;
	layer.changed = part;
}

Image stacked(Image ground, const Layers &layers)
{
	for (const Layer &layer : layers) {
		const Area area = layer.areaOn(ground.size);
		for (unsigned y = area.top; y < area.bottom; y++)
			for (unsigned x = area.left; x < area.right; x++)
				ground.at(x, y) = layer.picture->words(y - area.top)[x - area.left];
	}
	return ground;
}

class WithLayers : public testing::TestWithParam<std::string>
{
};

// Some reach past the canvas, as they may after a reload has turned it.
TEST_P(WithLayers, RandomStacksShowExactly)
{
	Rig rig(GetParam() + " --mono threshold");
	const unsigned rotation = rig.options.render.rotation;
	RandomFrames frames = randomFramesFor(rig.hardware, 1, rotation);
	Image ground = inColorsOf(rig.hardware, frames.next());
	Picture picture(ground);
	std::mt19937 random(2);
	const auto below = [&random](size_t limit) {
		return static_cast<unsigned>(random() % limit);
	};

	Scene scene{&picture, kEverything};
	for (int step = 0; step < 60; step++) {
		const Image next = inColorsOf(rig.hardware, frames.next());
		const Size size{1 + below(next.size.width), 1 + below(next.size.height)};
		Layers &stack = scene.layers;
		if (const unsigned kind = below(10); kind == 0) {
			ground = next;
			picture = Picture(ground);
			scene.changed = kEverything;
		} else if (kind == 1) {
			scene = {scene.picture ? nullptr : &picture, kEverything, stack};
		} else if (kind < 4 || stack.empty()) {
			stack.insert(stack.begin() + below(stack.size() + 1),
			             layerAt(windowOf(next, 0, 0, size), below(next.size.width),
			                     below(next.size.height)));
		} else if (kind == 4) {
			stack.erase(stack.begin() + below(stack.size()));
		} else if (kind == 5) {
			std::swap(stack.front(), stack.back());
		} else {
			// Sometimes the compositor misses a revision.
			Layer &layer = stack[below(stack.size())];
			const Size own = layer.picture->size();
			for (unsigned count = kind == 6 ? 2 : 1; count > 0; count--) {
				const unsigned x = below(own.width);
				const unsigned y = below(own.height);
				redraw(layer, next,
				       {x, y, x + 1 + below(own.width - x),
				        y + 1 + below(own.height - y)});
			}
		}

		rig.pipeline.show(scene);
		scene.changed = {};
		const Image expected = stacked(scene.picture ? ground : Image(ground.size), stack);
		ASSERT_TRUE(showsCleanly(rig.panel, rotated(expected, rotation)))
			<< "step " << step;
	}
}

INSTANTIATE_TEST_SUITE_P(
	Panels, WithLayers,
	testing::Values("--module wg240128b", "--module wg240128b --cell-width 6 --rotate 180",
                        "--module wg12864b", "--module wg12864b --rotate 90",
                        "--module wg240128b --cell-width 6 --rotate 90",
                        "--module wg16080a --rotate 270", "--module wf28e --size 60x40",
                        "--module wf28e --size 60x40 --rotate 90",
                        "--module wf28e --size 60x40 --rotate 270 --color-depth 18"),
	nameOfParameter);

TEST(Compositor, OnMonoGlassALayerAndItsSurroundingsAreConvertedApart)
{
	Rig rig("--module wg240128b");
	const Image colors = RandomFrames({240, 128}, false, 5).next();
	const Picture picture(colors);
	rig.pipeline.show(picture);
	const Image alone = rig.panel.glass();

	const auto layer = layerAt(windowOf(colors, 9, 9, {201, 99}), 13, 7, MonoMode::Auto);
	rig.pipeline.show(Scene{.layers = {layer}});
	const Image onBlack = windowOf(rig.panel.glass(), 13, 7, {201, 99});

	rig.pipeline.show(Scene{&picture, kEverything, {layer}});
	EXPECT_TRUE(showsCleanly(rig.panel, stacked(alone, {layerAt(onBlack, 13, 7)})));
}

TEST(Compositor, APartOfALayerComesOutAsInTheWholeAndTouchesOnlyItsCells)
{
	const FrameLayout layout = Rig("--module wg240128b").hardware.layout();
	RandomFrames frames({240, 128}, false, 7);
	for (const MonoMode mono : {MonoMode::Threshold, MonoMode::Dither, MonoMode::Text}) {
		Layer layer = layerAt(windowOf(frames.next(), 0, 0, {230, 120}), 3, 5, mono);
		Compositor running(layout, {});
		running.compose(nullptr, kEverything, {.layers = {layer}});
		redraw(layer, Image({230, 120}, 0x808080), {100, 50, 110, 58});
		const Area cells = running.compose(nullptr, {}, {.layers = {layer}});
		EXPECT_LT(cells.width() * cells.height(), layout.cells.area() / 16);

		Compositor fresh(layout, {});
		fresh.compose(nullptr, kEverything, {.layers = {layer}});
		EXPECT_EQ(running.frame(), fresh.frame());
	}
}

// So the tile cache and scrolling serve a layer as they serve the source.
TEST(Compositor, ALayerCostsTheWritesThatTheSourceWouldForTheSameDots)
{
	for (const char *module : {"--module wg240128b", "--module wg12864b", "--module wf28e"}) {
		Rig source(module);
		Rig layered(module);
		const Size size = source.hardware.panel.size;
		const Picture black{Image(size)};
		for (unsigned first = 0; first < 6; first++) {
			std::vector<Line> lines;
			for (unsigned line = first; line < first + 7; line++)
				lines.push_back(
					{fmt::format("line {} of the log", line * line * 977), 15});
			const Layers log{layerAt(
				windowOf(typeset(lines, size), 0, 0, {size.width - 8, size.height}),
				0, 0)};

			source.show(stacked(Image(size), log));
			layered.pipeline.show(Scene{&black, {}, log});
		}
		EXPECT_TRUE(showsCleanly(layered.panel, source.panel.glass())) << module;
		EXPECT_EQ(layered.pipeline.counts().writes, source.pipeline.counts().writes)
			<< module;
		EXPECT_EQ(layered.pipeline.showsTiles(), source.pipeline.showsTiles()) << module;
	}
}

} // namespace
} // namespace glcd::test
