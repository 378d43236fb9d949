// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include "drivers/bus/leads.h"
#include "support/rig.h"

namespace glcd::test {
namespace {

using testing::HasSubstr;

struct Observations {
	unsigned reads = 0;
	unsigned shifterFights = 0;
	Wires everHigh = 0;
	Wires everLow = 0;
	Wires last = 0;
	bool boardDrives = true;
	std::optional<uint8_t> stuckAt;
	Duration time{};
	Duration shortestPhase = Duration::max();
	Duration shortestSetup = Duration::max();
};

// Adds the level shifter, which the panel cannot see.
class WatchedPort : public sim::SimPort
{
public:
	WatchedPort(const BusConfig &config, sim::PanelModel &panel, Observations &seen,
	            PinAnalyser &analyser)
		: SimPort(config, panel), panel_(panel), seen_(seen), analyser_(analyser)
	{}

	void set(Wires levels)
	{
		SimPort::set(levels);
		analyser_.see(now(), levels);
		timeEdges(levels ^ seen_.last);
		seen_.everHigh |= levels;
		seen_.everLow |= ~levels;
		seen_.last = levels;
		checkShifter();
	}

	void hold(Duration time)
	{
		SimPort::hold(time);
		seen_.time = now();
	}

	void releaseData()
	{
		SimPort::releaseData();
		seen_.boardDrives = false;
	}

	void driveData()
	{
		SimPort::driveData();
		seen_.boardDrives = true;
		checkShifter();
	}

	uint16_t sampleData()
	{
		seen_.reads++;
		return seen_.stuckAt.value_or(SimPort::sampleData());
	}

private:
	void timeEdges(Wires changed)
	{
		if (changed & (wire::Wr | wire::Rd | wire::E) && seen_.last) {
			seen_.shortestPhase = std::min(seen_.shortestPhase, now() - strobed_);
			seen_.shortestSetup = std::min(seen_.shortestSetup, now() - selected_);
			strobed_ = now();
		}
		if (changed & (wire::Dc | wire::Cs | wire::Cs1 | wire::Cs2))
			selected_ = now();
	}

	void checkShifter()
	{
		if (seen_.last & wire::Dir ? panel_.output().has_value() : seen_.boardDrives)
			seen_.shifterFights++;
	}

	sim::PanelModel &panel_;
	Observations &seen_;
	PinAnalyser &analyser_;
	Duration strobed_{};
	Duration selected_{};
};

struct WatchedRig {
	explicit WatchedRig(const std::string &arguments)
		: hardware(hardwareOf(arguments)),
		  panel(simulatedPanel(hardware), sim::SimPort::initialLevels(hardware.bus)),
		  analyser(hardware.bus, hardware.bus.restLevels()),
		  bus(hardware.bus, WatchedPort(hardware.bus, panel, seen, analyser)),
		  pipeline(hardware, {}, bus),
		  image(inColorsOf(hardware, randomFramesFor(hardware, 1).next()))
	{}

	void show() { pipeline.show(Picture(image)); }

	Hardware hardware;
	sim::PanelModel panel;
	Observations seen;
	PinAnalyser analyser;
	StrobeBus<WatchedPort> bus;
	Pipeline pipeline;
	Image image;
};

class FiveVoltModule : public testing::TestWithParam<std::string>
{
};

INSTANTIATE_TEST_SUITE_P(, FiveVoltModule,
                         testing::Values("--module wg240128a", "--module wg240128b",
                                         "--module wg12864b", "--module wg16080a"),
                         nameOfParameter);

TEST_P(FiveVoltModule, IsNeverReadWithoutALevelShifterEvenIfTheWireHasAPin)
{
	const Wire readEnable = hardwareOf(GetParam()).bus.protocol.readEnable();
	WatchedRig rig(GetParam() + " --pin-" + wireName(readEnable) + " 18");
	rig.show();

	EXPECT_TRUE(showsCleanly(rig.panel, rig.image));
	EXPECT_EQ(rig.seen.reads, 0);
	EXPECT_FALSE(rig.seen.everLow & wire::Rd);
	EXPECT_FALSE(rig.seen.everHigh & wire::Rw);
}

TEST_P(FiveVoltModule, IsPolledThroughALevelShifterAndNobodyFights)
{
	// With no waits to fall back on, only polling can get this right.
	WatchedRig rig(GetParam() + " --level-shifter --wait-us 0");
	rig.show();

	EXPECT_TRUE(showsCleanly(rig.panel, rig.image));
	EXPECT_GT(rig.seen.reads, rig.panel.writeCount());
	EXPECT_EQ(rig.seen.shifterFights, 0);
}

TEST_P(FiveVoltModule, ThatStaysBusyTimesOutAndLeavesTheBusAtRest)
{
	WatchedRig rig(GetParam() + " --level-shifter");
	rig.seen.stuckAt = rig.hardware.bus.protocol.readyLevel ? 0x00 : 0xff;

	EXPECT_THAT(messageOf<RuntimeError>([&] { rig.show(); }),
	            HasSubstr("stayed busy for 50 ms"));
	EXPECT_EQ(rig.seen.last & ~(wire::Data | wire::Dc), rig.hardware.bus.restLevels());
	EXPECT_TRUE(rig.seen.boardDrives);
	EXPECT_EQ(rig.panel.violations().first(), "");
}

TEST_P(FiveVoltModule, HasStrobesAndSetUpsOf300NsByDefault)
{
	WatchedRig rig(GetParam() + " --level-shifter");
	rig.show();
	EXPECT_GE(rig.seen.shortestPhase, 300ns);
	EXPECT_EQ(rig.seen.shortestSetup, 300ns);
}

TEST(StrobeBus, WidensBothPhasesOfReadsAndWrites)
{
	for (const std::string module :
	     {"wg240128b", "wg12864b", "wg16080a", "wf28e --size 64x64"}) {
		WatchedRig rig("--level-shifter --strobe-ns 1500 --module " + module);
		rig.show();
		EXPECT_TRUE(showsCleanly(rig.panel, rig.image));
		EXPECT_EQ(rig.seen.shortestPhase, 1500ns) << module;
		EXPECT_EQ(rig.seen.shortestSetup, 1500ns) << module;
	}
}

TEST(StrobeBus, SettlesTheDataBeforeTheStrobeWhereThereIsRoom)
{
	for (const LeadCase &each : leadCases()) {
		WatchedRig rig(each.arguments);
		rig.show();
		EXPECT_TRUE(showsCleanly(rig.panel, rig.image));
		expectLead(each, rig.analyser, rig.hardware.bus);
	}
}

TEST(StrobeBus, TakesTheLeadOutOfTheRecovery)
{
	for (const auto &[strobe, recovery] : {std::pair{"0", 33ns}, {"200", 200ns}}) {
		WatchedRig rig(fmt::format("--module wf28e --size 8x8 --strobe-ns {}", strobe));
		rig.show();
		EXPECT_EQ(rig.analyser.shortest.recovery, recovery);
		EXPECT_EQ(rig.analyser.shortest.lead, recovery == 33ns ? 0ns : 100ns);
	}
}

TEST(StrobeBus, ReadsBackFromTheTftOnlyIfRdIsWired)
{
	WatchedRig blind("--module wf28e");
	blind.show();
	EXPECT_EQ(blind.seen.reads, 0);

	WatchedRig wired("--module wf28e --pin-rd 16");
	wired.show();
	EXPECT_GT(wired.seen.reads, 0);
	EXPECT_TRUE(showsCleanly(wired.panel, wired.image));
}

TEST(StrobeBus, NoticesAnAbsentTftWhicheverWayTheBusFloats)
{
	for (const uint8_t level : {0x00, 0xff}) {
		WatchedRig rig("--module wf28e --pin-rd 16");
		rig.seen.stuckAt = level;
		EXPECT_THAT(messageOf<RuntimeError>([&] { rig.show(); }),
		            HasSubstr("identity reads"));
	}
}

// One changed dot is an address of two bytes, its command and a spare byte, and then the command
// for its bit.
TEST(StrobeBus, WaitsAsConfigured)
{
	const auto timeForOneDot = [](const std::string &waits) {
		WatchedRig rig("--module wg240128a --strobe-ns 0 " + waits);
		rig.show();
		const Duration start = rig.seen.time;
		rig.image.at(0, 0) ^= kWhite;
		rig.show();
		return std::chrono::floor<std::chrono::microseconds>(rig.seen.time - start);
	};

	EXPECT_EQ(timeForOneDot(""), 3 * 10us + 2 * 150us);
	EXPECT_EQ(timeForOneDot("--wait-us 20"), 5 * 20us);
	EXPECT_EQ(timeForOneDot("--wait-data-us 30 --wait-command-us 70"), 3 * 30us + 2 * 70us);
}

} // namespace
} // namespace glcd::test
