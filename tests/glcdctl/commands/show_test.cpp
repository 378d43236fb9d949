// SPDX-License-Identifier: MIT
// glcdctl show, as it follows a file, plays a GIF or chooses a mono mode on a simulated panel.

#include <fcntl.h>

#include <gmock/gmock.h>

#include "base/error.h"
#include "commands/file_follower.h"
#include "config/mono_modes.h"
#include "support/dots.h"
#include "support/images.h"
#include "support/process.h"
#include "support/widgets.h"

namespace glcd::test {
namespace {

std::optional<std::string> nextVersion(ctl::FileFollower &follower)
{
	auto file = follower.take();
	return file ? std::optional(std::string(file->rest())) : std::nullopt;
}

TEST(FileFollower, GivesAVersionThatIsLinkedIntoPlaceButNotOneThatIsOnlyBegun)
{
	const TempDir folder;
	ctl::FileFollower follower(folder.write("file", "1"));
	EXPECT_EQ(nextVersion(follower), "1");
	outputOf("printf 2 >new; rm file; ln new file", folder.path());
	EXPECT_EQ(nextVersion(follower), "2");

	outputOf("rm file", folder.path());
	UniqueFd writer = openOutput(folder / "file");
	EXPECT_EQ(nextVersion(follower), std::nullopt);
	writeAll(writer, "3", "file");
	EXPECT_EQ(nextVersion(follower), std::nullopt);
	writer = {};
	EXPECT_EQ(nextVersion(follower), "3");
}

TEST(FileFollower, GivesAVersionOnlyOnceItsWriterHasClosedIt)
{
	const TempDir folder;
	ctl::FileFollower follower(folder / "file");
	EXPECT_EQ(nextVersion(follower), std::nullopt);

	folder.write("file", "first");
	folder.write("other", "not ours");
	EXPECT_EQ(nextVersion(follower), "first");
	EXPECT_EQ(nextVersion(follower), std::nullopt);

	// A version that is whole, and then half overwritten with the length unchanged.
	folder.write("file", "aaaa");
	UniqueFd writer = openFile(folder / "file", O_WRONLY);
	writeAll(writer, "bb", "file");
	EXPECT_EQ(nextVersion(follower), std::nullopt);
	writeAll(writer, "bb", "file");
	writer = {};
	EXPECT_EQ(nextVersion(follower), "bbbb");

	outputOf("mv other file", folder.path());
	EXPECT_EQ(nextVersion(follower), "not ours");
}

TEST(FileFollower, FindsItsFileThroughALinkAndInAFolderThatIsMadeAnew)
{
	const TempDir folder;
	outputOf("mkdir run; printf 1 >run/file; ln -s run/file link", folder.path());
	ctl::FileFollower follower(folder / "link");
	EXPECT_EQ(nextVersion(follower), "1");
	folder.write("run/file", "2");
	EXPECT_EQ(nextVersion(follower), "2");
	outputOf("rm -r run; mkdir run; printf 3 >run/file", folder.path());
	EXPECT_EQ(nextVersion(follower), "3");

	EXPECT_THROW(ctl::FileFollower(folder / "absent/file"), InputError);
	EXPECT_THROW(ctl::FileFollower("/dev/zero"), InputError);
}

class ShowCommand : public testing::Test
{
protected:
	void SetUp() override { startDaemon(); }

	void startDaemon()
	{
		daemon_.emplace(
			"exec glcdd --module wf28e --bus sim --source file:fb --control socket "
			"--snapshot glass.png",
			folder_.path());
		ASSERT_TRUE(eventuallyTrue([this] {
			return run("glcdctl --control socket status", folder_.path()).status == 0;
		}));
	}

	testing::AssertionResult turns(Color color) const
	{
		return eventuallyShows(folder_ / "glass.png", Image({240, 320}, color));
	}

	TempDir folder_;
	std::optional<Process> daemon_;
};

TEST_F(ShowCommand, FollowsAFilePastABadVersionAndARestart)
{
	const Process follower("exec glcdctl --control socket show --follow picture",
	                       folder_.path());
	outputOf("ppmmake red 24 32 | pnmtopng >picture", folder_.path());
	EXPECT_TRUE(turns(0xff0000));

	outputOf("ppmmake green 24 32 >whole; head -c 99 whole >picture", folder_.path());
	EXPECT_TRUE(eventuallyTrue(
		[&] { return follower.errorsSoFar().find("cut off") != std::string::npos; }));
	EXPECT_TRUE(turns(0xff0000));

	outputOf("truncate -s 200M next; mv next picture", folder_.path());
	EXPECT_TRUE(eventuallyTrue(
		[&] { return follower.errorsSoFar().find("larger than") != std::string::npos; }));

	outputOf("ppmmake blue 24 32 >next; mv next picture", folder_.path());
	EXPECT_TRUE(turns(0x0000ff));

	daemon_->stop();
	outputOf("rm glass.png", folder_.path());
	startDaemon();
	EXPECT_TRUE(turns(0x0000ff));
}

// Neither the file nor its pixels can be held whole within the limit.
TEST_F(ShowCommand, ShowsAHugePictureInBoundedMemory)
{
	const std::string peakKib = outputOf("{ echo P6 8192 5376 255; head -c 126M /dev/zero; } | "
	                                     "env time -f %M glcdctl --control socket show - 2>&1",
	                                     folder_.path());
	EXPECT_LT(std::stoul(peakKib), (GLCDD_SANITIZED ? 256U : 128U) << 10);
}

TEST_F(ShowCommand, PlaysAGifOnlyWhenAskedTo)
{
	// Three by four pixels of red, and then of blue, with one byte for each code.
	using namespace std::string_literals;
	const auto frame = [](char color) {
		return ",\0\0\0\0\3\0\4\0\0\7\x0c"s + std::string(12, color) + '\0';
	};
	folder_.write("film.gif", "GIF89a\3\0\4\0\xf6\0\0\xff\0\0\0\0\xff"s +
	                                  std::string(size_t{3} * 126, '\0') + frame(0) + frame(1) +
	                                  ';');

	outputOf("glcdctl --control socket show film.gif", folder_.path());
	EXPECT_TRUE(turns(0xff0000));
	outputOf("glcdctl --control socket show --play - <film.gif", folder_.path());
	EXPECT_TRUE(turns(0x0000ff));
	EXPECT_TRUE(failedWith(
		run("glcdctl --control socket show --play --for 3 film.gif", folder_.path()), 2,
		"cannot go with --play"));
}

TEST_F(ShowCommand, PlaysAWebpAndSaysWhatItCannotPlay)
{
	outputOf("for color in red blue; do ppmmake $color 3 4 | pnmtopng >$color; done; img2webp "
	         "-loop 1 red blue -o film",
	         folder_.path());
	outputOf("cat film | glcdctl --control socket show --play -", folder_.path());
	EXPECT_TRUE(turns(0x0000ff));
	EXPECT_TRUE(failedWith(run("glcdctl --control socket show --play red", folder_.path()), 0,
	                       "'red' stands still"));
	EXPECT_TRUE(turns(0xff0000));
}

TEST(ShowOnMonoGlass, ADashboardComesOutAsFromAnApplicationUnlessAModeIsGiven)
{
	const TempDir folder;
	const Image dashboard = widgetScreen("dash-server");
	const Image form = widgetScreen("qt-dark-form");
	const Image photograph = filtered(widgetScreen("dash-cafe"),
	                                  "pamcut 138 40 90 48 | pamscale -width=240 -height=128");
	folder.write("dashboard", toPpm(dashboard));
	folder.write("form", toPpm(form));
	folder.write("photograph", toPpm(photograph));

	Process daemon("exec glcdd --module wg240128b --bus sim --source file:fb --control socket "
	               "--snapshot glass.png --splash form --shutdown-splash dashboard",
	               folder.path());
	ASSERT_TRUE(eventuallyShows(folder / "glass.png", mono(form)));

	const std::string show = "glcdctl --control socket show ";
	ASSERT_TRUE(
		eventuallyTrue([&] { return run(show + "dashboard", folder.path()).status == 0; }));
	EXPECT_TRUE(eventuallyShows(folder / "glass.png", mono(dashboard)));
	for (const auto &[name, mode] : monoModeNames()) {
		outputOf(fmt::format("{} --mono {} form", show, name), folder.path());
		EXPECT_TRUE(eventuallyShows(folder / "glass.png", mono(form, mode))) << name;
	}
	outputOf(show + "photograph", folder.path());
	EXPECT_TRUE(eventuallyShows(folder / "glass.png", mono(photograph, MonoMode::Dither)));
	EXPECT_TRUE(failedWith(run(show + "--mono best form", folder.path()), 2,
	                       "--mono: 'best' is not valid"));

	daemon.stop();
	EXPECT_TRUE(eventuallyShows(folder / "glass.png", mono(dashboard)));
}

TEST(ShowOnMonoGlass, AScreenshotComesBackOnPositiveGlassWithInvert)
{
	const TempDir folder;
	const Process daemon("exec glcdd --module wg240128a --glass positive --bus sim --source "
	                     "file:fb --control socket --snapshot glass.png",
	                     folder.path());
	const std::string ctl = "glcdctl --control socket ";
	ASSERT_TRUE(eventuallyTrue(
		[&] { return run(ctl + "text Hello there", folder.path()).status == 0; }));
	outputOf(ctl + "screenshot shot.png", folder.path());
	const Image shot = readPng(folder / "shot.png").value();

	outputOf(ctl + "show shot.png", folder.path());
	EXPECT_TRUE(eventuallyShows(folder / "glass.png",
	                            mapColors(shot, [](Color color) { return color ^ kWhite; })));
	outputOf(ctl + "show --invert shot.png", folder.path());
	EXPECT_TRUE(eventuallyShows(folder / "glass.png", shot));
}

} // namespace
} // namespace glcd::test
