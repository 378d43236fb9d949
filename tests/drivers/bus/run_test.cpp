// SPDX-License-Identifier: MIT
// How a TFT's pixels reach the bus.

#include "bus/run.h"

#include <gmock/gmock.h>

#include "support/rig.h"

namespace glcd::test {
namespace {

using testing::ElementsAre;

// Notes the sizes of the parts on their way to a simulated panel.
class PartWatcher final : public StrobeBus<sim::SimPort>
{
public:
	using StrobeBus::StrobeBus;

	void sendPart(std::span<const Write> batch, std::span<const uint8_t> run) override
	{
		writes += batch.size();
		runs.push_back(run.size());
		StrobeBus::sendPart(batch, run);
	}

	size_t writes = 0;
	std::vector<size_t> runs;
};

// With an odd width, 18 bits and 16 lines, every other row ends in the middle of a write.
TEST(PixelRuns, CarryAFrameInSmallPiecesOfWholeWrites)
{
	for (const char *options :
	     {"", "--bus-width 16", "--color-depth 18", "--color-depth 18 --bus-width 16"}) {
		SCOPED_TRACE(options);
		const Hardware hardware =
			hardwareOf(fmt::format("--module wf28e --size 199x25 {}", options));
		sim::PanelModel panel(simulatedPanel(hardware),
		                      sim::SimPort::initialLevels(hardware.bus));
		PartWatcher bus(hardware.bus, sim::SimPort(hardware.bus, panel));
		Pipeline pipeline(hardware, {}, bus);
		const Image image = inColorsOf(hardware, randomFramesFor(hardware, 1).next());
		pipeline.show(Picture(image));

		EXPECT_TRUE(showsCleanly(panel, image));
		EXPECT_EQ(pipeline.counts().writes, panel.writeCount());
		EXPECT_EQ(bus.writes, 11) << "only the window's commands need a Write";
		EXPECT_THAT(bus.runs,
		            testing::SizeIs(testing::AllOf(testing::Ge(3), testing::Le(4))));
		EXPECT_THAT(bus.runs, testing::Each(testing::Lt(6000)));
	}
}

TEST(PixelRuns, CountTowardsTheTimeOfHealing)
{
	Rig rig("--module wf28e --size 16x16 --bus-width 16");
	rig.show(Image({16, 16}));
	const uint64_t before = rig.panel.writeCount();
	rig.pipeline.heal(1, 8);

	const uint64_t writes = rig.panel.writeCount() - before;
	EXPECT_EQ(rig.pipeline.counts().healingWrites, writes);
	EXPECT_EQ(rig.pipeline.counts().healingTime, writes * 66ns);
}

TEST(TakeRun, EndsAtAWriteOfAnotherKindOrWhenTheRoomIsFull)
{
	for (const Write &other :
	     {Write{.value = 9, .dc = false}, Write{.value = 9, .dc = true, .chips = 2},
	      Write{.value = 9, .dc = true, .readyMask = 1},
	      Write{.value = 9, .dc = true, .wait = 1us}}) {
		const Batch batch{dataWrite(0x0102), dataWrite(0x0304), dataWrite(0x0506), other};
		std::span<const Write> left = batch;
		std::array<uint8_t, 5> room{};
		EXPECT_THAT(takeRun(left, 16, room), ElementsAre(1, 2, 3, 4));
		EXPECT_THAT(takeRun(left, 16, room), ElementsAre(5, 6));
		EXPECT_THAT(takeRun(left, 8, room), ElementsAre(9));
		EXPECT_TRUE(left.empty());
	}
}

} // namespace
} // namespace glcd::test
