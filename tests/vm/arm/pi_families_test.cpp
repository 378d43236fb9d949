// SPDX-License-Identifier: MIT
// The kernel module, the console and the pins on each kind of Pi that QEMU has.

#include <cstring>

#include <gmock/gmock.h>

#include "setup/boot.h"
#include "vm/arm/board_rig.h"

namespace glcd::test {
namespace {

struct PiFamily {
	std::string name;
	ArmMachine machine;
	std::string tree;
	std::string board;
	std::string cpu; // what uname says
};

void PrintTo(const PiFamily &family, std::ostream *stream) // NOLINT: GoogleTest's name
{
	*stream << family.name;
}

class EveryPi : public testing::TestWithParam<PiFamily>
{
};

INSTANTIATE_TEST_SUITE_P(
	, EveryPi,
	testing::Values(
		PiFamily{"pi0", {"pi0", "armel", "raspbian"}, "bcm2835-rpi-zero", "pi", "armv6l"},
		PiFamily{"pi2",
                         {"pi2", "armhf", "armhf-libgpiod1"},
                         "bcm2836-rpi-2-b",
                         "pi",
                         "armv7l"},
		PiFamily{"pi4",
                         {"pi4", "arm64", "arm64-libgpiod2"},
                         "bcm2711-rpi-4-b",
                         "pi4",
                         "aarch64"},
		PiFamily{"compat",
                         {"pi3", "arm64", "armhf-libgpiod1"},
                         "bcm2837-rpi-3-b",
                         "pi",
                         "aarch64"}),
	testing::PrintToStringParamName());

// Returns the first frame of the examples, as this machine's build of them draws it.
Image firstSceneOn(Size size)
{
	const TempDir folder;
	const std::string pixels =
		outputOf(fmt::format("truncate -s {} fb && glcdd-example fb {} {} 1 && cat fb",
	                             size.area() * sizeof(Color), size.width, size.height),
	                 folder.path());
	Image scene(size);
	std::memcpy(scene.pixels.data(), pixels.data(), pixels.size());
	return mapColors(scene, asRgb565);
}

TEST_P(EveryPi, TheConsoleAndProgramsReachThePinsThroughTheModule)
{
	const PiFamily &family = GetParam();
	DeviceTree tree(family.tree);
	for (const Overlay &overlay : overlaysFor(hardwareOf("--module wg240128b"), false))
		tree.apply(overlay);
	BoardRig pi(family.machine, tree, family.board);
	EXPECT_EQ(pi.guest.outputOf("uname -m"), family.cpu + '\n');

	pi.start("--module wg240128b --console tty1 --font ./font.psfu.gz");
	ASSERT_NO_FATAL_FAILURE(pi.expectConsole());
	const Outcome console = pi.stop();
	EXPECT_EQ(console.status, 0);
	EXPECT_THAT(console.errors, testing::HasSubstr("using the mmap bus"));

	pi.start("--module wf28e --size 120x160");
	ASSERT_NO_FATAL_FAILURE(pi.expectFramebuffer());
	pi.guest.outputOf(fmt::format("glcdd-drm-example {} 1 2>example.log & example=$!",
	                              pi.device("/dev/dri/card")));
	ASSERT_TRUE(pi.shows(firstSceneOn(BoardRig::kSmallTft)));
	pi.guest.run("kill $example; wait $example");
	EXPECT_EQ(pi.stop().status, 0);

	pi.start("--module wg12864b --bus gpiod");
	ASSERT_NO_FATAL_FAILURE(pi.expectFramebuffer());
	EXPECT_EQ(pi.stop().status, 0);

	EXPECT_TRUE(pi.guest.kernelIsContent());
}

} // namespace
} // namespace glcd::test
