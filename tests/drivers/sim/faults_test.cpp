// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include "config/validation.h"
#include "support/rig.h"

namespace glcd::test {
namespace {

using testing::HasSubstr;

TEST(SimFault, ChangesTheLevelsAtTheModule)
{
	const auto seen = [](const std::string &fault, Wires data) {
		Rig rig("--module wg12864b --sim-fault " + fault);
		rig.bus.holdLevels(rig.hardware.bus.restLevels() | data);
		return rig.panel.levels() & wire::Data;
	};
	EXPECT_EQ(seen("low:d1", 0x0f), 0x0d);
	EXPECT_EQ(seen("high:d7", 0x0f), 0x8f);
	EXPECT_EQ(seen("open:D4", 0x0f), 0x1f);
	EXPECT_EQ(seen("swap:d0:d7", 0x0f), 0x8e);
	EXPECT_EQ(seen("swap:d0:d1", 0x0f), 0x0f);
	EXPECT_EQ(seen("short:d3:d4", 0x0f), 0x07);
	EXPECT_EQ(seen("short:d2:d3,low:d0", 0x0f), 0x0e);
}

TEST(SimFault, EachSpoilsThePictureUntilItsRemedyIsGiven)
{
	const std::vector<std::pair<std::string, std::string>> cases{
		{"wg12864b --sim-fault busy:200", "--wait-us 30"},
		{"wg240128b --sim-fault edges:400", "--strobe-ns 500"},
		{"wg240128b --sim-fault font-pin", "--cell-width 6"},
		{"wg12864b --sim-fault select-level", "--select-active high"},
		{"wg12864b --sim-fault swap:cs1:cs2", "--swap-selects"},
		{"wf28e --size 64x64 --sim-fault color-order", "--color-order rgb"},
		{"wf28e --size 64x64 --sim-fault inversion", "--panel-inversion"},
	};
	for (const auto &[panel, remedy] : cases) {
		const auto isExact = [actual = "--module " + panel](const std::string &told) {
			Rig rig(fmt::format("{} {}", actual, told), actual);
			RandomFrames frames = randomFramesFor(rig.hardware, 1);
			bool exact = true;
			for (int frame = 0; frame < 8; frame++) {
				const Image &image = frames.next();
				rig.show(image);
				exact = exact && rig.panel.glass() == image;
			}
			return exact;
		};
		EXPECT_FALSE(isExact("")) << panel;
		EXPECT_TRUE(isExact(remedy)) << panel;
	}
}

TEST(SimFault, LineEndLosesTheByteAfterAnAddressUnlessTheStatusIsRead)
{
	const auto dotsAfter = [](const std::string &wiring) {
		Rig rig("--module wg240128b " + wiring);
		rig.show(Image({240, 128}));
		const auto write = [](unsigned value, bool dc) {
			return Write{uint16_t(value), dc, 1, 0x03, 150us};
		};
		for (unsigned address = 0; address < 100; address++)
			rig.bus.send(std::array{write(address, false), write(0, false),
			                        write(0x24, true), write(0xf8, true)});
		return std::ranges::count(rig.panel.glass().pixels, kWhite);
	};
	EXPECT_LT(dotsAfter(""), 100);
	EXPECT_EQ(dotsAfter("--level-shifter"), 100);

	EXPECT_TRUE(parseOptions("--sim-fault line-end").simulator.faults.losesBytesAtLineEnd);
}

TEST(SimFault, ThatCannotBeIsRefusedWithTheWayOut)
{
	const std::vector<std::pair<std::string, std::string>> cases{
		{"low:d3", "add --bus sim"},
		{"low:d9 --bus sim", "has no d9 wire"},
		{"open:wr --bus sim", "has no wr wire"},
		{"low:x", "'x' is not a wire"},
		{"swap:d1:d1", "named twice"},
		{"swap:d1", "swap:WIRE:WIRE"},
		{":", "is not a fault"},
		{"busy:900", "from 10 to 800"},
	};
	for (const auto &[fault, words] : cases) {
		const std::string arguments = "--module wg12864b --sim-fault " + fault;
		EXPECT_THAT(messageOf<InputError>([&] { checkOptions(parseOptions(arguments)); }),
		            HasSubstr(words));
	}
}

} // namespace
} // namespace glcd::test
