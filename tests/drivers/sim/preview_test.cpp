// SPDX-License-Identifier: MIT
#include "sim/preview.h"

#include <gmock/gmock.h>

namespace glcd::sim {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr GlassColors kBlueGlass{0x0000c0, kWhite};

TEST(Preview, DrawsMonoInBlocksIfThereIsRoomAndElseInBraille)
{
	Image glass({4, 4});
	glass.at(0, 0) = glass.at(1, 1) = glass.at(3, 2) = glass.at(3, 3) = kWhite;

	EXPECT_THAT(drawAsText(glass, {4, 2}, kBlueGlass),
	            ElementsAre(HasSubstr("m▀▄  \x1b"), HasSubstr("m   █\x1b")));
	EXPECT_THAT(drawAsText(glass, {3, 2}, kBlueGlass), ElementsAre(HasSubstr("m⠑⢠\x1b")));
}

TEST(Preview, DrawsTheDotsOfPositiveGlassDark)
{
	const Image glass({1, 2}, kWhite);
	EXPECT_THAT(drawAsText(glass, {4, 2}, {0x80c000, kBlack}),
	            ElementsAre(HasSubstr("[38;2;0;0;0;48;2;128;192;0m█")));
	EXPECT_THAT(drawAsText(glass, {4, 2}, kBlueGlass),
	            ElementsAre(HasSubstr("[38;2;255;255;255;48;2;0;0;192m█")));
}

TEST(Preview, ShrinksColourToFitTheTerminal)
{
	const std::vector<std::string> lines =
		drawAsText(Image({240, 320}, 0x102030), {80, 23}, {});
	EXPECT_EQ(lines.size(), 23);
	EXPECT_THAT(lines[0], HasSubstr("38;2;16;32;48;48;2;16;32;48m▀"));
}

} // namespace
} // namespace glcd::sim
