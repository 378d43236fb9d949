// SPDX-License-Identifier: MIT
// What "glcdctl run" does without a display. The guests try the rest.

#include <filesystem>

#include <gmock/gmock.h>

#include "commands/run_program.h"
#include "support/process.h"

namespace glcd::test {
namespace {

using testing::Contains;
using testing::Key;
using testing::Not;
using testing::Pair;

TEST(RunCommand, TheDevicesAreThoseOfTheSource)
{
	const ctl::DisplayDevices own =
		ctl::devicesOfSource("glcd-fb (/dev/fb12, /dev/dri/card13)");
	EXPECT_EQ(own.framebuffer, "/dev/fb12");
	EXPECT_EQ(own.card, "/dev/dri/card13");

	EXPECT_EQ(ctl::devicesOfSource("'/dev/fb7'").framebuffer, "/dev/fb7");
	EXPECT_EQ(ctl::devicesOfSource("glcd-top (/dev/dri/card2)").framebuffer, "");
	EXPECT_EQ(ctl::devicesOfSource("tty1").card, "");
}

TEST(RunCommand, NoVariableNamesADeviceThatIsNotThere)
{
	const Variables card = ctl::toolkitVariables({"", "/dev/dri/card13"});
	EXPECT_THAT(card, Contains(Pair("SDL_KMSDRM_DEVICE_INDEX", "13")));
	EXPECT_THAT(card, Not(Contains(Key("QT_QPA_PLATFORM"))));

	const Variables framebuffer = ctl::toolkitVariables({"/dev/fb2", ""});
	EXPECT_THAT(framebuffer, Contains(Pair("FRAMEBUFFER", "/dev/fb2")));
	EXPECT_THAT(framebuffer, Not(Contains(Key("SDL_VIDEODRIVER"))));
}

TEST(RunCommand, WithoutADisplayNothingIsRunAndTheWayOnIsNamed)
{
	const TempDir folder;
	const std::string command = "glcdctl run --control control -- touch ran";
	EXPECT_TRUE(failedWith(run(command, folder.path()), 1, "'control'"));

	const Process daemon(
		"exec glcdd --module wg12864b --bus sim --source file:picture --control control",
		folder.path());
	EXPECT_TRUE(eventually([&] {
		return failedWith(run(command, folder.path()), 1, "needs the source 'virtual'");
	}));
	EXPECT_FALSE(std::filesystem::exists(folder / "ran"));
}

TEST(RunCommand, SystemdAcceptsTheExampleUnit)
{
	const TempDir folder;
	const Outcome outcome = run("sed 's|^ExecStart=|&" GLCDD_BINARY_DIR "/|' " GLCDD_SOURCE_DIR
	                            "/examples/glcd-app.service >glcd-app.service && "
	                            "systemd-analyze verify ./glcd-app.service",
	                            folder.path());
	EXPECT_EQ(outcome.status, 0);
	EXPECT_THAT(outcome.errors, Not(testing::HasSubstr("glcd-app")));
}

} // namespace
} // namespace glcd::test
