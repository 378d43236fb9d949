// SPDX-License-Identifier: MIT
// The exact writes, where a model would also accept others that real glass may not.

#include <gmock/gmock.h>

#include "support/rig.h"

namespace glcd::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

// "<24" is a write with dc high, and "[2]" a change to the second chip.
std::string spell(const Batch &batch)
{
	std::string text;
	unsigned chips = 1;
	for (const Write &write : batch) {
		if (std::exchange(chips, unsigned{write.chips}) != write.chips)
			text += fmt::format("[{}] ", chips);
		text += fmt::format("{}{:02x} ", write.dc ? "<" : "", write.value);
	}
	return text;
}

// The writes that start the chip, and those for these patches of a frame of 5Ah bytes.
std::pair<std::string, std::string> traffic(const std::string &arguments,
                                            const std::vector<Patch> &patches)
{
	const Hardware hardware = hardwareOf(arguments);
	const auto controller = hardware.createController();

	Batch start;
	Batch update;
	controller->start(start, true);
	controller->update(update, {Frame(hardware.layout().bytes(), 0x5a), patches});
	return {spell(start), spell(update)};
}

TEST(T6963c, SendsABitOrAByteByItselfAndMoreInABurst)
{
	const auto [start, update] = traffic("--module wg240128b --cell-width 6",
	                                     {{0x123, 1}, {0x200, 3}, {0x203, 1, 1, 0x10}});
	EXPECT_EQ(start, "<90 00 00 <40 00 28 00 <41 00 28 00 <43 00 <80 ");
	EXPECT_EQ(update, "23 01 <24 00 5a <c0 00 02 <24 00 <b0 5a 5a 5a <b2 <fc 00 00 <42 00 ");
}

TEST(T6963c, SetsAnAddressThatIsRightAlreadyOnlyIfCautious)
{
	const std::vector<Patch> patches{{0x100, 1}, {0x101, 4}};
	EXPECT_THAT(traffic("--module wg240128b", patches).second,
	            StartsWith("00 01 <24 00 5a <c0 <b0 5a "));
	EXPECT_THAT(traffic("--module wg240128b --cautious", patches).second,
	            StartsWith("00 01 <24 00 5a <c0 01 01 <24 00 <b0 5a "));
}

TEST(T6963c, StatesTheTimeThatAnAddressAndAScrollTake)
{
	const Hardware hardware = hardwareOf("--module wg240128b");
	const auto controller = hardware.createController();
	const std::array patches{Patch{5, 20}};
	Batch batch;
	controller->update(batch, {Frame(100), patches, {.start = 30}});

	Duration time{};
	for (const Write &write : batch)
		time += hardware.bus.protocol.timing.writeTime(write.wait);
	const Costs costs = controller->costs();
	EXPECT_EQ(time, costs.address + costs.methods.front().cost(patches[0]) + costs.scroll);
}

TEST(Ks0108, WritesBothChipsAtOnceOrInTurn)
{
	const auto [start, update] =
		traffic("--module wg12864b", {{128, 1}, {140, 2}, {192, 1}, {210, 2}});
	EXPECT_EQ(start, "[3] 3e ");
	EXPECT_EQ(update, "[3] c0 b9 40 <5a [1] 4c [2] 52 [1] <5a [2] <5a [1] <5a [2] <5a ");
}

TEST(Lc7981, FollowsTheChipWhereTheDatasheetIsWrong)
{
	const auto [start, update] = traffic("--module wg16080a", {{0x123, 2}});
	EXPECT_EQ(start, "<00 12 <01 07 <02 13 <03 4f ");
	EXPECT_EQ(update, "<0a 23 <0b 01 <0c 5a 5a <08 00 <09 00 ");
}

TEST(Ili9341, SendsWholeWindowCommandsButNoAxisTwice)
{
	const auto [start, update] =
		traffic("--module wf28e --bus-width 16", {{241, 1, 2}, {250, 1}, {730, 1}});
	EXPECT_THAT(start, AllOf(StartsWith("01 28 cf <00 <c1 <30 "), HasSubstr(" f6 <01 <30 <00 "),
	                         testing::EndsWith(" 36 <48 3a <55 20 11 c5 <3e <28 c7 <86 ")));
	EXPECT_EQ(update, "2a <00 <01 <00 <01 2b <00 <01 <01 <3f 2c <5a5a <5a5a "
	                  "2a <00 <0a <00 <ef 2c <5a5a "
	                  "2b <00 <03 <01 <3f 2c <5a5a ");
}

TEST(Ili9341, StartsWithProvedCommandsAndLeavesTheRestToHealing)
{
	const auto controller = hardwareOf("--module wf28e").createController();
	Batch start;
	controller->start(start, true);
	std::erase_if(start, [](const Write &write) { return write.dc; });
	EXPECT_EQ(spell(start),
	          "01 28 cf ed e8 cb f7 ea c0 c1 c5 c7 b1 b6 f2 26 e0 e1 f6 36 3a 20 11 c5 c7 ");

	Batch healing;
	controller->refresh(healing, View(), true);
	EXPECT_THAT(spell(healing), AllOf(HasSubstr(" b7 <06 "), HasSubstr(" 2d <00 <02 ")));
}

TEST(Ili9341, Packs18BitPixelsAsTheDatasheetSays)
{
	const auto writesOn = [](unsigned lines) {
		const Hardware hardware = hardwareOf(fmt::format(
			"--module wf28e --size 2x1 --color-depth 18 --bus-width {}", lines));
		const Frame frame{0x30, 0x20, 0x10, 0, 0x64, 0x54, 0x44, 0};
		const std::array patches{Patch{0, 2}};
		Batch batch;
		hardware.createController()->update(batch, {frame, patches});
		return spell(batch);
	};
	EXPECT_THAT(writesOn(8), testing::EndsWith(" 2c <10 <20 <30 <44 <54 <64 "));
	EXPECT_THAT(writesOn(16), testing::EndsWith(" 2c <1020 <3044 <5464 "));
}

} // namespace
} // namespace glcd::test
