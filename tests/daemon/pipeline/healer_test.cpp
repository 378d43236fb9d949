// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include "support/healing_rig.h"
#include "support/scrolls.h"

namespace glcd::test {
namespace {

using testing::HasSubstr;

// Leaves the panel scrolled, and returns what it shows.
Image scrollOnce(HealingRig &rig)
{
	Image image(rig.hardware.panel.size);
	Scribbler scribbler(rig.hardware.layout().isMono(), 1);
	scribbler.write(image, kEverything.within(image.size));
	rig.show(image);
	scribbler.scroll(image, kEverything.within(image.size), 0, 8);
	rig.show(image);
	return image;
}

// Outside runProgram(), the log goes to standard output.
std::string logOf(const std::function<void()> &action)
{
	testing::internal::CaptureStdout();
	action();
	return testing::internal::GetCapturedStdout();
}

class Healing : public testing::TestWithParam<std::string>
{
};

INSTANTIATE_TEST_SUITE_P(, Healing,
                         testing::Values("--module wg240128b", "--module wg12864b",
                                         "--module wg16080a", "--module wf28e"),
                         nameOfParameter);

TEST_P(Healing, NeverShowsOnTheGlassWakesRarelyAndLeavesTheBusFree)
{
	for (const char *reading : {"", " --level-shifter"}) {
		HealingRig rig(GetParam() + reading);
		const Image image = scrollOnce(rig);

		// Looking takes long, so it is done around each command only.
		unsigned flickers = 0;
		unsigned sinceCommand = 0;
		rig.panel.interfere([&, dataDc = rig.hardware.controller().name == "ILI9341" ||
		                                 rig.hardware.controller().name ==
		                                         "KS0108"](bool dc, uint16_t &) {
			flickers += sinceCommand < 3 && rig.panel.glass(rig.bus.now()) != image;
			sinceCommand = dc == dataDc ? sinceCommand + 1 : 0;
			return 1;
		});
		rig.wait(4s);
		rig.panel.interfere({});
		EXPECT_EQ(flickers, 0);

		rig.wait(96s, [&] { EXPECT_TRUE(showsCleanly(rig.panel, image)); });
		EXPECT_GT(rig.pipeline.counts().healingWrites, 3 * rig.hardware.layout().bytes());
		EXPECT_LT(rig.wakeUps, 100);
		EXPECT_LT(rig.tending, 2s);
	}
}

TEST_P(Healing, MendsALossOfPowerWithinThePeriodThatIsSet)
{
	HealingRig rig(GetParam() + " --heal 12");
	const Image image = scrollOnce(rig);
	for (int round = 0; round < 3; round++) {
		rig.wait(round * 1700ms);
		rig.panel.restorePower();
		rig.wait(12s);
		EXPECT_TRUE(sameImage(rig.panel.glass(), image));
	}
}

TEST_P(Healing, LeavesABlankPanelBlankAndCanBeSwitchedOff)
{
	HealingRig rig(GetParam());
	scrollOnce(rig);
	rig.pipeline.blank();
	const Image blank = rig.panel.glass();
	rig.wait(5s);
	EXPECT_TRUE(showsCleanly(rig.panel, blank));

	HealingRig off(GetParam() + " --heal off");
	scrollOnce(off);
	off.wait(100s);
	EXPECT_EQ(off.wakeUps, 0);
}

TEST_P(Healing, AnAbsentPanelIsReportedOnceAndTriedUntilItAnswers)
{
	for (const uint8_t floating : {0x00, 0xff}) {
		HealingRig rig(GetParam() + " --level-shifter");
		rig.panel.cutPower(floating);
		Image image;
		const std::string log = logOf([&] {
			image = scrollOnce(rig);
			rig.wait(2min);
		});
		EXPECT_THAT(log, HasSubstr("check its power"));
		EXPECT_EQ(std::ranges::count(log, '\n'), 1) << log;
		EXPECT_LT(rig.wakeUps, 20);

		rig.panel.restorePower();
		EXPECT_THAT(logOf([&] { rig.wait(10s); }), HasSubstr("answers again"));
		EXPECT_TRUE(sameImage(rig.panel.glass(), image));
		EXPECT_EQ(std::pair(rig.healer.faults(), rig.healer.recoveries()),
		          std::pair(uint64_t{1}, uint64_t{1}));
	}
}

TEST(Healer, ALooseWireDoesNotFloodTheLog)
{
	HealingRig rig("--module wg12864b --level-shifter");
	scrollOnce(rig);
	const std::string log = logOf([&] {
		for (int fault = 0; fault < 100; fault++) {
			rig.panel.restorePower();
			rig.wait(3s);
		}
	});
	EXPECT_EQ(rig.healer.recoveries(), 100);
	EXPECT_EQ(std::ranges::count(log, '\n'), 2) << log;
}

TEST(Healer, OnASlowBusItTakesLongerAndSaysSo)
{
	HealingRig rig("--module wg240128b --wait-us 500");
	const Image image = scrollOnce(rig);
	rig.panel.restorePower();

	const std::string log = logOf([&] { rig.wait(400s); });
	EXPECT_THAT(log, HasSubstr("instead of 30"));
	EXPECT_EQ(std::ranges::count(log, '\n'), 1) << log;
	EXPECT_LT(rig.tending, 8s);
	EXPECT_TRUE(sameImage(rig.panel.glass(), image));
}

TEST(Healer, KeepsItsPeriodWhileOtherProgramsTakeTheCpu)
{
	HealingRig rig("--module wg240128b");
	const Image image = scrollOnce(rig);
	rig.panel.interfere([&rig, writes = 0](bool, uint16_t &) mutable {
		if (++writes % 20 == 0)
			rig.bus.idleUntil(rig.bus.now() + 4ms);
		return 1;
	});
	rig.wait(30s);

	rig.panel.restorePower();
	EXPECT_EQ(logOf([&] { rig.wait(30s); }), "");
	EXPECT_TRUE(sameImage(rig.panel.glass(), image));
}

// Among these are a T6963C in auto mode, half a pixel and half a command.
TEST_P(Healing, ItStartsFromWhereverAKilledDaemonStopped)
{
	for (const char *wiring : {"", " --pin-reset none", " --pin-reset none --level-shifter"}) {
		HealingRig rig(GetParam() + wiring + " --size 64x64");
		RandomScrolls frames({64, 64}, rig.hardware.layout().isMono(), 1);

		for (unsigned lastWrite = 0; lastWrite < 40; lastWrite++) {
			Pipeline pipeline(rig.hardware, {}, rig.bus);
			const Image image = frames.next();
			pipeline.show(Picture(image));
			ASSERT_TRUE(sameImage(rig.panel.glass(), image))
				<< wiring << ", " << lastWrite;
			pipeline.show(Picture(frames.next()));

			rig.panel.interfere([left = int(lastWrite)](bool, uint16_t &) mutable {
				return left-- > 0;
			});
			rig.healer.guard(rig.now(), [&] { pipeline.show(Picture(frames.next())); });
			rig.panel.interfere({});
			rig.bus.idleUntil(rig.bus.now() + 100ms);
		}
	}
}

} // namespace
} // namespace glcd::test
