// SPDX-License-Identifier: MIT
// Hardware scrolling, seen from outside: what the glass shows, and what it took.

#include <gmock/gmock.h>

#include "damage/linear_shadow.h"
#include "support/process.h"
#include "support/rig.h"
#include "support/scrolls.h"
#include "support/whole_frame.h"
#include "support/workloads.h"

namespace glcd::test {
namespace {

struct Scroll {
	int distance;
	unsigned header = 0;
	unsigned footer = 0;
	unsigned rotation = 0;
};

// The writes for a screen that keeps scrolling along the glass's height, as a share of those
// without hardware scrolling.
double shareOfWrites(const std::string &module, const Scroll &scroll)
{
	const std::string arguments = fmt::format("{} --rotate {}", module, scroll.rotation);
	Rig with(arguments);
	Rig without(arguments + " --no-scroll");

	Image glass(with.hardware.panel.size);
	Area band = kEverything.within(glass.size);
	Scribbler scribbler(with.hardware.layout().isMono(), 1);
	scribbler.write(glass, band);
	band.top += scroll.header;
	band.bottom -= scroll.footer;

	std::array<double, 2> writes{};
	for (int frame = 0; frame < 13; frame++) {
		const Image image = rotated(glass, (360 - scroll.rotation) % 360);
		writes[0] += double(with.show(image)) * (frame > 0);
		writes[1] += double(without.show(image)) * (frame > 0);
		EXPECT_TRUE(showsCleanly(with.panel, glass));
		scribbler.scroll(glass, band, 0, scroll.distance);
	}
	return writes[0] / writes[1];
}

class Scrolling : public testing::TestWithParam<std::string>
{
};

INSTANTIATE_TEST_SUITE_P(, Scrolling,
                         testing::Values("--module wg240128b", "--module wg240128b --cell-width 6",
                                         "--module wg12864b", "--module wg16080a --ram 8192",
                                         "--module wf28e"),
                         nameOfParameter);

TEST_P(Scrolling, SavesWritesInBothDirectionsAndByAnyDistance)
{
	for (const int distance : {1, -3, 8, -8, 13})
		EXPECT_LT(shareOfWrites(GetParam(), {distance}), 0.45) << distance;
}

TEST_P(Scrolling, SavesWritesBetweenAHeaderAndAStatusLine)
{
	EXPECT_LT(shareOfWrites(GetParam(), {.distance = 8, .header = 8, .footer = 8}), 0.65);
}

TEST_P(Scrolling, SavesWritesAlongTheAxisThatRotationGives)
{
	for (const unsigned rotation : {90, 180, 270})
		EXPECT_LT(shareOfWrites(GetParam(), {.distance = 8, .rotation = rotation}), 0.45)
			<< rotation;
}

TEST(LinearRam, PagingBackFindsTheRowsStillInTheRam)
{
	Rig rig("--module wg240128b");
	Image text({240, 240});
	Scribbler(true, 2).write(text, kEverything.within(text.size));
	for (const unsigned top : {0, 56, 112})
		rig.show(windowOf(text, 0, top, {240, 128}));

	for (const unsigned top : {0, 40, 112}) {
		const Image page = windowOf(text, 0, top, {240, 128});
		EXPECT_EQ(rig.show(page), 4) << top;
		EXPECT_TRUE(showsCleanly(rig.panel, page));
	}
}

TEST(LinearRam, RowsAreFilledBeforeTheyComeIntoView)
{
	for (const char *module : {"--module wg240128b", "--module wg16080a"}) {
		Rig rig(module);
		Image image(rig.hardware.panel.size);
		Scribbler scribbler(true, 3);
		scribbler.write(image, kEverything.within(image.size));
		rig.show(image);

		const Image before = image;
		scribbler.scroll(image, kEverything.within(image.size), 0, 8);
		unsigned writesUnseen = 0;
		rig.panel.interfere([&](bool, uint16_t &) {
			writesUnseen += rig.panel.glass() == before;
			return 1;
		});

		// The LC7981's start address changes a byte at a time.
		const uint64_t writes = rig.show(image);
		EXPECT_GE(writesUnseen + 2, writes) << module;
	}
}

TEST(LinearRam, TheWorkedExampleInTheDocsIsTrue)
{
	const Hardware hardware = hardwareOf("--module wg240128b");
	const Costs costs = hardware.createController()->costs();
	const std::vector<Image> log = loadWorkload("log-240x128");
	Renderer renderer(hardware.layout(), {});
	LinearShadow shadow(hardware.layout(), costs, true);

	renderer.render(Picture(log.at(0)));
	shadow.update(renderer.frame(), kEverything, kUnknownPointers);
	renderer.render(Picture(log.at(1)));
	const LinearShadow::Estimate estimate = shadow.plan(renderer.frame(), kUnknown);
	EXPECT_EQ(shadow.commit(renderer.frame()).view.start, 240);

	const std::string page = contentOf(GLCDD_SOURCE_DIR "/docs/internals/planning.md");
	for (const Duration time : {estimate.inPlace, estimate.cost})
		EXPECT_THAT(page,
		            testing::HasSubstr(fmt::format(" {:.1f} ms", double(time / 1.0ms))));
}

class ScrollEndurance : public testing::TestWithParam<std::string>
{
};

INSTANTIATE_TEST_SUITE_P(, ScrollEndurance,
                         testing::Values("--module wg240128b",
                                         "--module wg240128b --cell-width 6 --level-shifter",
                                         "--module wg12864b", "--module wg16080a", "--module wf28e",
                                         "--module wf28e --size 64x96 --bus-width 16"),
                         nameOfParameter);

// The models report any address beyond their RAM.
TEST_P(ScrollEndurance, RandomScrollsAndEditsStayExactAndBelowAWholeFrame)
{
	for (const unsigned rotation : {0, 90, 180, 270}) {
		Rig rig(fmt::format("{} --wait-us 16 --rotate {}", GetParam(), rotation));
		const FrameLayout layout = rig.hardware.layout();
		RandomScrolls frames(canvasSize(layout.dots, rotation), layout.isMono(), rotation);
		rig.show(frames.next());

		const unsigned count = isLongRun() ? 5000 : 6'000'000 / layout.dots.area();
		for (unsigned frame = 0; frame < count; frame++) {
			const Image &image = frames.next();
			ASSERT_TRUE(showsWithinAWholeFrame(rig, image));
			ASSERT_TRUE(showsCleanly(rig.panel, rotated(image, rotation)))
				<< "rotation " << rotation << ", frame " << frame;
		}
	}
}

} // namespace
} // namespace glcd::test
