// SPDX-License-Identifier: MIT
// The register port on models of the SoCs. The emulated boards are in vm/.

#include "mmio/register_port.h"

#include <fcntl.h>
#include <unistd.h>

#include <gmock/gmock.h>

#include "drivers/bus/leads.h"
#include "drivers/mmio/posted_bus.h"
#include "mmio/mmap_bus.h"
#include "mmio/physical_memory.h"
#include "support/process.h"

namespace glcd::test {
namespace {

using testing::HasSubstr;

class OnEverySoc : public testing::TestWithParam<std::string>
{
protected:
	void expectExact(const std::string &arguments) const
	{
		MockBoard board(fmt::format("--board {} --module {}", GetParam(), arguments));
		PostedBus posted(board);
		ModelBus bus(board, posted, *board.hardware.board->soc);
		EXPECT_TRUE(board.draws(bus)) << arguments;
		EXPECT_TRUE(board.isIdle());
	}

	bool isPi() const { return GetParam().starts_with("pi"); }
};

INSTANTIATE_TEST_SUITE_P(, OnEverySoc,
                         testing::Values("pi", "pi4", "pi5", "beaglebone", "pocketbeagle"),
                         [](const auto &test) { return test.param; });

TEST_P(OnEverySoc, EveryModuleIsExactOnItsDefaultPins)
{
	for (const char *module : {"wg240128a", "wg240128b --cell-width 6", "wg12864b", "wg16080a",
	                           "wf28e --size 120x80", "wf28e --size 120x80 --bus-width 16",
	                           "wf28e --size 33x21 --color-depth 18",
	                           "wf28e --size 33x21 --color-depth 18 --bus-width 16"})
		expectExact(module);
}

TEST_P(OnEverySoc, PinsMayBeScatteredOverBanksAndPolled)
{
	const std::string chip = fmt::format("{}:", findBoard(GetParam()).soc->chips[0]);
	const std::string scattered =
		isPi() ? fmt::format(" --pin-data 27,{0}30,2,{0}45,22,{0}33,9,3 --pin-dc {0}40",
	                             chip)
		       : " --pin-data 30,50,86,110,5,117,87,4 --pin-dc 111";

	expectExact("wg240128a --size 64x32 --level-shifter --wait-us 0" + scattered);
	expectExact("wg12864b --size 128x16 --level-shifter --wait-us 0" + scattered);
	expectExact("wg16080a" + scattered);
	expectExact(fmt::format("wf28e --size 64x64 --pin-rd {}{}", isPi() ? 16 : 27, scattered));
}

TEST_P(OnEverySoc, AGenericTftIsExact)
{
	expectExact(fmt::format("mipi-dbi {}32x48", kGenericTft));
}

TEST_P(OnEverySoc, WideStrobesOutlastSlowEdges)
{
	expectExact("wf28e --size 64x48 --sim-fault edges:100 --strobe-ns 120");
	expectExact("wf28e --size 64x48 --sim-fault edges:900 --strobe-ns 1000");
}

TEST_P(OnEverySoc, TheDataSettlesBeforeTheStrobe)
{
	for (const LeadCase &each : leadCases()) {
		MockBoard board(fmt::format("--board {} {}", GetParam(), each.arguments));
		PostedBus posted(board);
		ModelBus bus(board, posted, *board.hardware.board->soc);
		EXPECT_TRUE(board.draws(bus, 1)) << each.arguments;
		expectLead(each, board.analyser, board.hardware.bus);
	}
}

TEST(RegisterPort, AWriteOnOneBankTakesThreeStoresAndNoRead)
{
	for (const char *arguments :
	     {"--board pi5", "--board pi4 --bus-width 16", "--board beaglebone --bus-width 16"}) {
		MockBoard board(fmt::format("--module wf28e --size 32x32 {}", arguments));
		PostedBus posted(board);
		ModelBus bus(board, posted, *board.hardware.board->soc);
		ASSERT_TRUE(board.draws(bus, 1));

		// Every data line changes each time, half of them upwards.
		Batch batch{{.value = 0x2c, .dc = false}};
		for (unsigned i = 0; i < 1000; i++)
			batch.push_back({.value = uint16_t((0x5555 << i % 2) &
			                                   wire::dataBus(board.hardware.bus.width)),
			                 .dc = true});
		posted.effectiveStores = posted.loads = 0;
		bus.send(batch);
		EXPECT_THAT(posted.effectiveStores,
		            testing::AllOf(testing::Ge(3000), testing::Le(3007)))
			<< arguments;
		EXPECT_EQ(posted.loads, 0) << arguments;
	}
}

TEST(RegisterPort, TheModelCatchesADriverThatTrustsItsCpuOrPadsTooLittle)
{
	MockBoard mono("--board pi5 --module wg12864b");
	PostedBus monoPosted(mono);
	ModelBus unflushed(mono, monoPosted, kRp1, false);
	EXPECT_FALSE(mono.draws(unflushed));

	Soc hasty = kBcm2711;
	hasty.storeTime = 4ns;
	MockBoard tft("--board pi4 --module wf28e --size 64x64");
	PostedBus tftPosted(tft);
	ModelBus unpadded(tft, tftPosted, hasty);
	EXPECT_FALSE(tft.draws(unpadded));
}

TEST(Soc, EachModelPadsForItsOwnStoresAndAnUnknownOneForTheFastest)
{
	using namespace std::string_literals;

	const TempDir folder;
	const auto timeOn = [&folder](const std::string &compatible) {
		return storeTimeOf(kBcm2835, folder.write("compatible", compatible));
	};
	EXPECT_EQ(timeOn("raspberrypi,model-zero-w\0brcm,bcm2835\0"s), 11ns);
	EXPECT_EQ(timeOn("raspberrypi,2-model-b\0brcm,bcm2836\0"s), 6ns);
	EXPECT_EQ(timeOn("raspberrypi,model-zero-2-w\0brcm,bcm2837\0"s), 5ns);
	EXPECT_EQ(timeOn("acme,board\0brcm,bcm2839\0brcm,bcm2835\0"s), 5ns);
	EXPECT_EQ(storeTimeOf(kBcm2835, folder / "absent"), 5ns);
}

TEST(MmapBus, APinOnAnExpanderIsRefusedBeforeAnyIsTouched)
{
	MockBoard board("--board pi4 --module wg12864b --pin-reset 1-0020:3");
	const Hardware &hardware = board.hardware;
	EXPECT_THAT(messageOf<InputError>([&] {
			    openMmapBus(kBcm2711, hardware.bus, hardware.pins, board.chips());
		    }),
	            HasSubstr("1-0020:3 is not a pin of the BCM2711 itself; move --pin-reset"));
	EXPECT_EQ(board.requests, 0);
}

TEST(PhysicalMemory, ADedicatedDeviceIsMappedFromItsStart)
{
	const TempDir folder;
	const std::string device = folder.write("gpiomem", std::string(0x30000, '\0'));
	PhysicalMemory(0x1f000d0000, 0x30000, device.c_str()).store(0x12000, 0x64636261);
	EXPECT_EQ(contentOf(device).substr(0x12000, 4), "abcd");
}

TEST(Mapping, ItMayStartAnywhereInAPage)
{
	const TempDir folder;
	const std::string path = folder.write("file", std::string(70000, '.') + "here");
	const Mapping mapping(openFile(path, O_RDONLY), 70000, 4, Access::Read);
	EXPECT_THAT(mapping.bytes(), testing::ElementsAre('h', 'e', 'r', 'e'));
}

} // namespace
} // namespace glcd::test
