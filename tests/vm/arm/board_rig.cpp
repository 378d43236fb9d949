// SPDX-License-Identifier: MIT
#include "vm/arm/board_rig.h"

#include "base/text.h"
#include "support/text.h"

namespace glcd::test {

namespace {

Image pictureFor(Size size)
{
	const bool mono = size.width > size.height;
	return RandomFrames(size, mono, 5).next();
}

std::string nameOfPicture(Size size)
{
	return fmt::format("{}x{}.xrgb", size.width, size.height);
}

ArmGuest::Files filesForRig()
{
	ArmGuest::Files files{{"font.psfu.gz", contentOf(kFont)}};
	for (const Size size : {Size{128, 64}, Size{24, 32}, Size{240, 320}, BoardRig::kSmallTft}) {
		const std::vector<Color> pixels = pictureFor(size).pixels;
		files[nameOfPicture(size)].assign(reinterpret_cast<const char *>(pixels.data()),
		                                  pixels.size() * sizeof(Color));
	}
	return files;
}

} // namespace

BoardRig::BoardRig(const ArmMachine &machine, const DeviceTree &tree, std::string board)
	: guest(machine, tree, filesForRig()), board_(std::move(board))
{
	// The console goes to the first display that there is, and its cursor must not be in the
	// way.
	guest.outputOf(R"(modprobe glcd && printf '\033[?25l' >/dev/tty1)");
}

void BoardRig::start(const std::string &arguments)
{
	hardware_ = hardwareOf(fmt::format("--board {} {}", board_, arguments));
	guest.takeWrites();
	replay_.emplace(*hardware_, wireUp(hardware_->pins));

	guest.outputOf(fmt::format("rm -f log; glcdd --heal off {} 2>log & daemon=$!", arguments));
	guest.outputOf("until grep -qs showing log || ! kill -0 $daemon; do sleep 0.1; done; "
	               "cat log; kill -0 $daemon");
}

Outcome BoardRig::stop(const std::string &signal)
{
	const int status = guest.run(fmt::format("kill -{} $daemon; wait $daemon", signal)).status;
	replay_->add(guest.takeWrites());
	EXPECT_EQ(panel().violations().first(), "");
	return {.status = status, .errors = guest.outputOf("cat log")};
}

testing::AssertionResult BoardRig::shows(const Image &expected)
{
	// Waiting longer cannot undo a broken rule.
	bool isShown = false;
	eventuallyTrue([&] {
		const std::vector<RegisterWrite> writes = guest.takeWrites();
		replay_->add(writes);
		isShown = writes.empty() && panel().glass().pixels == expected.pixels;
		return isShown || panel().violations().count();
	});
	return showsCleanly(panel(), expected) << '\n' << guest.outputOf("cat *log");
}

void BoardRig::expectConsole()
{
	const Size size = hardware_->panel.size;
	const unsigned rows = size.height / kGlyph.height;

	std::vector<Line> lines;
	guest.outputOf(R"(printf '\033[?25l\033[H\033[J' >/dev/tty1)");
	for (const unsigned total : {3U, rows + 4}) {
		std::string typed;
		while (lines.size() < total) {
			typed += lines.empty() ? "" : R"(\n)";
			lines.push_back({fmt::format("line {}: Hello, LCD!", lines.size()), 7});
			typed += lines.back().text;
		}
		guest.outputOf(fmt::format("printf '{}' >/dev/tty1", typed));

		const Image text =
			typeset({lines.end() - std::min(rows, total), lines.end()}, size);
		ASSERT_TRUE(shows(hardware_->layout().isMono() ? litWhereNotBlack(text)
		                                               : mapColors(text, asRgb565)));
	}
}

void BoardRig::expectFramebuffer()
{
	const Size size = hardware_->panel.size;
	guest.outputOf(fmt::format("cat {} >{}", nameOfPicture(size), device("/dev/fb")));
	ASSERT_TRUE(shows(pictureFor(size)));
}

std::string BoardRig::device(const std::string &stem)
{
	return split(guest.outputOf(fmt::format("grep -o '{}[0-9]*' log", stem)), "\n").at(0);
}

} // namespace glcd::test
