// SPDX-License-Identifier: MIT
// The overlays on the kernel's own device trees, against the pin maps.

#include <filesystem>
#include <set>

#include <gmock/gmock.h>

#include "support/device_tree.h"
#include "support/process.h"
#include "support/rig.h"

namespace glcd::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

// Between them they have every wire.
const std::vector<std::string> kSetUps{
	"--module wg240128a --level-shifter", "--module wg12864b --size 192x64 --level-shifter",
	"--module wg16080a", "--module wf28e",
	"--module wf28e --bus-width 16 --level-shifter --pin-dir none"};

DeviceTree withOverlays(const std::string &board, const Hardware &hardware, bool pru = false)
{
	DeviceTree tree(board);
	for (const Overlay &overlay : overlaysFor(hardware, pru))
		tree.apply(overlay);
	return tree;
}

Overlay touchOverlay(const std::string &arguments)
{
	const TempDir system;
	const Options options = parseOptions("--module wf28e --touch auto " + arguments);
	return touchWiringOn(Instance("", system.path()), options,
	                     resolveHardware(options.hardware))
	        .overlay.value();
}

// The wires whose pull is not towards rest.
std::vector<std::string> wronglyPulled(const DeviceTree &tree, const Hardware &hardware)
{
	std::map<unsigned, unsigned> pulls;
	for (const int group : tree.defaultPinGroups(tree.nodeOfLabel("gpio")))
		for (const uint32_t gpio : tree.cells(group, "brcm,pins"))
			pulls[gpio] = tree.cells(group, "brcm,pull").at(0);

	std::vector<std::string> wrong;
	for (const auto &[wire, pin] : hardware.pins)
		if (wire & wire::Control &&
		    pulls[pin.line] != (hardware.bus.restLevels() & wire ? 2 : 1))
			wrong.push_back(wireName(wire));
	return wrong;
}

TEST(PiOverlays, PullEveryControlLineToRest)
{
	std::vector<std::string> setUps = kSetUps;
	setUps.emplace_back("--module wg12864b --select-active high --pin-cs1 9 --pin-cs2 10 "
	                    "--pin-e 5 --pin-dc 6 --pin-reset 4");

	for (const char *board : {"bcm2837-rpi-3-b", "bcm2711-rpi-4-b"}) {
		for (const std::string &arguments : setUps) {
			const Hardware hardware = hardwareOf(arguments);
			EXPECT_THAT(wronglyPulled(withOverlays(board, hardware), hardware),
			            IsEmpty())
				<< arguments;
		}

		// Without parameters, it has the default pins.
		DeviceTree plain(board);
		EXPECT_THAT(plain.defaultPinGroups(plain.nodeOfLabel("gpio")), IsEmpty())
			<< "these would be lost";
		plain.apply({"glcd-pi"});
		for (const Module &module : modules())
			EXPECT_THAT(wronglyPulled(plain, hardwareOf(fmt::format("--module {}",
			                                                        module.name))),
			            IsEmpty());
	}
}

TEST(PiOverlays, GiveTheBacklightItsPwm)
{
	const auto pinsAndFunctions = [](const std::string &outputs) {
		const DeviceTree tree = withOverlays(
			"bcm2711-rpi-4-b", hardwareOf("--module wg12864b --backlight " + outputs));
		const int group = tree.defaultPinGroups(tree.nodeOfLabel("pwm")).at(0);
		return std::vector{tree.cells(group, "brcm,pins"),
		                   tree.cells(group, "brcm,function")};
	};
	EXPECT_THAT(pinsAndFunctions("pwm:12"),
	            ElementsAre(ElementsAre(12, 12, 12), ElementsAre(4, 4, 4)));
	EXPECT_THAT(pinsAndFunctions("pwm:18,2,pwm:13"),
	            ElementsAre(ElementsAre(18, 13, 18), ElementsAre(2, 4, 2)));
}

TEST(PiOverlays, PutATsc2007OnI2cWithItsInterrupt)
{
	for (const char *board : {"bcm2837-rpi-3-b", "bcm2711-rpi-4-b"}) {
		DeviceTree tree = withOverlays(board, hardwareOf("--module wf28e --bus-width 16"));
		tree.apply(touchOverlay("--board pi --touch-controller tsc2007 --touch-irq 15"));

		const int chip = tree.nodesWith("ti,x-plate-ohms").at(0);
		const uint32_t gpio = tree.cells(tree.nodeOfLabel("gpio"), "phandle").at(0);
		EXPECT_EQ(tree.parentOf(chip), tree.nodeOfLabel("i2c1"));
		EXPECT_THAT(tree.cells(chip, "gpios"), ElementsAre(gpio, 15, 1));
		EXPECT_THAT(tree.cells(chip, "interrupts"), ElementsAre(15, 2));
		EXPECT_THAT(tree.cells(tree.defaultPinGroups(chip).at(0), "brcm,pins"),
		            ElementsAre(15));
	}
}

TEST(BoneOverlays, ShareTheAdcWithTheKernelsTouchDriver)
{
	for (const char *board : {"am335x-boneblack", "am335x-pocketbeagle"}) {
		DeviceTree tree(board);
		tree.apply(touchOverlay("--board beaglebone"));

		const int touch = tree.nodesWith("ti,wire-config").at(0);
		EXPECT_EQ(tree.text(touch, "compatible"), "ti,am3359-tsc");
		EXPECT_THAT(tree.cells(touch, "ti,charge-delay"), ElementsAre(0xb000));
		EXPECT_EQ(tree.text(tree.parentOf(touch), "status"), "okay");
		EXPECT_THAT(tree.cells(tree.nodeOfLabel("am335x_adc"), "ti,adc-channels"),
		            ElementsAre(4, 5, 6, 7));
	}
}

class BoneTree
{
public:
	BoneTree(const Hardware &hardware, bool pru)
		: tree_(withOverlays(hardware.board->name == "beaglebone" ? "am335x-boneblack"
	                                                                  : "am335x-pocketbeagle",
	                             hardware, pru))
	{
		for (const int device : tree_.nodesWith("pinctrl-0"))
			for (const int group : tree_.defaultPinGroups(device))
				claim(device, group);
	}

	// The tree itself says which pad a GPIO is on.
	unsigned settingOf(unsigned gpio) const
	{
		const auto ranges = tree_.cells(tree_.nodeOfLabel(fmt::format("gpio{}", gpio / 32)),
		                                "gpio-ranges");
		for (size_t i = 0; i < ranges.size(); i += 4)
			if (gpio % 32 - ranges[i + 1] < ranges[i + 3])
				return settings_.at(4 *
				                    (ranges[i + 2] + gpio % 32 - ranges[i + 1]));
		return 0;
	}

	bool saysPru() const { return !tree_.nodesWith("pins-with-pru").empty(); }

	// From both helpers of BeagleBoard's older trees, which write P8_07 for P8_7.
	bool releases(std::string pin) const
	{
		pin.insert(3, 5 - pin.size(), '0');
		return tree_.text(tree_.nodeAt("/ocp/cape-universal/" + pin), "status") ==
		               "disabled" &&
		       tree_.text(tree_.nodeAt("/ocp/" + pin + "_pinmux"), "status") == "disabled";
	}

	std::set<std::string> rivals;

private:
	// As pinctrl_find_cells_size() does, it asks the group's parent for the count of cells.
	void claim(int device, int group)
	{
		const unsigned cells = tree_.cells(tree_.parentOf(group), "#pinctrl-cells").at(0);
		const auto entries = tree_.cells(group, "pinctrl-single,pins");
		const bool ours = tree_.nameOf(group).starts_with("glcd");
		for (size_t i = 0; i < entries.size(); i += cells + 1) {
			if (ours)
				settings_[entries[i]] = entries.at(i + 1) | entries.at(i + cells);
			else
				others_[entries[i]] = tree_.nameOf(device);
			if (settings_.contains(entries[i]) && others_.contains(entries[i]))
				rivals.insert(others_[entries[i]]);
		}
	}

	DeviceTree tree_;
	std::map<unsigned, unsigned> settings_;
	std::map<unsigned, std::string> others_;
};

void expectAgreement(const Hardware &hardware, bool pru)
{
	const BoneTree tree(hardware, pru);
	EXPECT_TRUE(tree.releases(hardware.backlight.channels.at(0).pin->name));
	EXPECT_EQ(tree.saysPru(), pru);
	EXPECT_EQ(tree.settingOf(50) & 7, 6) << "PWM";

	// HDMI must be turned off in uEnv.txt for these pins.
	if (hardware.bus.width == 16 && hardware.board->name == "beaglebone")
		EXPECT_THAT(tree.rivals, ElementsAre("tda19988@70"));
	else
		EXPECT_THAT(tree.rivals, IsEmpty());

	const Wires withPru = pru ? wire::Data | wire::Dc | wire::Wr | wire::E : 0;
	for (const auto &[wire, pin] : hardware.pins) {
		const unsigned setting = tree.settingOf(gpioNumber(*hardware.board, pin).value());
		EXPECT_TRUE(tree.releases(pin.name)) << pin.name;
		EXPECT_EQ(setting & 7, wire & ~withPru ? 7 : wire & wire::Data ? 5 : 6) << pin.name;
		if (wire &
		    (wire::Cs | wire::Cs1 | wire::Cs2 | wire::Cs3 | wire::Reset | wire::Dir)) {
			EXPECT_EQ(setting & 0x18, 0x10) << pin.name << " is not pulled up";
		}
	}
}

TEST(BoneOverlays, MuxTheDefaultPinsAndLeaveNoRival)
{
	std::set<std::string> tried{"glcd-pi", "glcd-pi-pwm", "glcd-pi-tsc2007", "glcd-bone-touch"};
	for (const char *board : {"beaglebone", "pocketbeagle"}) {
		for (const std::string &arguments : kSetUps) {
			const Hardware hardware = hardwareOf(
				fmt::format("--board {} --backlight pwm:50 {}", board, arguments));
			for (const bool pru : {false, hardware.bus.width == 8}) {
				SCOPED_TRACE(fmt::format("{} {} {}", board, arguments, pru));
				expectAgreement(hardware, pru);
				for (const Overlay &overlay : overlaysFor(hardware, pru))
					tried.insert(overlay.name);
			}
		}
	}

	for (const auto &file : std::filesystem::directory_iterator(GLCDD_BINARY_DIR "/overlays"))
		EXPECT_TRUE(tried.contains(file.path().stem())) << file;
}

TEST(BoneOverlays, HoldTheBlacksOscillatorOff)
{
	const Hardware hardware = hardwareOf("--board beaglebone --module wf28e");
	for (const bool pru : {false, true}) {
		const DeviceTree tree = withOverlays("am335x-boneblack", hardware, pru);

		// The board's own tree says which line enables the oscillator.
		const int clock = tree.nodeOfLabel("clk_mcasp0");
		const std::vector<uint32_t> enable = tree.cells(clock, "enable-gpios");
		const int hog = tree.nodesWith("output-low").at(0);
		EXPECT_THAT(tree.nodesWith("gpio-hog"), testing::Contains(hog));
		EXPECT_THAT(tree.cells(tree.parentOf(hog), "phandle"), ElementsAre(enable.at(0)));
		EXPECT_THAT(tree.cells(hog, "gpios"), ElementsAre(enable.at(1), 0));
		EXPECT_EQ(tree.text(clock, "status"), "disabled");
		EXPECT_EQ(BoneTree(hardware, pru).settingOf(32 + enable.at(1)) & 7, 7);
	}
}

TEST(BoneOverlays, KnowOnlyTheDefaultPins)
{
	const Hardware hardware = hardwareOf("--board beaglebone --module wf28e --pin-reset P9_11");
	EXPECT_THAT(messageOf<InputError>([&] { overlaysFor(hardware, false); }),
	            testing::HasSubstr("--pin-reset is on P9_11"));
}

} // namespace
} // namespace glcd::test
