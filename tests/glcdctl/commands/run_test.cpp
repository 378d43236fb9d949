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

TEST(RunCommand, TheDevicesAreThoseOfTheSourceByTheirOwnNames)
{
	const TempDir folder;
	std::filesystem::create_symlink("/dev/null", folder / "link");
	EXPECT_EQ(factsOf({.kind = SourceKind::Framebuffer, .path = folder / "link"}),
	          (SourceFacts{.kind = SourceKind::Framebuffer, .framebuffer = "/dev/null"}));
	EXPECT_EQ(factsOf({.kind = SourceKind::Drm, .path = "/dev/dri/card13"}),
	          (SourceFacts{.kind = SourceKind::Drm, .card = "/dev/dri/card13"}));
	EXPECT_EQ(factsOf({.kind = SourceKind::Console, .terminal = 1}),
	          (SourceFacts{.kind = SourceKind::Console, .terminal = 1}));
}

TEST(RunCommand, NoVariableNamesADeviceThatIsNotThere)
{
	const Variables card = ctl::toolkitVariables({.card = "/dev/dri/card13"}, "");
	EXPECT_THAT(card, Contains(Pair("SDL_KMSDRM_DEVICE_INDEX", "13")));
	EXPECT_THAT(card, Not(Contains(Key("QT_QPA_PLATFORM"))));

	const Variables framebuffer = ctl::toolkitVariables({.framebuffer = "/dev/fb2"}, "");
	EXPECT_THAT(framebuffer, Contains(Pair("FRAMEBUFFER", "/dev/fb2")));
	EXPECT_THAT(framebuffer, Contains(Pair("TSLIB_CONSOLEDEVICE", "none")));
	EXPECT_THAT(framebuffer, Contains(Pair("SDL_VIDEODRIVER", std::nullopt)));
}

TEST(RunCommand, SdlIsToldItsDriverOnlyIfItWouldFindADesktop)
{
	const TempDir folder;
	const auto driver = [] {
		return ctl::toolkitVariables({.card = "/dev/dri/card1"}, "").at("SDL_VIDEODRIVER");
	};
	setenv("XDG_RUNTIME_DIR", folder.path().c_str(), 1);
	EXPECT_EQ(driver(), std::nullopt);
	folder.write("wayland-0", "");
	EXPECT_EQ(driver(), "kmsdrm");
	unsetenv("XDG_RUNTIME_DIR");
}

TEST(RunCommand, WithoutADisplayNothingIsRunAndTheWayOnIsNamed)
{
	const TempDir folder;
	const std::string command = "glcdctl run --control control -- touch ran";
	EXPECT_TRUE(failedWith(run(command, folder.path()), 1, "'control'"));

	const Process daemon(
		"sleep 600 | glcdd --module wg12864b --bus sim --play - --control control",
		folder.path());
	EXPECT_TRUE(eventually([&] {
		return failedWith(run(command, folder.path()), 1, "needs the source 'virtual'");
	}));
	EXPECT_FALSE(std::filesystem::exists(folder / "ran"));
}

TEST(RunCommand, AProgramDrawsOnAFileSourceFromAnyFolder)
{
	const TempDir folder;
	const Process daemon("exec glcdd --module wg12864b --bus sim --source file:picture "
	                     "--control control --snapshot glass.png",
	                     folder.path());
	const std::string glcdctl = fmt::format("glcdctl run --control {} ", folder / "control");
	ASSERT_TRUE(eventually([&] {
		return failedWith(run(glcdctl + "--terminal -- true"), 1,
		                  "needs the source 'virtual'");
	}));

	const Outcome outcome = run(
		glcdctl + R"(-- sh -c 'head -c 32768 /dev/zero | tr "\0" "\377" >$FRAMEBUFFER')");
	EXPECT_EQ(outcome.errors, "");
	EXPECT_TRUE(eventuallyShows(folder / "glass.png", Image({128, 64}, kWhite)));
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
