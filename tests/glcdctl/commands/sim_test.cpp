// SPDX-License-Identifier: MIT
// glcdctl sim, the colours of the glass, and the Python module, as somebody on a PC uses them.

#include <fstream>

#include <gmock/gmock.h>

#include "base/file.h"
#include "base/text.h"
#include "commands/split_terminal.h"
#include "hardware/glass_colors.h"
#include "support/images.h"
#include "support/process.h"

namespace glcd::test {
namespace {

using testing::HasSubstr;

class SimCommand : public testing::Test
{
protected:
	// The simulator's own files go to the folder "tmp".
	std::string command(const std::string &options, const std::string &script) const
	{
		folder_.write("script", script);
		return fmt::format("env TMPDIR={} glcdctl sim {} -- sh -e script", folder_ / "tmp",
		                   options);
	}

	Outcome sim(const std::string &options, const std::string &script) const
	{
		return run(command(options, script), folder_.path());
	}

	Image pictureAfter(const std::string &options, const std::string &script) const
	{
		const Outcome outcome = sim(options, script);
		EXPECT_EQ(outcome.status, 0) << outcome.errors;
		return readPng(folder_ / "shot.png").value();
	}

	bool hasEnded(const std::string &pidFile) const
	{
		const std::string stat = readAttribute(
			fmt::format("/proc/{}/stat", trim(contentOf(folder_ / pidFile))));
		return stat.empty() || stat.find(") Z ") != std::string::npos;
	}

	void expectAsInManual(const Image &picture, const std::string &name) const
	{
		const std::string path = GLCDD_SOURCE_DIR "/docs/images/" + name;
		if (std::getenv("GLCDD_UPDATE_DOCS"))
			std::ofstream(path, std::ios::binary) << encodePng(picture);
		EXPECT_TRUE(sameImage(readPng(path).value_or(Image()), picture)) << name;
	}

	void SetUp() override { outputOf("mkdir tmp", folder_.path()); }

	TempDir folder_;
};

TEST_F(SimCommand, GivesAProgramThePanelAndItsFramebuffer)
{
	const Outcome outcome = sim("wf28e --rotate 90", R"(
		glcdctl status --json
		stat -c %s "$FRAMEBUFFER"
		glcdctl --name other status || exit 7)");
	EXPECT_EQ(outcome.status, 7);
	EXPECT_THAT(outcome.output, testing::AllOf(testing::ContainsRegex("\"width\": ?320"),
	                                           testing::EndsWith("\n307200\n")));
	EXPECT_THAT(outcome.errors, HasSubstr("/run/glcdd-other/control"));
	EXPECT_THAT(listFolder(folder_ / "tmp"), testing::IsEmpty());
}

TEST_F(SimCommand, LeavesNothingBehindHoweverItEnds)
{
	for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
		outputOf("rm -f job", folder_.path());
		Process process("exec " + command("wg12864b", "sleep 300 & echo $! >job; wait"),
		                folder_.path());
		ASSERT_TRUE(eventuallyTrue([&] { return !contentOf(folder_ / "job").empty(); }));
		EXPECT_EQ(process.stop(signal).status, 128 + signal);
		EXPECT_TRUE(eventuallyTrue([&] { return hasEnded("job"); }));
		EXPECT_THAT(listFolder(folder_ / "tmp"), testing::IsEmpty());
	}
	EXPECT_EQ(sim("wg12864b", "kill -KILL $$").status, 128 + SIGKILL);
	EXPECT_THAT(listFolder(folder_ / "tmp"), testing::IsEmpty());

	EXPECT_EQ(sim("wg12864b --control socket", "test -S socket; kill -KILL $PPID").status,
	          128 + SIGKILL);
	EXPECT_TRUE(eventuallyTrue([&] { return !pathExists(folder_ / "socket"); }));
}

TEST_F(SimCommand, RefusesWhatItCannotDoBeforeTheProgramRuns)
{
	EXPECT_TRUE(failedWith(sim("wg12864", "touch ran"), 2, "unknown module"));
	EXPECT_TRUE(failedWith(sim("wg12864b --bus mmap", "touch ran"), 2, "sim chooses --bus"));
	EXPECT_TRUE(failedWith(sim("wg12864b --bus-width 16", "touch ran"), 2, "8-bit bus"));
	EXPECT_FALSE(pathExists(folder_ / "ran"));
	EXPECT_THAT(run("glcdctl sim wg12864b -- ./absent").errors,
	            HasSubstr("cannot run './absent'"));
}

TEST_F(SimCommand, KeepsAProgramToTheRowsAboveThePicture)
{
	const std::string script =
		R"(stty size; printf 'reset\033[r'; read -r word; echo "got $word"
		head -c 32768 /dev/zero | tr '\0' '\377' >"$FRAMEBUFFER"
		until glcdctl status | grep -qE 'rames:? +2'; do sleep 0.1; done; exit 3)";
	const Outcome outcome =
		run(fmt::format("echo keys | script -qec 'stty cols 80 rows 24; {}' /dev/null",
	                        command("wg12864b", script)),
	            folder_.path());
	EXPECT_EQ(outcome.status, 3);
	EXPECT_THAT(outcome.output,
	            testing::AllOf(HasSubstr("8 80\r\n"), HasSubstr("reset\x1b[1;8r"),
	                           HasSubstr("got keys"), HasSubstr("\x1b[9H")));
	EXPECT_THAT(outcome.output.substr(outcome.output.rfind("\x1b[r")), HasSubstr("⣿⣿⣿⣿"));
}

TEST(SplitTerminal, NeverDrawsInTheMidstOfASequenceOrACharacter)
{
	for (const std::string whole :
	     {"\x1b[38;5;1m", "\x1b(B", "\x1b]0;title\a", "\0337", "é", "⣿", "😀"}) {
		for (size_t length = 1; length < whole.size(); length++)
			EXPECT_EQ(ctl::wholeSequencesIn("é" + whole.substr(0, length)), 2) << whole;
		EXPECT_EQ(ctl::wholeSequencesIn("é" + whole), 2 + whole.size());
	}
	EXPECT_GT(ctl::wholeSequencesIn("\x1b]" + std::string(5000, 'x')), 0);
}

TEST_F(SimCommand, AGlassScreenshotHasTheModulesColoursAndGaps)
{
	folder_.write("dot.py", "import glcd, PIL.Image\n"
	                        "glcd.Panel().show(PIL.Image.new('1', (1, 1), 1), at=(1, 0))\n");
	const std::string show = "/usr/bin/python3 dot.py; glcdctl screenshot ";

	const Image positive = pictureAfter("wg12864b", show + "--glass --zoom 10 shot.png");
	ASSERT_EQ(positive.size, (Size{1280, 640}));
	const Color ground = positive.at(9, 9);
	EXPECT_LT(brightness(positive.at(15, 5)), 64);
	EXPECT_GT(brightness(ground), 200);
	EXPECT_EQ(positive.at(19, 5), ground);

	const Image blue = pictureAfter("WG12864B-TMI-V#N", show + "--glass shot.png");
	EXPECT_GT(brightness(blue.at(1, 0)), 200);
	EXPECT_GT(blueOf(blue.at(0, 0)), 3 * redOf(blue.at(0, 0)));

	const Image plain = pictureAfter("wg12864b", show + "--zoom 2 shot.png");
	EXPECT_EQ(std::ranges::count(plain.pixels, kWhite), 4);
	EXPECT_EQ(std::ranges::count(plain.pixels, kBlack), plain.pixels.size() - 4);
	EXPECT_TRUE(failedWith(run("glcdctl screenshot --zoom 0 x.png"), 2, "1 to 16"));
}

TEST_F(SimCommand, AGlassScreenshotFollowsTheBacklightAndBlanking)
{
	const auto groundAfter = [&](const std::string &options, const std::string &change) {
		const Image shot = pictureAfter(
			options,
			fmt::format(
				"glcdctl text x; glcdctl {}; glcdctl screenshot --glass shot.png",
				change));
		if (change == "blank") {
			EXPECT_EQ(shot, Image(shot.size, shot.at(0, 0)));
		}
		return shot.at(0, 0);
	};
	const Color red = groundAfter("wg12864b --backlight 12,13,18", "backlight ff0000");
	EXPECT_GT(redOf(red), 4 * greenOf(red));

	const unsigned lit = blueOf(groundAfter("wg240128b", "blank"));
	const unsigned dim = blueOf(groundAfter("wg240128b --backlight pwm:18", "backlight 50"));
	const unsigned dark = blueOf(groundAfter("wg240128b --backlight pwm:18", "blank"));
	EXPECT_GT(lit, dim);
	EXPECT_GT(dim, dark);
	EXPECT_EQ(groundAfter("wf28e", "blank"), kBlack);
}

TEST_F(SimCommand, ThePreviewHasTheSameColours)
{
	folder_.write("black.ppm", toPpm(Image({240, 128})));
	const Color ground = glassColorsOf(findModule("wg240128a"), "", true, {}).black;
	EXPECT_GT(greenOf(ground), 3 * blueOf(ground));
	EXPECT_THAT(outputOf("script -qec 'glcdd --module wg240128a --bus sim --play black.ppm "
	                     "--preview' /dev/null",
	                     folder_.path()),
	            HasSubstr(fmt::format("48;2;{};{};{}m", redOf(ground), greenOf(ground),
	                                  blueOf(ground))));
}

std::string pythonOf(const std::string &page, const std::string &name)
{
	const std::string text = contentOf(GLCDD_SOURCE_DIR "/docs/" + page);
	const size_t begin = text.find("# " + name);
	return text.substr(begin, text.find("```", begin) - begin);
}

TEST_F(SimCommand, TheGuidesPythonProgramDraws)
{
	folder_.write("hello.py", pythonOf("guide/without-a-board.md", "hello-pillow.py"));
	const Image glass =
		pictureAfter("wg12864b", "/usr/bin/python3 hello.py; glcdctl screenshot plain.png; "
	                                 "glcdctl screenshot --glass --zoom 3 shot.png");

	// Pillow's default font differs between releases, so the manual's picture is not compared.
	if (std::getenv("GLCDD_UPDATE_DOCS"))
		expectAsInManual(glass, "hello-glass.png");
	Image plain = readPng(folder_ / "plain.png").value();
	EXPECT_EQ(plain.at(40, 4), kWhite);
	EXPECT_GT(std::count(&plain.at(0, 10), &plain.at(0, 26), kWhite), 100);
}

TEST_F(SimCommand, TheProtocolsBareClientDraws)
{
	folder_.write("bare.py", pythonOf("reference/protocol.md", "bare-client.py"));
	Image expected({128, 64});
	std::fill_n(expected.pixels.begin(), 8, kWhite);
	EXPECT_TRUE(sameImage(
		pictureAfter("wg12864b", "/usr/bin/python3 bare.py; glcdctl screenshot shot.png"),
		expected));
}

TEST_F(SimCommand, TheManualShowsLightAndDarkOnBothKindsOfGlass)
{
	outputOf("cp " GLCDD_SOURCE_DIR "/docs/images/mono-source.png screen.png", folder_.path());
	for (const auto &[glass, module] :
	     {std::pair("positive", "wg240128a"), {"negative", "wg240128b"}}) {
		const Outcome outcome = sim(module, R"sh(
			glcdctl text --font spleen-16x32 --align center Backup done
			glcdctl screenshot --glass text.png
			glcdctl show screen.png
			glcdctl screenshot --glass show.png
			/usr/bin/python3 -c 'import glcd, PIL.Image; glcd.Panel().show(PIL.Image.open("screen.png"))'
			glcdctl screenshot --glass application.png)sh");
		ASSERT_EQ(outcome.status, 0) << outcome.errors;
		for (const std::string name : {"text.png", "show.png", "application.png"})
			expectAsInManual(readPng(folder_ / name).value(),
			                 fmt::format("{}-{}", glass, name));
	}
}

TEST_F(SimCommand, ThePythonModuleConvertsColoursAndRaisesErrors)
{
	folder_.write("test.py", R"(import glcd, os
from PIL import Image
panel = glcd.Panel()
assert panel.size == (128, 64)
panel.show(Image.new("RGB", (4000, 2000), "navy"))
page = Image.new("RGBA", (40, 20), (255, 255, 255, 0))
page.paste("yellow", (0, 0, 10, 20))
assert panel.show(page, layer="é\"", at=(8, 4), priority=2) == "é\""
assert panel.status()["layers"][-1]["priority"] == 2
os.system("glcdctl screenshot shot.png")
panel.resume("é\"")
for call, kind, words in (
        (lambda: panel.show(page, at=(120, 0)), glcd.InputError, "128x64"),
        (lambda: panel.show(Image.new("L", (2000, 2000)), at=(0, 0)), glcd.InputError, ""),
        (lambda: glcd.Panel("absent").size, glcd.Unreachable, "absent")):
    try:
        call()
        assert False, words
    except kind as error:
        assert words in str(error), error
)");
	Image expected({128, 64});
	for (unsigned y = 4; y < 24; y++)
		std::fill_n(&expected.at(8, y), 10, kWhite);
	EXPECT_TRUE(sameImage(pictureAfter("wg12864b", "/usr/bin/python3 test.py"), expected));
}

} // namespace
} // namespace glcd::test
