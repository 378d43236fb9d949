// SPDX-License-Identifier: MIT
// The arm64 glcdd on an emulated Pi 3: libgpiod, the kernel's GPIO core and its
// real pinctrl driver, down to register writes that are replayed into the models.

#include <gmock/gmock.h>

#include "setup/boot.h"
#include "support/rig.h"
#include "vm/arm/arm_guest.h"
#include "vm/arm/pin_replay.h"

namespace glcd::test {
namespace {

struct GuestRun {
	Outcome outcome;
	std::vector<RegisterWrite> writes;
};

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
		files_[name] = film;
		add(fmt::format("glcdd {} --play {}", arguments, name), [=](const GuestRun &run) {
			check(replayRegisters(hardware, run.writes), run.outcome, image);
		});
	}

	void draws(const std::string &arguments, const std::string &logged = "")
	{
		play(arguments,
		     [logged](const PinReplay &replay, const Outcome &outcome, const Image &image) {
			     EXPECT_EQ(outcome.status, 0) << outcome.errors;
			     EXPECT_TRUE(showsCleanly(*replay.panel, image));
			     EXPECT_EQ(replay.reads, 0);
			     EXPECT_THAT(outcome.errors, testing::HasSubstr(logged));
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

	void useTree(const DeviceTree &tree) { tree_ = tree; }

	void run(const std::string &library) const
	{
		ArmGuest guest({"pi3", "arm64", "arm64-" + library}, tree_, files_);
		for (size_t i = 0; i < commands_.size(); i++) {
			SCOPED_TRACE(commands_[i]);
			const GuestRun run{guest.run("(" + commands_[i] + ")"), guest.takeWrites()};
			checks_[i](run);
			fmt::print("{:>8} register writes: {}\n", run.writes.size(), commands_[i]);
		}
	}

	void add(const std::string &command, std::function<void(const GuestRun &)> check)
	{
		commands_.push_back(command);
		checks_.push_back(std::move(check));
	}

private:
	DeviceTree tree_{"bcm2837-rpi-3-b"};
	ArmGuest::Files files_;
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
	                           "wf28e --size 120x80", "wf28e --bus-width 16 --size 120x80"})
		boot.draws(fmt::format("--bus gpiod --module {}", module));

	boot.draws(fmt::format("--module wg12864b --pin-e {0}:9 --pin-dc 18 "
	                       "--pin-data 27,{0}:0,9,{0}:31,22,{0}:4,13,pinctrl-bcm2835:10",
	                       kSecondChip),
	           "using the gpiod bus, as mmap failed: 3f600000:0 is not a pin of the BCM2835");

	boot.play("--bus gpiod --module wg12864b --size 64x32 --wait-us 2000",
	          [](const PinReplay &replay, const Outcome &, const Image &image) {
			  EXPECT_TRUE(showsCleanly(*replay.panel, image));
			  EXPECT_GE(replay.shortestGapBetweenWrites, 2000us);
		  });

	boot.readsInVain("--bus gpiod --module wg240128a --level-shifter", "stayed busy");
	boot.readsInVain("--bus gpiod --module wg12864b --level-shifter", "check its power");
	boot.readsInVain("--bus gpiod --module wf28e --size 64x64 --pin-rd 16", "identity reads");

	const std::string glcdd = "glcdd --module wg16080a --play 3.ppm ";
	boot.refuses(glcdd + "--board pi5", 1, "no GPIO chip 'pinctrl-rp1', only");
	boot.refuses(glcdd + fmt::format("--pin-e {}:32", kSecondChip), 2, "lines 0 to 31");
	boot.refuses(glcdd + "--pin-e 3f200000:17", 2, "used twice");

	boot.prepare("glcdd --module wg12864b --source file:fb --heal off 2>log & "
	             "timeout 60 sh -c 'until grep -qs showing log; do sleep 0.2; done'");
	boot.refuses(glcdd, 1, "GPIO20 (pin 38) is busy, held by 'glcdd'");

	boot.run(GetParam());
}

// Returns the values that went to one register.
std::vector<uint32_t> writesTo(uint32_t offset, const GuestRun &run)
{
	std::vector<uint32_t> values;
	for (const RegisterWrite &write : run.writes)
		if (write.offset == offset)
			values.push_back(write.value);
	return values;
}

TEST(MappedPi, DrivesItsPinsAndItsBacklightThroughTheRegisters)
{
	// The overlays are applied as the firmware would, and the kernel then acts on them.
	Boot boot;
	DeviceTree tree("bcm2837-rpi-3-b");
	for (const Overlay &overlay :
	     overlaysFor(hardwareOf("--module wf28e --backlight pwm:18"), false))
		tree.apply(overlay);
	boot.useTree(tree);
	boot.add("cat /sys/kernel/debug/pinctrl/pinctrl-handles", [](const GuestRun &run) {
		for (const char *pin : {"gpio4 ", "gpio5 ", "gpio6 ", "gpio17 "})
			EXPECT_THAT(run.outcome.errors, testing::HasSubstr(pin));
	});

	for (const char *module : {"wg240128a", "wg240128b --cell-width 6", "wg12864b", "wg16080a",
	                           "wf28e --size 120x160"})
		boot.draws(fmt::format("--module {}", module), "using the mmap bus");
	boot.draws("--bus mmap --module wf28e --bus-width 16");
	boot.draws("--bus mmap --module wg12864b --pin-data 27,2,9,14,22,3,13,10 --pin-e 26");
	boot.readsInVain("--bus mmap --module wg12864b --level-shifter", "check its power");

	const std::string glcdd = "glcdd --module wg12864b --play 3.ppm ";
	boot.refuses(glcdd + "--bus pru", 2, "only a BeagleBone has a PRU");
	boot.refuses(glcdd + "--backlight pwm:18", 1, "no PWM controller");

	// The light is off until the display is on, and goes off again at the end.
	boot.add(glcdd + "--backlight 12", [](const GuestRun &run) {
		const auto lit = std::ranges::find_if(run.writes, [](const RegisterWrite &write) {
			return write.offset == kSet && write.value & 1 << 12;
		});
		ASSERT_NE(lit, run.writes.end());
		const PinReplay before =
			replayRegisters(hardwareOf("--module wg12864b"), {run.writes.begin(), lit});
		EXPECT_GT(std::ranges::count(before.panel->glass().pixels, kWhite), 1000);
		EXPECT_EQ(std::ranges::count(writesTo(kClear, run), 1 << 12), 2);
	});

	// QEMU has no PWM, so the kernel's driver says what it was given.
	boot.add("modprobe pwm-bcm2835; "
	         "glcdd --module wg12864b --source file:fb --backlight pwm:18 --brightness 25 "
	         "2>log & timeout 60 sh -c 'until grep -qs showing log; do sleep 0.2; done'; "
	         "cd /sys/class/pwm/*/pwm0; cat period duty_cycle enable; kill $!; wait; cat "
	         "duty_cycle",
	         [](const GuestRun &run) {
			 EXPECT_EQ(run.outcome.errors, "1000000\n250000\n1\n0\n");
			 EXPECT_EQ(writesTo(kFunctionSelect + 4, run).back() >> 24 & 7, 2)
				 << "GPIO18";
		 });

	boot.prepare("rm /dev/mem");
	boot.refuses(glcdd + "--bus mmap", 1, "cannot map 0x3f200000 from /dev/mem");
	boot.draws("--module wg16080a --size 80x32",
	           "using the gpiod bus, as mmap failed: cannot map");

	boot.run("libgpiod1");
}

} // namespace
} // namespace glcd::test
