// SPDX-License-Identifier: MIT
// The fault campaign and the soak. "./dev test endurance" runs them at full length.

#include <gmock/gmock.h>

#include "support/allocations.h"
#include "support/healing_rig.h"
#include "support/scrolls.h"

namespace glcd::test {
namespace {

enum class Fault { Dropped, Doubled, FlippedLow, FlippedHigh, Reset, PowerLoss, StuckBusy };
constexpr unsigned kFaultKinds = 7;

class Campaign
{
public:
	Campaign(const std::string &arguments, RandomScrolls::Gauges gauges)
		: rig_(arguments),
		  frames_(rig_.hardware.panel.size, rig_.hardware.layout().isMono(), 1, gauges)
	{
		showNext();
	}

	// Reading finds out about a chip that has stopped, but not about a wrong byte.
	bool isNoticed(Fault fault) const
	{
		return rig_.hardware.bus.readable && fault >= Fault::Reset;
	}

	// Returns how long after the fault's end the glass was right for good.
	Duration suffer(Fault fault, Duration promise)
	{
		run(Duration(1ms) * below(3000));
		faultsAmongTiles_ += rig_.pipeline.showsTiles();
		strike(fault);

		const Clock::time_point ended = rig_.now();
		Duration mended{};
		bool wasRight = false;
		const auto look = [&] {
			const bool isRight = rig_.panel.glass() == image_;
			if (!std::exchange(wasRight, isRight) || !isRight)
				mended = isRight ? rig_.now() - ended : Duration::max();
		};
		look();

		// Damage out of view may scroll in later.
		run(promise + 3s, look);
		return mended;
	}

	unsigned faultsAmongTiles() const { return faultsAmongTiles_; }

private:
	unsigned below(unsigned limit) { return random_() % limit; }
	void showNext() { rig_.show(image_ = inColorsOf(rig_.hardware, frames_.next())); }

	// Frames come in bursts and with pauses.
	void run(
		Duration time, const std::function<void()> &look = [] {})
	{
		for (const auto end = rig_.now() + time; rig_.now() < end;) {
			const Duration pause = Duration(1ms) * (below(2) ? 30 : below(8000));
			rig_.wait(std::min(pause, end - rig_.now()), look);
			showNext();
			look();
		}
	}

	void strike(Fault fault)
	{
		const Duration outage = Duration(1ms) * below(1000);
		if (fault == Fault::Reset) {
			rig_.panel.resetItself(rig_.bus.now());
		} else if (fault == Fault::PowerLoss) {
			rig_.panel.cutPower(below(2) * 0xff);
			run(outage);
			rig_.panel.restorePower();
		} else if (fault == Fault::StuckBusy && isNoticed(fault)) {
			rig_.panel.jamUntil(Duration::max());
		} else if (fault == Fault::StuckBusy) {
			rig_.panel.jamUntil(rig_.bus.now() + outage);
			run(outage);
		} else {
			spoilOneWrite(fault);
		}
	}

	// Half of the time it is one of healing's own. dc tells commands from data, in either
	// sense.
	void spoilOneWrite(Fault fault)
	{
		const bool flips = fault >= Fault::FlippedLow;
		int64_t toPass = below(1 << below(9));
		rig_.panel.interfere([&](bool dc, uint16_t &value) {
			if ((flips && dc != (fault == Fault::FlippedHigh)) || toPass-- != 0)
				return 1;
			value ^= flips << below(8);
			return flips ? 1 : fault == Fault::Doubled ? 2 : 0;
		});

		const bool inFrame = below(2);
		while (toPass >= 0)
			inFrame ? showNext() : rig_.wait(50ms);
		rig_.panel.interfere({});
	}

	HealingRig rig_;
	RandomScrolls frames_;
	Image image_;
	std::mt19937 random_{1};
	unsigned faultsAmongTiles_ = 0;
};

class FaultEndurance : public testing::TestWithParam<std::string>
{
};

INSTANTIATE_TEST_SUITE_P(
	, FaultEndurance,
	testing::Values("--module wg240128b", "--module wg240128b --level-shifter",
                        "--module wg12864b", "--module wg12864b --level-shifter",
                        "--module ks0108 --size 192x64 --select-codes 01,10,00",
                        "--module wg16080a", "--module wg16080a --level-shifter", "--module wf28e",
                        "--module wf28e --level-shifter",
                        "--module wf28e --size 99x77 --color-depth 18 --bus-width 16"),
	nameOfParameter);

unsigned faultCount()
{
	return kFaultKinds * (isLongRun() ? 180 : 3);
}

void expectEveryFaultMended(Campaign &campaign, const std::string &name, Duration ifNoticed = 2s)
{
	const unsigned count = faultCount();
	std::array<std::chrono::duration<double>, 2> worst{};
	for (unsigned index = 0; index < count; index++) {
		const auto fault = static_cast<Fault>(index % kFaultKinds);
		const bool noticed = campaign.isNoticed(fault);
		const Duration promise = noticed ? ifNoticed : 30s;
		const std::chrono::duration<double> took = campaign.suffer(fault, promise);
		ASSERT_LE(took, promise) << "fault " << index << ", of kind " << index % kFaultKinds
					 << ": " << took.count() << " s";
		worst.at(noticed) = std::max(worst.at(noticed), took);
	}
	fmt::print("{}: {} faults; at worst {:.1f} s if unnoticed, {:.1f} s if noticed\n", name,
	           count, worst[0].count(), worst[1].count());
}

TEST_P(FaultEndurance, ThePictureIsExactInTimeAfterEveryFault)
{
	Campaign campaign(GetParam(), RandomScrolls::Gauges::Without);
	expectEveryFaultMended(campaign, GetParam());
}

TEST(GenericTftFaultEndurance, ThePictureIsExactInTimeAfterEveryFault)
{
	for (const char *options : {"64x96", "64x96 --level-shifter --color-depth 18"}) {
		Campaign campaign(std::string(kGenericTft) + options,
		                  RandomScrolls::Gauges::Without);
		// Starting it again takes the delays of its file too.
		expectEveryFaultMended(campaign, fmt::format("mipi-dbi {}", options), 2500ms);
	}
}

TEST(TileFaultEndurance, ThePictureIsExactInTimeAfterEveryFault)
{
	for (const std::string arguments :
	     {"--module wg240128b", "--module wg240128b --cell-width 6 --level-shifter"}) {
		Campaign campaign(arguments, RandomScrolls::Gauges::With);
		expectEveryFaultMended(campaign, arguments + ", with tiles");
		EXPECT_GT(campaign.faultsAmongTiles(), faultCount() / 3);
	}
}

// Takes any traffic at once.
struct NoPort {
	static void set(Wires /*levels*/) {}
	static void hold(Duration /*time*/) {}
	static void releaseData() {}
	static void driveData() {}
	static uint16_t sampleData() { return 0; }
	static Duration now() { return {}; }
};

class SoakEndurance : public testing::TestWithParam<std::string>
{
};

INSTANTIATE_TEST_SUITE_P(
	, SoakEndurance,
	testing::Values("--module wg240128b", "--module wg12864b --rotate 90",
                        "--module wg16080a --mono dither", "--module wf28e",
                        "--module wf28e --size 99x77 --color-depth 18 --rotate 90"),
	nameOfParameter);

TEST_P(SoakEndurance, NothingIsAllocatedAfterTheFirstFrames)
{
	const Options options = parseOptions(GetParam());
	const Hardware hardware = resolveHardware(options.hardware);
	RandomScrolls frames(canvasSize(hardware.panel.size, options.render.rotation),
	                     hardware.layout().isMono(), 2, RandomScrolls::Gauges::With);
	std::vector<Picture> pictures;
	while (pictures.size() < 150)
		pictures.emplace_back(frames.next());

	StrobeBus bus(hardware.bus, NoPort());
	Pipeline pipeline(hardware, options.render, bus);
	Clock::time_point now;
	Healer healer(pipeline, hardware.healPeriod, now);
	Picture picture = pictures.back();
	pipeline.show(picture);

	const uint64_t before = allocationCount();
	ASSERT_GT(before, 0);
	for (unsigned frame = 0; frame < (isLongRun() ? 250'000 : 300); frame++) {
		pipeline.show(picture = pictures[frame % pictures.size()]);
		if ((now += 20ms) >= healer.due())
			healer.tend(now);
	}
	EXPECT_EQ(allocationCount(), before);
}

} // namespace
} // namespace glcd::test
