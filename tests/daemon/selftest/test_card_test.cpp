// SPDX-License-Identifier: MIT
#include "selftest/test_card.h"

#include "support/scripted_user.h"

namespace glcd::test {
namespace {

TEST(TestCard, IsCleanOnlyWithTheRemedyForTheFault)
{
	using selftest::TestCard;
	const std::vector<std::pair<std::string, void (*)(TestCard &)>> cases{
		{"wg240128b --sim-fault font-pin",
	         [](TestCard &card) { card.panel.cellWidth = 6; }},
		{"wg12864b --sim-fault swap:cs1:cs2",
	         [](TestCard &card) { card.otherSelectOrder = true; }},
		{"wg16080a --sim-fault swap:d0:d1",
	         [](TestCard &card) { card.swap = {{wire::data(0) | wire::data(1)}}; }},
		{"wf28e --size 64x32 --sim-fault color-order",
	         [](TestCard &card) { card.panel.bgr = false; }},
	};
	for (const auto &[panel, remedy] : cases) {
		Rig rig("--module " + panel);
		const Image card = cardOnGlass(rig.hardware, 0);
		TestCard sent{rig.hardware.panel};
		selftest::showTestCard(rig.hardware, rig.bus, sent);
		EXPECT_FALSE(sameImage(rig.panel.glass(), card)) << panel;
		remedy(sent);
		selftest::showTestCard(rig.hardware, rig.bus, sent);
		EXPECT_TRUE(sameImage(rig.panel.glass(), card)) << panel;
	}
}

} // namespace
} // namespace glcd::test
