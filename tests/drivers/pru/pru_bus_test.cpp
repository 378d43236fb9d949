// SPDX-License-Identifier: MIT
// The assembled firmware on an interpreter, fed by the real ring, driving the panel models.

#include "pru/pru_bus.h"

#include <cstring>
#include <random>

#include <gmock/gmock.h>

#include "base/text.h"
#include "drivers/bus/leads.h"
#include "pru/protocol.h"
#include "support/mock_board.h"
#include "support/process.h"
#include "support/pru_machine.h"
#include "support/workloads.h"

namespace glcd::test {
namespace {

using testing::HasSubstr;

constexpr const char *kFirmware = GLCDD_BINARY_DIR "/glcdd-pru.elf";
constexpr Duration kCycle = 5ns;

// The header pins of R30's bits, from BeagleBoard's pinmux tables.
const std::array<std::map<unsigned, std::string>, 2> kR30Pins{{
	{{0, "P9_31"},
         {1, "P9_29"},
         {2, "P9_30"},
         {3, "P9_28"},
         {4, "P9_42"},
         {5, "P9_27"},
         {6, "P9_41"},
         {7, "P9_25"},
         {14, "P8_12"},
         {15, "P8_11"}},
	{{0, "P8_45"},
         {1, "P8_46"},
         {2, "P8_43"},
         {3, "P8_44"},
         {4, "P8_41"},
         {5, "P8_42"},
         {6, "P8_39"},
         {7, "P8_40"},
         {8, "P8_27"},
         {9, "P8_29"},
         {10, "P8_28"},
         {11, "P8_30"}},
}};

// The PRU runs whenever the ARM core spends time: asleep, or on an access to the shared RAM.
struct Bone : MockBoard {
	explicit Bone(const std::string &arguments) : MockBoard("--board beaglebone " + arguments)
	{
		clock = [this] { return machine.cycles * kCycle; };
		machine.onStore = [this](uint32_t address, uint32_t bits) {
			ASSERT_THAT(address & 0xfff, testing::AnyOf(0x190, 0x194));
			drive(wiresOn(fmt::format("{:x}", address & ~0xfffU), bits),
			      address & 4 ? ~0U : 0);
		};
	}

	void connect(unsigned core)
	{
		std::vector<std::pair<unsigned, Wire>> outputs;
		for (const auto &[wire, pin] : hardware.pins) {
			for (const auto &[bit, name] : kR30Pins.at(core)) {
				if (pin.name == name) {
					outputs.emplace_back(bit, wire);
					muxedAway |= wire;
				}
			}
		}
		machine.onOutput = [this, outputs](uint32_t r30) {
			Wires high = 0;
			for (const auto &[bit, wire] : outputs)
				high |= r30 >> bit & 1 ? wire : 0;
			drive(muxedAway, high);
		};
	}

	void pass(Duration time)
	{
		armTime += time;
		while (running && clock() < std::min(armTime, stallsAt))
			machine.step();
		machine.cycles = std::max<uint64_t>(machine.cycles, armTime / kCycle);
	}

	uint32_t word(uint32_t offset) const
	{
		uint32_t value = 0;
		std::memcpy(&value, &machine.sharedRam.at(offset), sizeof(value));
		return value;
	}

	std::unique_ptr<Bus> open();

	PruMachine machine{contentOf(kFirmware)};
	bool running = false;
	Duration armTime{};
	Duration stallsAt = Duration::max();

	Duration storeTime = 50ns;
	Duration oversleep = 60us;
	uint32_t versionError = 0;

	Duration asleep{};
	unsigned wraps = 0;
	unsigned timesFull = 0;
	unsigned timesEmpty = 0;
};

class InterpretedCore final : public PruCore
{
public:
	explicit InterpretedCore(Bone &bone) : bone_(bone) {}
	~InterpretedCore() override { bone_.running = false; }

	void stop() override { bone_.running = false; }

	void start() override
	{
		bone_.machine.restart();
		bone_.running = true;
	}

	void store(uint32_t offset, std::span<const uint32_t> words) override
	{
		if (offset == GLCD_PRU_HEAD_AT && bone_.running) {
			bone_.wraps += words[0] < bone_.word(offset) ? 1 : 0;
			bone_.timesEmpty += backlog() == 0 ? 1 : 0;
		}
		for (size_t i = 0; i < words.size(); i++) {
			bone_.pass(bone_.storeTime);
			std::memcpy(&bone_.machine.sharedRam.at(offset + 4 * i), &words[i], 4);
		}
	}

	uint32_t load(uint32_t offset) override
	{
		bone_.pass(200ns);
		return bone_.word(offset) ^
		       (offset == GLCD_PRU_VERSION_AT ? bone_.versionError : 0);
	}

	void sleep(Duration time) override
	{
		bone_.timesFull += backlog() > kRingBytes - 2100 ? 1 : 0;
		bone_.asleep += time + bone_.oversleep;
		bone_.pass(time + bone_.oversleep);
	}

	Duration now() override { return bone_.armTime; }

private:
	static constexpr uint32_t kRingBytes = GLCD_PRU_RING_END - GLCD_PRU_RING_START;

	uint32_t backlog() const
	{
		return (bone_.word(GLCD_PRU_HEAD_AT) + kRingBytes - bone_.word(GLCD_PRU_TAIL_AT)) %
		       kRingBytes;
	}

	Bone &bone_;
};

std::unique_ptr<Bus> Bone::open()
{
	return openPruBus(hardware.bus, hardware.pins, chips(), [this](unsigned core) {
		connect(core);
		return std::make_unique<InterpretedCore>(*this);
	});
}

class OnThePru : public testing::TestWithParam<std::string>
{
};

INSTANTIATE_TEST_SUITE_P(
	, OnThePru,
	testing::Values("--module wg240128a", "--module wg240128b --cell-width 6 --pin-cs none",
                        "--module wg12864b --level-shifter",
                        "--module wg12864b --size 192x64 --select-active high --pin-cs3 P9_11",
                        "--module ks0108 --size 192x64 --select-codes 01,10,00",
                        "--module wg16080a", "--module wf28e",
                        "--module wf28e --size 99x77 --color-depth 18"),
	nameOfParameter);

TEST_P(OnThePru, EveryFrameIsExactAndThePinsEndIdle)
{
	Bone bone(GetParam());
	EXPECT_TRUE(bone.draws(*bone.open()));
	EXPECT_TRUE(bone.isIdle());
	EXPECT_FALSE(bone.running);
	EXPECT_GT(bone.asleep, bone.armTime * 98 / 100);
}

TEST(PruBus, KeepsTheDelaysOfAnInitFile)
{
	Bone bone(std::string(kGenericTft) + "48x64");
	EXPECT_TRUE(bone.draws(*bone.open(), 2));
}

TEST(PruBus, WidensItsStrobesForSlowEdges)
{
	for (const std::string module : {"wf28e --size 64x48", "wg240128b --size 64x128"}) {
		const std::string arguments = "--sim-fault edges:2000 --module " + module;
		Bone hasty(arguments);
		EXPECT_FALSE(hasty.draws(*hasty.open(), 1));
		Bone installation(arguments + " --strobe-ns 3000");
		EXPECT_TRUE(installation.draws(*installation.open(), 1));
	}
}

TEST(PruBus, SettlesTheDataBeforeTheStrobe)
{
	// The first half has short records that change dc, and the second is a repeat.
	Batch batch;
	for (unsigned index = 0; index < 300; index++)
		batch.push_back({.value = uint8_t(index < 150 ? index : 0x55 << index % 2),
		                 .dc = index >= 150 || index % 5 != 0});

	for (const LeadCase &each : leadCases()) {
		Bone bone(each.arguments);
		const auto bus = bone.open();

		// R30 has only now come to rest from its random levels.
		bone.analyser = PinAnalyser(bone.hardware.bus, bone.levels);
		bus->send(batch);
		expectLead(each, bone.analyser, bone.hardware.bus);
		EXPECT_TRUE(std::ranges::equal(bone.analyser.values, batch, {}, {}, &Write::value));
	}
}

TEST(PruBus, TheOtherCoreServesWithItsPinsInAnyOrder)
{
	Bone bone("--module wg16080a --pin-data P8_40,P8_45,P8_39,P8_46,P8_42,P8_43,P8_41,P8_44 "
	          "--pin-e P8_30 --pin-dc P8_27");
	EXPECT_TRUE(bone.draws(*bone.open()));
}

TEST(PruBus, TheRingWrapsFillsAndRunsEmpty)
{
	// An ARM core that outruns the PRU, and one that cannot keep up.
	for (const Duration storeTime : {5ns, 1000ns}) {
		Bone bone("--module wf28e");
		bone.storeTime = storeTime;
		EXPECT_TRUE(bone.draws(*bone.open(), 12));
		EXPECT_GT(bone.wraps, 12);
		EXPECT_GT(storeTime == 5ns ? bone.timesFull : bone.timesEmpty / 10, 12);
	}
}

// A TFT under the conditions that docs/reference/buses.md gives, with a record of every strobe.
struct TimedTft : Bone {
	TimedTft() : Bone("--module wf28e"), bus(open())
	{
		storeTime = 200ns;
		oversleep = 300us;
		machine.onOutput = [this, output = machine.onOutput](uint32_t r30) {
			const Wires before = levels;
			output(r30);
			if (levels & ~before & wire::Wr) {
				times.push_back(clock());
				values.push_back(levels & 0xff);
			}
		};
	}

	std::unique_ptr<Bus> bus;
	std::vector<Duration> times;
	std::vector<uint16_t> values;
};

TEST(PruBus, AWriteToTheTftTakes75NsAndEqualPixelsLetTheArmCoreSleep)
{
	constexpr size_t pixelWrites = 153600;
	TimedTft tft;
	Pipeline pipeline(tft.hardware, {}, *tft.bus);
	pipeline.show(Picture(Image({240, 320})));

	// Each differs from the one before nearly everywhere.
	const std::vector<std::tuple<const char *, Image, Duration>> cases{
		{"noise", randomFramesFor(tft.hardware, 1).next(), 8ms},
		{"dashboard", mapColors(loadWorkload("dashboard-240x320").front(), asRgb565), 4ms},
		{"one colour", Image({240, 320}, 0xff00ff), 100us},
	};
	for (const auto &[name, image, longestAwake] : cases) {
		tft.times.clear();
		const Duration before = tft.armTime - tft.asleep;
		pipeline.show(Picture(image));
		const Duration awake = tft.armTime - tft.asleep - before;
		EXPECT_TRUE(showsCleanly(tft.panel, image));
		EXPECT_LT(awake, longestAwake) << name;

		ASSERT_GE(tft.times.size(), pixelWrites);
		const auto times = std::span(tft.times).last(pixelWrites);
		Duration shortest = Duration::max();
		for (size_t index = 1; index < times.size(); index++)
			shortest = std::min(shortest, times[index] - times[index - 1]);
		EXPECT_EQ(shortest, 75ns) << name;

		// The start of each record comes on top.
		const double mean = double((times.back() - times.front()).count()) / pixelWrites;
		EXPECT_LT(mean, 75 * 1.04) << name;
		fmt::print("{}: {:.2f} ns a write, awake for {} us\n", name, mean, awake / 1us);
	}
}

TEST(PruBus, RepeatsOfAnyLengthComeOutAsTheyWentIn)
{
	std::mt19937 random(1);
	std::vector<uint8_t> run;
	const auto addRepeat = [&](size_t length) {
		const std::array pair{uint8_t(random()), uint8_t(random())};
		for (size_t index = 0; index < length; index++)
			run.push_back(pair.at(index % 2));
	};
	for (size_t length = 120; length < 136; length++) {
		addRepeat(length);
		for (size_t others = random() % 4 * 512; others > 0; others--)
			addRepeat(1);
	}
	addRepeat(0x10001 + 128);

	TimedTft tft;
	tft.bus->sendPart({}, run);
	tft.bus->send({});
	EXPECT_TRUE(std::ranges::equal(tft.values, run));
}

TEST(PruBus, AStalledCoreIsNoticedAndTheChipDeselected)
{
	Bone bone("--module wg16080a");
	bone.stallsAt = 70ms;
	EXPECT_THAT(messageOf<RuntimeError>([&] { (void)bone.draws(*bone.open()); }),
	            HasSubstr("no progress"));
	EXPECT_GT(bone.panel.writeCount(), 100);
	EXPECT_LT(bone.armTime, 500ms);
	EXPECT_TRUE(bone.levels & wire::Cs);
	EXPECT_FALSE(bone.running);
}

TEST(PruBus, AnotherOrADeadFirmwareIsRefusedBeforeAPinMoves)
{
	for (const bool dead : {false, true}) {
		Bone bone("--module wf28e");
		bone.versionError = dead ? 0 : 3;
		bone.stallsAt = dead ? 0ns : Duration::max();
		EXPECT_THAT(messageOf<RuntimeError>([&] { bone.open(); }),
		            HasSubstr(dead ? "firmware has not answered in 250 ms"
		                           : "protocol 474c0000 where we need 474c0003"));
		EXPECT_EQ(bone.requests, 0);
		EXPECT_FALSE(bone.running);
	}
}

TEST(PruBus, PinsThatItCannotDriveAreRefusedWithTheWayOut)
{
	for (const auto &[arguments, words] : std::vector<std::pair<std::string, std::string>>{
		     {"--bus-width 16", "do not fit one PRU's outputs; use --bus mmap"},
		     {"--pin-wr P9_11",
	              "P9_11 is not one of the outputs 8 to 15 of PRU 0; move --pin-wr"},
		     {"--pin-dc P8_27", "P8_27 is not one of the outputs 8 to 15 of PRU 0"},
		     {"--pin-cs 1-0020:1", "not a pin of the AM335x"}}) {
		Bone bone("--module wf28e " + arguments);
		EXPECT_THAT(messageOf<InputError>([&] { bone.open(); }), HasSubstr(words));
		EXPECT_EQ(bone.requests, 0);
	}
}

} // namespace
} // namespace glcd::test
