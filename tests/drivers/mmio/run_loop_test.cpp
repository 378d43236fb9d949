// SPDX-License-Identifier: MIT
// The register port's runs, beside the same writes when the strobe code makes each edge itself.

#include "mmio/run_loop.h"

#include <gmock/gmock.h>

#include "drivers/mmio/posted_bus.h"

namespace glcd::test {
namespace {

using PortWithRuns = RegisterPort<ModelRegisters>;

class PortWithoutRuns : public PortWithRuns
{
public:
	using PortWithRuns::PortWithRuns;

	void strobeRun() = delete;
};

static_assert(RunPort<PortWithRuns> && !RunPort<PortWithoutRuns>);

// What a logic analyser on the pins would tell.
struct PinAnalysis {
	std::vector<Wires> latched; // all levels, at each latching edge
	std::map<Wire, unsigned> edgeCounts;
	PinAnalyser::Phases shortest;
	uint64_t stores = 0;
	uint64_t loads = 0;
};

PinAnalysis analysePins(const PostedBus &posted, const BusConfig &config, Wires levels)
{
	PinAnalysis seen{.stores = posted.stores, .loads = posted.loads};
	PinAnalyser analyser(config, levels);
	for (const auto &[time, next] : posted.edges) {
		for (const Wire wire : eachWire(std::exchange(levels, next) ^ next))
			seen.edgeCounts[wire]++;
		if (analyser.see(time, levels))
			seen.latched.push_back(levels);
	}
	seen.shortest = analyser.shortest;
	return seen;
}

// The arguments of one Bus::sendPart().
struct BusPart {
	Batch batch;
	std::vector<uint8_t> run;
};

// The same writes, once in parts as a controller gives them, and once one by one.
struct BusTraffic {
	explicit BusTraffic(unsigned lines) : width(lines) {}

	void addWrite(const Write &write)
	{
		if (!parts.back().run.empty())
			parts.emplace_back();
		parts.back().batch.push_back(write);
		writes.push_back(write);
	}

	void addToRun(uint16_t value)
	{
		if (width == 16)
			parts.back().run.push_back(value >> 8);
		parts.back().run.push_back(value & 0xff);
		writes.push_back({.value = value, .dc = true});
	}

	unsigned width;
	std::vector<BusPart> parts{1};
	Batch writes;
};

// Runs of all lengths from one up, with repeated values. Commands and operands lie between them,
// and now and then one of those waits.
BusTraffic randomRuns(unsigned width)
{
	std::minstd_rand random(7);
	BusTraffic traffic(width);
	uint16_t value = 0;
	const auto next = [&] {
		return value = random() % 4 == 0 ? value : random() & wire::dataBus(width);
	};
	for (unsigned length = 1; length <= 9; length++) {
		for (unsigned i = 0; i < length % 6; i++)
			traffic.addWrite({.value = next(),
			                  .dc = length % 3 != 0 && i > 0,
			                  .wait = length == 5 && i == 2 ? 2us : 0us});
		for (unsigned i = 0; i < length; i++)
			traffic.addToRun(next());
		traffic.parts.emplace_back();
	}
	return traffic;
}

// The stores come as fast as the port allows for, so that there is no margin to hide a fault.
template<typename Port>
PinAnalysis sendOn(const std::string &arguments, Duration storeTime,
                   const std::vector<BusPart> &parts)
{
	MockBoard board(arguments);
	SocModel model = modelOf(board.hardware.board->name);
	Soc soc = *board.hardware.board->soc;
	soc.storeTime = model.storeTime = storeTime;

	PostedBus posted(board, model);
	ModelBus<Port> bus(board, posted, soc);
	const Wires levels = board.levels;
	for (const BusPart &part : parts)
		bus.sendPart(part.batch, part.run);
	bus.send({});
	bus.endFrame();
	return analysePins(posted, board.hardware.bus, levels);
}

void expectSameEdges(const std::string &arguments, Duration storeTime)
{
	SCOPED_TRACE(fmt::format("{}, at {} ns a store", arguments, storeTime.count()));
	const BusConfig config = hardwareOf(arguments).bus;
	const BusTraffic traffic = randomRuns(config.width);
	const PinAnalysis fast = sendOn<PortWithRuns>(arguments, storeTime, traffic.parts);
	const PinAnalysis plain = sendOn<PortWithoutRuns>(arguments, storeTime, {{traffic.writes}});

	EXPECT_TRUE(std::ranges::equal(fast.latched, traffic.writes,
	                               [](Wires levels, const Write &write) {
					       return (levels & wire::Data) == write.value &&
		                                      bool(levels & wire::Dc) == write.dc;
				       }));
	EXPECT_EQ(fast.latched, plain.latched);
	EXPECT_EQ(fast.edgeCounts, plain.edgeCounts);

	const BusTiming &timing = config.protocol.timing;
	EXPECT_GE(fast.shortest.lead, Waveform(config.protocol).lead);
	EXPECT_GE(fast.shortest.pulse, timing.writePulse());
	EXPECT_GE(fast.shortest.recovery, timing.writeRecovery());
	EXPECT_GE(fast.shortest.dataHold, timing.dataHold);
	EXPECT_GE(fast.shortest.selectSetup, timing.selectSetup);
}

// These store times call for every one of the loops.
TEST(RunLoop, GivesTheSameEdgesWithAnyAmountOfPadding)
{
	for (const char *width : {"8", "16"}) {
		const std::string tft =
			fmt::format("--module wf28e --size 8x8 --bus-width {}", width);
		for (unsigned stores = 1; stores <= 21; stores++)
			expectSameEdges(tft + " --strobe-ns 440", Duration(divideUp(440, stores)));
		for (const Duration storeTime : {3ns, 4ns, 5ns, 6ns, 7ns, 11ns, 20ns, 35ns})
			expectSameEdges(tft, storeTime);
		for (const Duration storeTime : {1ns, 4ns, 5ns, 10ns})
			expectSameEdges(tft + " --strobe-ns 40", storeTime);
	}
}

// Its data hold is three fifths of its recovery, so the early data would cut it short.
TEST(RunLoop, KeepsALongDataHold)
{
	for (const Duration storeTime : {5ns, 11ns, 20ns, 25ns, 35ns})
		for (const unsigned strobe : {0, 55, 100})
			expectSameEdges(fmt::format("{}8x8 --strobe-ns {}", kGenericTft, strobe),
			                storeTime);
}

TEST(RunLoop, RunsAcrossBanksOrByTheClockGiveTheSameEdgesToo)
{
	for (const std::string board : {"pi4", "beaglebone", "pocketbeagle"})
		for (const char *module :
		     {"wf28e --size 8x8", "wf28e --size 8x8 --bus-width 16",
		      "wf28e --size 8x8 --strobe-ns 200", "wf28e --size 8x8 --strobe-ns 1000",
		      "wg240128b --wait-us 0", "wg16080a --wait-us 0"})
			expectSameEdges(fmt::format("--board {} --module {}", board, module),
			                findBoard(board).soc->storeTime);
}

TEST(RunLoop, TakesNoMoreStoresOrReadsThanTheTimesNeed)
{
	struct Case {
		const char *arguments;
		Duration storeTime;
		unsigned stores;
		unsigned loads;
	};
	for (const auto &[arguments, storeTime, stores, loads] : std::vector<Case>{
		     {"pi", 11ns, 6, 0},
		     {"pi", 5ns, 14, 0},
		     {"pi --strobe-ns 200", 5ns, 80, 0},
		     {"pi4", 3ns, 22, 0},
		     {"pi5", 20ns, 4, 0},
		     {"beaglebone --bus-width 16", 35ns, 3, 0},
		     {"beaglebone", 35ns, 5, 2},
		     {"pocketbeagle --bus-width 16", 35ns, 8, 3},
	     }) {
		// Every data line changes each time, half of them upwards.
		const std::string all =
			fmt::format("--module wf28e --size 8x8 --board {}", arguments);
		BusTraffic traffic(hardwareOf(all).bus.width);
		for (unsigned i = 0; i < 1000; i++)
			traffic.addToRun(0x5555 << i % 2 & wire::dataBus(traffic.width));

		const PinAnalysis seen = sendOn<PortWithRuns>(all, storeTime, traffic.parts);
		EXPECT_EQ((seen.stores + 500) / 1000, stores) << arguments;
		EXPECT_EQ((seen.loads + 500) / 1000, loads) << arguments;
	}
}

} // namespace
} // namespace glcd::test
