// SPDX-License-Identifier: MIT
// The T6963C's tile cache, seen from outside: what the glass shows, and what it took.

#include "support/healing_rig.h"
#include "support/scrolls.h"

namespace glcd::test {
namespace {

// A page of text, in which one field shows one of many contents.
Image pageWithField(Size size, unsigned content)
{
	Image image(size);
	Scribbler(true, 1).write(image, kEverything.within(size));
	Scribbler(true, 100 + content).write(image, {16, 16, 64, 48});
	return image;
}

// Leaves tiles on the glass, and returns what it shows.
Image showTiles(Rig &rig)
{
	Image image;
	for (unsigned content = 0; content < 3; content++)
		rig.show(image = pageWithField(rig.hardware.panel.size, content));
	EXPECT_TRUE(rig.pipeline.showsTiles());
	return image;
}

Duration timeToShow(Rig &rig, const Image &image)
{
	const Duration began = rig.bus.now();
	rig.show(image);
	EXPECT_TRUE(showsCleanly(rig.panel, image));
	return rig.bus.now() - began;
}

TEST(TileCache, SendsOnlyTheCodesOfTilesThatItHasSeen)
{
	for (const std::string module : {"--module wg240128b", "--module wg240128b --cell-width 6",
	                                 "--module wg240128b --no-scroll"}) {
		Rig with(module);
		Rig without(module + " --no-tile-cache");
		without.show(showTiles(with));

		const Image fresh = pageWithField({240, 128}, 3);
		const Image seen = pageWithField({240, 128}, 1);
		EXPECT_LT(timeToShow(with, fresh), timeToShow(without, fresh) / 2) << module;
		EXPECT_LT(timeToShow(with, seen), timeToShow(without, seen) / 5) << module;
	}
}

// A chip that takes no notice of the commands for its text plane.
void ignoreTextPlane(Rig &rig)
{
	rig.panel.interfere([](bool dc, uint16_t &value) {
		value = dc && value == 0x9c ? 0x98 : value;
		return 1;
	});
}

TEST(TileCache, IsNotNeededForTheFirstPictureNorForATestPattern)
{
	Rig rig("--module wg240128b");
	ignoreTextPlane(rig);
	const Image first = pageWithField({240, 128}, 7);
	rig.show(first);
	EXPECT_TRUE(showsCleanly(rig.panel, first));

	const Image tiled = showTiles(rig);
	ASSERT_FALSE(sameImage(rig.panel.glass(), tiled));
	rig.pipeline.restart();
	EXPECT_TRUE(showsCleanly(rig.panel, tiled));

	showTiles(rig);
	Renderer renderer(rig.hardware.layout(), {});
	renderer.render(Picture(first));
	rig.pipeline.show(renderer.frame());
	EXPECT_TRUE(showsCleanly(rig.panel, first));
}

TEST(TileCache, DoesNotSpoilTheFirstPictureInARamThatWrapsRound)
{
	Rig rig("--module wg240128b", "--module wg240128b --ram 4096");
	const Image image = pageWithField({240, 128}, 0);
	rig.show(image);
	EXPECT_TRUE(sameImage(rig.panel.glass(), image));
}

TEST(TileCache, CanBeSwitchedOff)
{
	Rig rig("--module wg240128b --no-tile-cache");
	ignoreTextPlane(rig);
	for (unsigned content = 0; content < 5; content++)
		timeToShow(rig, pageWithField({240, 128}, content));
}

TEST(TileCache, KeepsItsTilesWhileThePanelIsBlank)
{
	Rig rig("--module wg240128b");
	showTiles(rig);
	rig.pipeline.blank();
	EXPECT_TRUE(showsCleanly(rig.panel, Image({240, 128})));
	timeToShow(rig, pageWithField({240, 128}, 1));
	EXPECT_TRUE(rig.pipeline.showsTiles());
}

// Counts the dots that are as in neither picture.
unsigned strayDots(const Image &glass, const Image &before, const Image &after)
{
	unsigned count = 0;
	for (size_t at = 0; at < glass.pixels.size(); at++)
		count += glass.pixels[at] != before.pixels[at] &&
		         glass.pixels[at] != after.pixels[at];
	return count;
}

// The RAM has room for so few glyphs that they are redefined all the time.
TEST(TileCache, NoDotIsEverWrongUnlessThePlaneIsBeingHidden)
{
	Rig rig("--module wg240128b --size 96x40 --ram 1024 --no-scroll");
	RandomScrolls frames({96, 40}, true, 1, RandomScrolls::Gauges::With);
	Image before = frames.next();
	rig.show(before);

	unsigned framesWithTiles = 0;
	for (unsigned frame = 0; frame < 150; frame++) {
		const Image after = frames.next();
		unsigned strays = 0;
		rig.panel.interfere([&](bool, uint16_t &) {
			strays += strayDots(rig.panel.glass(), before, after);
			return 1;
		});
		rig.show(after);
		rig.panel.interfere({});
		if (rig.pipeline.showsTiles()) {
			framesWithTiles++;
			ASSERT_EQ(strays, 0) << "frame " << frame;
		}
		before = after;
	}
	EXPECT_GT(framesWithTiles, 40);
}

TEST(TileCache, IsHiddenHalfwayThroughTheGraphicsThatReplaceItsTiles)
{
	Rig rig("--module wg240128b");
	showTiles(rig);

	unsigned writes = 0;
	unsigned writesBeforeHiding = 0;
	rig.panel.interfere([&](bool dc, uint16_t &value) {
		writesBeforeHiding = dc && value == 0x98 ? writes : writesBeforeHiding;
		writes++;
		return 1;
	});
	Image noise({240, 128});
	std::mt19937 random(1);
	std::ranges::generate(noise.pixels, [&] { return random() % 2 * kWhite; });
	timeToShow(rig, noise);

	// The tiles are on lines 16 to 47, and one burst writes 30 bytes a line.
	EXPECT_NEAR(writesBeforeHiding, 32 * 30, 5 * 30);
}

// All of the picture is in the text plane, so the graphics give no hint of the scroll.
TEST(TileCache, GivesWayToAScrollThatGoesOn)
{
	Rig rig("--module wg240128b");
	Image page({240, 200});
	Scribbler(true, 2).write(page, {0, 0, 40, 200});
	rig.show(Image({240, 128}));

	Duration last{};
	for (unsigned top = 0; top < 12; top++) {
		last = timeToShow(rig, windowOf(page, 0, top, {240, 128}));
		EXPECT_TRUE(top > 0 || rig.pipeline.showsTiles());
	}
	EXPECT_LT(last, 1500us);
}

TEST(TileCache, IsRepaintedWithoutAFlicker)
{
	HealingRig rig("--module wg240128b --size 160x48 --ram 2048 --heal 6");
	const Image image = showTiles(rig);
	unsigned flickers = 0;
	rig.panel.interfere([&](bool, uint16_t &) {
		flickers += rig.panel.glass() != image;
		return 1;
	});
	rig.wait(6s);
	EXPECT_GT(rig.pipeline.counts().healingWrites, 2000);
	EXPECT_EQ(flickers, 0);
}

// Operands, and then a command.
Batch strayCommand(const std::vector<uint8_t> &bytes)
{
	Batch batch;
	for (const uint8_t byte : bytes)
		batch.push_back(
			{.value = byte, .dc = batch.size() + 1 == bytes.size(), .wait = 1ms});
	batch.push_back({.value = 0, .dc = false, .wait = 1ms}); // it may be missed
	return batch;
}

void spoilRam(Rig &rig, unsigned address, unsigned length)
{
	rig.bus.send(strayCommand({uint8_t(address), uint8_t(address >> 8), 0x24}));
	while (length-- > 0)
		rig.bus.send(strayCommand({0x5a, 0xc0}));
}

TEST(TileCache, HealingMendsEachOfItsRegistersAtOnce)
{
	HealingRig rig("--module wg240128b");
	const Image image = showTiles(rig);
	for (const std::vector<uint8_t> &bytes : std::vector<std::vector<uint8_t>>{
		     {0, 0, 0x22}, {0, 0, 0x40}, {31, 0, 0x41}, {0x88}, {0x81}, {0x98}, {0x94}}) {
		rig.bus.send(strayCommand(bytes));
		EXPECT_FALSE(sameImage(rig.panel.glass(), image)) << int{bytes.back()};
		rig.wait(Healer::kTick);
		EXPECT_TRUE(showsCleanly(rig.panel, image)) << int{bytes.back()};
	}
}

TEST(TileCache, HealingMendsItsRamEvenWhereThatDoesNotShow)
{
	for (const bool isHidden : {false, true}) {
		HealingRig rig("--module wg240128b");
		const Image image = showTiles(rig);
		Renderer renderer(rig.hardware.layout(), {});
		renderer.render(Picture(image));
		if (isHidden)
			rig.pipeline.show(renderer.frame());

		spoilRam(rig, 3840, 8192 - 3840);
		EXPECT_EQ(rig.panel.glass() == image, isHidden);
		rig.wait(30s);
		EXPECT_TRUE(showsCleanly(rig.panel, image));

		for (const unsigned content : {0, 1, 2, 1})
			timeToShow(rig, pageWithField({240, 128}, content));
		EXPECT_TRUE(rig.pipeline.showsTiles());
	}
}

class TileEndurance : public testing::TestWithParam<std::string>
{
};

INSTANTIATE_TEST_SUITE_P(, TileEndurance,
                         testing::Values("--rotate 0",
                                         "--cell-width 6 --level-shifter --rotate 180",
                                         "--rotate 90 --wait-us 16", "--size 100x37 --ram 2048",
                                         "--size 40x61 --cell-width 6 --rotate 270",
                                         "--size 240x64 --ram 32768"),
                         nameOfParameter);

TEST_P(TileEndurance, RandomEditsAndScrollsStayExactAndTakeLessTime)
{
	Rig with("--module wg240128b " + GetParam());
	Rig without("--module wg240128b --no-tile-cache " + GetParam());
	const unsigned rotation = with.options.render.rotation;
	RandomScrolls frames(canvasSize(with.hardware.panel.size, rotation), true, rotation,
	                     RandomScrolls::Gauges::With);

	const unsigned count = isLongRun() ? 5000 : 500;
	unsigned switches = 0;
	for (unsigned frame = 0; frame < count; frame++) {
		const Image &image = frames.next();
		const bool showedTiles = with.pipeline.showsTiles();
		with.show(image);
		without.show(image);
		ASSERT_TRUE(showsCleanly(with.panel, rotated(image, rotation)))
			<< "frame " << frame;
		switches += with.pipeline.showsTiles() != showedTiles;
	}
	EXPECT_GE(switches, count / 250);
	EXPECT_LT(with.bus.now(), without.bus.now());
}

} // namespace
} // namespace glcd::test
