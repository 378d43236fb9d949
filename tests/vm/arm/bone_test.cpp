// SPDX-License-Identifier: MIT
// Our overlays and firmware in the hands of the real pinctrl-single, gpio-omap and pru_rproc.

#include <gmock/gmock.h>

#include "vm/arm/bone_rig.h"

namespace glcd::test {
namespace {

using testing::HasSubstr;

class EveryBone : public testing::TestWithParam<std::string>
{
};

INSTANTIATE_TEST_SUITE_P(, EveryBone, testing::Values("beaglebone", "pocketbeagle"),
                         [](const auto &test) { return test.param; });

// Returns the state and the firmware of PRU 0.
std::string pruOf(BoneRig &bone)
{
	return bone.guest.outputOf("cd /sys/bus/platform/devices/4a334000.pru/remoteproc/* && "
	                           "cat state firmware");
}

void expectRefusals(BoneRig &bone)
{
	const auto failure = [&bone] {
		const Outcome outcome = bone.guest.run("glcdd --module wf28e --bus pru");
		EXPECT_EQ(outcome.status, 1) << outcome.errors;
		return outcome.errors;
	};

	bone.guest.outputOf("mv /lib/firmware /lib/elsewhere");
	EXPECT_THAT(failure(), HasSubstr("/lib/firmware/glcdd-pru.elf"));
	bone.guest.outputOf("mv /lib/elsewhere /lib/firmware");

	// Without the stand-in, the core never runs.
	EXPECT_THAT(failure(), HasSubstr("has not answered"));
}

void expectPadsToIgnoreGpio(BoneRig &bone)
{
	bone.start("--module wg12864b --size 64x32 --bus gpiod");
	EXPECT_THAT(bone.stop().errors, HasSubstr("the panel stays empty"));
	EXPECT_EQ(bone.panel().writeCount(), 0);
}

TEST_P(EveryBone, PicturesGoThroughThePruThatTheKernelHasLoaded)
{
	BoneRig bone(BoneRig::treeFor(GetParam(), "--module wf28e", true), GetParam());
	const std::string pruAtBoot = pruOf(bone);
	expectRefusals(bone);
	EXPECT_EQ(pruOf(bone), pruAtBoot);
	bone.startStandIn();
	expectPadsToIgnoreGpio(bone);

	bone.start("--module wg12864b --console tty1 --font ./font.psfu.gz");
	ASSERT_NO_FATAL_FAILURE(bone.expectConsole());
	EXPECT_EQ(pruOf(bone), "running\nglcdd-pru.elf\n");
	EXPECT_EQ(bone.stop().status, 0);
	EXPECT_EQ(pruOf(bone), pruAtBoot);

	// The next daemon takes over a core that was left running.
	bone.start("--module wf28e --size 120x160");
	ASSERT_NO_FATAL_FAILURE(bone.expectFramebuffer());
	bone.stop("KILL");
	EXPECT_EQ(pruOf(bone), "running\nglcdd-pru.elf\n");

	bone.start("--module wf28e");
	ASSERT_NO_FATAL_FAILURE(bone.expectFramebuffer());
	const Outcome outcome = bone.stop();
	EXPECT_EQ(outcome.status, 0);
	EXPECT_THAT(outcome.errors, HasSubstr("using the pru bus"));
	EXPECT_THAT(outcome.errors, testing::Not(HasSubstr("warning")));
	EXPECT_EQ(pruOf(bone), pruAtBoot);

	EXPECT_TRUE(bone.guest.kernelIsContent());
}

void expectGpioBuses(const std::string &board, const std::string &module)
{
	BoneRig bone(BoneRig::treeFor(board, module, false), board);
	bone.startStandIn();

	// The registers are memory, which shows that the banks can be mapped but not what the pins
	// do.
	bone.start(module);
	EXPECT_EQ(bone.gpioOutputs(), bone.hardware().bus.connected);
	EXPECT_THAT(bone.stop().errors, HasSubstr("using the mmap bus"));

	bone.start(module + " --bus gpiod");
	ASSERT_NO_FATAL_FAILURE(bone.expectFramebuffer());
	EXPECT_EQ(bone.stop().status, 0);

	EXPECT_TRUE(bone.guest.kernelIsContent());
}

TEST_P(EveryBone, PicturesGoThroughEightGpioLines)
{
	expectGpioBuses(GetParam(), "--module wg12864b");
}

TEST_P(EveryBone, PicturesGoThroughSixteenGpioLines)
{
	expectGpioBuses(GetParam(), "--module wf28e --bus-width 16 --size 24x32");
}

} // namespace
} // namespace glcd::test
