// SPDX-License-Identifier: MIT
// The arm64 glcdd on an emulated Pi 3: libgpiod, the kernel's GPIO core and its
// real pinctrl driver, down to register writes that are replayed into the models.

#include "pi_guest.h"
#include "support/rig.h"

namespace glcd::test {
namespace {

// Commands for one boot, each with what must then be true.
class Boot
{
public:
	using Check = std::function<void(const PinReplay &, const Outcome &, const Image &)>;

	// Plays a full frame and some changes.
	void play(const std::string &arguments, const Check &check)
	{
		const Hardware hardware = hardwareOf(arguments);
		RandomFrames frames = randomFramesFor(hardware, commands_.size());
		Image image = frames.next();
		std::string film = toPpm(image);
		for (const unsigned corner : {3, 20}) {
			fill(image, corner, corner, {50, 9}, corner == 3 ? kWhite : kBlack);
			film += toPpm(image);
		}

		const std::string name = fmt::format("{}.ppm", commands_.size());
		folder_.write(name, film);
		add(fmt::format("glcdd {} --play {}", arguments, name), [=](const GuestRun &run) {
			check(replayRegisters(hardware, run.writes), run.outcome, image);
		});
	}

	void draws(const std::string &arguments)
	{
		play(arguments,
		     [](const PinReplay &replay, const Outcome &outcome, const Image &image) {
			     EXPECT_EQ(outcome.status, 0) << outcome.errors;
			     EXPECT_TRUE(showsCleanly(*replay.panel, image));
			     EXPECT_EQ(replay.reads, 0);
		     });
	}

	// The emulated pins are not connected to anything, so nothing answers a read.
	void readsInVain(const std::string &arguments, const std::string &words)
	{
		play(arguments,
		     [words](const PinReplay &replay, const Outcome &outcome, const Image &) {
			     EXPECT_TRUE(failedWith(outcome, 1, words));
			     EXPECT_GT(replay.reads, 1);
			     EXPECT_EQ(replay.panel->violations().first(), "");
		     });
	}

	void refuses(const std::string &command, int status, const std::string &words)
	{
		add(command, [=](const GuestRun &run) {
			EXPECT_TRUE(failedWith(run.outcome, status, words));
			EXPECT_EQ(run.writes.size(), 0) << "a pin was touched";
		});
	}

	void prepare(const std::string &command)
	{
		add(command, [](const GuestRun &run) {
			EXPECT_EQ(run.outcome.status, 0) << run.outcome.errors;
		});
	}

	void run(const std::string &library) const
	{
		const std::vector<GuestRun> runs = runOnPi(library, folder_, commands_);
		for (size_t i = 0; i < runs.size(); i++) {
			SCOPED_TRACE(commands_[i]);
			checks_[i](runs[i]);
			fmt::print("{:>8} register writes: {}\n", runs[i].writes.size(),
			           commands_[i]);
		}
	}

private:
	void add(const std::string &command, std::function<void(const GuestRun &)> check)
	{
		commands_.push_back(command);
		checks_.push_back(std::move(check));
	}

	TempDir folder_;
	std::vector<std::string> commands_;
	std::vector<std::function<void(const GuestRun &)>> checks_;
};

class EmulatedPi : public testing::TestWithParam<std::string>
{
};

INSTANTIATE_TEST_SUITE_P(, EmulatedPi, testing::Values("libgpiod1", "libgpiod2"),
                         [](const auto &test) { return test.param; });

TEST_P(EmulatedPi, DrivesItsPinsAsTheModulesNeed)
{
	Boot boot;

	// The board is detected, and the pins are its defaults.
	for (const char *module : {"wg240128a", "wg240128b --cell-width 6", "wg12864b", "wg16080a",
	                           "wf28e", "wf28e --bus-width 16 --size 120x80"})
		boot.draws(fmt::format("--module {}", module));

	boot.draws(fmt::format("--module wg12864b --bus gpiod --pin-e {0}:9 --pin-dc 18 "
	                       "--pin-data 27,{0}:0,9,{0}:31,22,{0}:4,13,pinctrl-bcm2835:10",
	                       kSecondChip));

	boot.play("--module wg12864b --wait-us 2000",
	          [](const PinReplay &replay, const Outcome &, const Image &image) {
			  EXPECT_TRUE(showsCleanly(*replay.panel, image));
			  EXPECT_GE(replay.shortestGapBetweenWrites, 2000us);
		  });

	boot.readsInVain("--module wg240128a --level-shifter", "stayed busy");
	boot.readsInVain("--module wg12864b --level-shifter", "stayed busy");
	boot.readsInVain("--module wf28e --size 64x64 --pin-rd 16", "did not start");

	const std::string glcdd = "glcdd --module wg16080a --play 3.ppm ";
	boot.refuses(glcdd + "--board pi5", 1, "no GPIO chip 'pinctrl-rp1', only");
	boot.refuses(glcdd + fmt::format("--pin-e {}:32", kSecondChip), 2, "lines 0 to 31");
	boot.refuses(glcdd + "--pin-e 3f200000:17", 2, "used twice");

	boot.prepare("glcdd --module wg12864b --source file:fb 2>log & "
	             "timeout 60 sh -c 'until grep -qs showing log; do sleep 0.2; done'");
	boot.refuses(glcdd, 1, "GPIO20 (pin 38) is busy, held by 'glcdd'");

	boot.run(GetParam());
}

} // namespace
} // namespace glcd::test
