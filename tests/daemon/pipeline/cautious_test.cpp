// SPDX-License-Identifier: MIT
// --cautious, the one way back to what other drivers have proved.

#include "support/healing_rig.h"
#include "support/scrolls.h"

namespace glcd::test {
namespace {

class Cautious : public testing::TestWithParam<std::string>
{
};

INSTANTIATE_TEST_SUITE_P(, Cautious,
                         testing::Values("--module wg240128a --cell-width 6 --rotate 90",
                                         "--module wg240128b", "--module t6963c --size 240x64",
                                         "--module wg12864b --rotate 180", "--module wg16080a",
                                         "--module wf28e --size 96x128 --rotate 270",
                                         "--module wf28e --size 96x128 --bus-width 16"),
                         nameOfParameter);

TEST_P(Cautious, ServesASlowChipOnLongWiresThatHasNoTilesAndCannotScroll)
{
	const auto isExact = [](const std::string &arguments) {
		Rig rig(arguments);
		const unsigned rotation = rig.options.render.rotation;
		RandomScrolls frames(canvasSize(rig.hardware.panel.size, rotation),
		                     rig.hardware.layout().isMono(), 1,
		                     RandomScrolls::Gauges::With);
		for (unsigned frame = 0; frame < 40; frame++) {
			const Image &image = frames.next();
			rig.show(image);
			if (auto result = showsCleanly(rig.panel, rotated(image, rotation));
			    !result)
				return result;
		}
		return testing::AssertionSuccess();
	};
	const std::string faulty =
		GetParam() + " --sim-fault busy:450,edges:500,ignores-89h,ignores-scroll";
	EXPECT_FALSE(isExact(faulty));
	EXPECT_TRUE(isExact(faulty + " --cautious"));
}

TEST_P(Cautious, HealsMonoGlassInTimeAndLeavesATftAlone)
{
	HealingRig rig(GetParam() + " --cautious");
	const unsigned rotation = rig.options.render.rotation;
	const Image image = randomFramesFor(rig.hardware, 1, rotation).next();
	rig.show(image);
	if (rig.hardware.layout().isMono())
		rig.panel.restorePower();
	rig.wait(120s);
	EXPECT_TRUE(sameImage(rig.panel.glass(), rotated(image, rotation)));
	EXPECT_EQ(rig.wakeUps > 0, rig.hardware.layout().isMono());
}

TEST(CautiousOptions, YieldToThoseThatTheUserGivesInEitherPlace)
{
	const std::vector<Setting> cautious{{"cautious", "true"}};
	const std::vector<Setting> own{{"wait-data-us", "7"},
	                               {"strobe-ns", "0"},
	                               {"no-scroll", "false"},
	                               {"no-tile-cache", "false"},
	                               {"heal", "30"}};
	for (const auto &[file, flags] : {std::pair{cautious, own}, {own, cautious}}) {
		Options options = parseOptions("--module wg240128b");
		applySettings(file, options);
		applyFlags(flags, options);
		const Hardware hardware = resolveHardware(options.hardware);
		EXPECT_EQ(hardware.panel.waits.data, 7us);
		EXPECT_EQ(hardware.panel.waits.command, 150us);
		EXPECT_EQ(hardware.panel.strobe, 0ns);
		EXPECT_TRUE(hardware.scrolls && hardware.cachesTiles);
		EXPECT_EQ(hardware.healPeriod, 30s);
	}

	EXPECT_EQ(hardwareOf("--module wg12864b --cautious").panel.waits.data, 64us);
	EXPECT_EQ(hardwareOf("--module wg12864b --cautious=false").panel.waits.data, 16us);
}

} // namespace
} // namespace glcd::test
