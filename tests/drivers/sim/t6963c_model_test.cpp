// SPDX-License-Identifier: MIT
// The T6963C's text plane, driven by hand with the datasheet's numbers.

#include "support/rig.h"

namespace glcd::test {
namespace {

class T6963cTextPlane : public testing::Test
{
protected:
	// The second cell of the second text row shows code 80h, over graphics of 0Fh.
	void SetUp() override
	{
		command(0x40, {0x00, 0x10});
		command(0x41, {0x20, 0x00});
		command(0x42, {0x00, 0x00});
		command(0x43, {0x1e, 0x00});
		command(0x22, {0x02, 0x00});
		poke(0x1021, 0x80);
		poke(0x1403, 0x3c); // the datasheet's example puts this glyph at 1400h
		poke(11 * 0x1e + 1, 0x0f);
	}

	void TearDown() override { EXPECT_EQ(rig_.panel.violations().first(), ""); }

	void command(uint8_t opcode, const std::vector<uint8_t> &operands = {})
	{
		for (const uint8_t operand : operands)
			rig_.bus.send(Batch{{.value = operand, .dc = false, .wait = 1ms}});
		rig_.bus.send(Batch{{.value = opcode, .dc = true, .wait = 1ms}});
		if (opcode < 0x80)
			rig_.bus.send(Batch{{.value = 0, .dc = false, .wait = 1ms}});
	}

	void poke(unsigned address, uint8_t value)
	{
		command(0x24, {uint8_t(address), uint8_t(address >> 8)});
		command(0xc4, {value});
	}

	// The fourth line of that cell.
	unsigned dotsIn(uint8_t mode, uint8_t displayMode)
	{
		command(mode);
		command(displayMode);
		const Image glass = rig_.panel.glass();
		unsigned dots = 0;
		for (unsigned x = 8; x < 16; x++)
			dots = dots << 1 | (glass.at(x, 11) == kWhite);
		return dots;
	}

private:
	Rig rig_{"--module wg240128b"};
};

TEST_F(T6963cTextPlane, CombinesWithGraphicsAsTheModeSays)
{
	EXPECT_EQ(dotsIn(0x80, 0x9c), 0x3f);
	EXPECT_EQ(dotsIn(0x81, 0x9c), 0x33);
	EXPECT_EQ(dotsIn(0x83, 0x9c), 0x0c);
	EXPECT_EQ(dotsIn(0x81, 0x94), 0x3c);
	EXPECT_EQ(dotsIn(0x81, 0x98), 0x0f);
	EXPECT_EQ(dotsIn(0x81, 0x90), 0x00);
}

TEST_F(T6963cTextPlane, TakesLowCodesFromRamOnlyInExternalMode)
{
	poke(0x1021, 0x01);
	poke(0x100b, 0xa5);
	EXPECT_EQ(dotsIn(0x88, 0x94), 0xa5);
	EXPECT_NE(dotsIn(0x80, 0x94), 0xa5);
}

TEST_F(T6963cTextPlane, FollowsTheOffsetRegister)
{
	poke(0x1c03, 0x81);
	command(0x22, {0x03, 0x00});
	EXPECT_EQ(dotsIn(0x88, 0x94), 0x81);
}

} // namespace
} // namespace glcd::test
