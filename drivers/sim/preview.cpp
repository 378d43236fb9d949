// SPDX-License-Identifier: MIT
#include "sim/preview.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <sys/ioctl.h>
#include <unistd.h>
#include <utility>

#include "base/error.h"

namespace glcd::sim {

namespace {

constexpr Size kHalfBlock{1, 2};
constexpr Size kBraille{2, 4};

constexpr std::string_view kPlain = "\x1b[0m";
constexpr std::string_view kSaveCursor = "\0337";
constexpr std::string_view kRestoreCursor = "\0338";

unsigned shrinkFactor(Size glass, Size character, Size terminal)
{
	return std::max(divideUp(glass.width, character.width * terminal.width),
	                divideUp(glass.height, character.height * terminal.height));
}

// Averages blocks of pixels, and pads the result to whole characters.
Image shrink(const Image &glass, unsigned factor, Size character)
{
	Image result({roundUp(divideUp(glass.size.width, factor), character.width),
	              roundUp(divideUp(glass.size.height, factor), character.height)});

	std::vector<std::array<unsigned, 3>> sums(result.pixels.size());
	for (unsigned y = 0; y < glass.size.height; y++) {
		for (unsigned x = 0; x < glass.size.width; x++) {
			auto &sum = sums[y / factor * result.size.width + x / factor];
			const Color color = glass.at(x, y);
			sum = {sum[0] + redOf(color), sum[1] + greenOf(color),
			       sum[2] + blueOf(color)};
		}
	}

	const unsigned count = factor * factor;
	std::ranges::transform(sums, result.pixels.begin(), [count](const auto &sum) {
		return rgb(sum[0] / count, sum[1] / count, sum[2] / count);
	});
	return result;
}

bool isLit(const Image &image, unsigned x, unsigned y)
{
	return greenOf(image.at(x, y)) >= 0x60;
}

std::string brailleAt(const Image &image, unsigned x, unsigned y)
{
	// Unicode numbers the dots down each column, and the bottom row last.
	constexpr std::array<std::array<unsigned, 2>, 4> bits{{{0, 3}, {1, 4}, {2, 5}, {6, 7}}};

	unsigned dots = 0;
	for (unsigned row = 0; row < kBraille.height; row++)
		for (unsigned column = 0; column < kBraille.width; column++)
			if (isLit(image, x + column, y + row))
				dots |= 1U << bits[row][column];
	return {'\xe2', static_cast<char>(0xa0 | dots >> 6),
	        static_cast<char>(0x80 | (dots & 0x3f))};
}

std::string monoBlockAt(const Image &image, unsigned x, unsigned y)
{
	if (isLit(image, x, y))
		return isLit(image, x, y + 1) ? "█" : "▀";
	return isLit(image, x, y + 1) ? "▄" : " ";
}

std::string ansiColors(Color ink, Color ground)
{
	return fmt::format("\x1b[38;2;{};{};{};48;2;{};{};{}m", redOf(ink), greenOf(ink),
	                   blueOf(ink), redOf(ground), greenOf(ground), blueOf(ground));
}

} // namespace

std::vector<std::string> drawAsText(const Image &glass, Size terminal, const GlassColors &colors)
{
	// Blocks look better, but Braille packs four times the dots into a character.
	const bool braille = !colors.isTft() && shrinkFactor(glass.size, kHalfBlock, terminal) > 1;
	const Size character = braille ? kBraille : kHalfBlock;
	const Image image = shrink(glass, shrinkFactor(glass.size, character, terminal), character);

	const auto characterAt = [&](unsigned x, unsigned y) {
		if (colors.isTft())
			return ansiColors(colors.of(image.at(x, y)),
			                  colors.of(image.at(x, y + 1))) +
			       "▀";
		return braille ? brailleAt(image, x, y) : monoBlockAt(image, x, y);
	};

	std::vector<std::string> lines;
	for (unsigned y = 0; y < image.size.height; y += character.height) {
		std::string &line = lines.emplace_back(ansiColors(colors.white, colors.black));
		for (unsigned x = 0; x < image.size.width; x += character.width)
			line += characterAt(x, y);
		line += kPlain;
	}
	return lines;
}

std::string changedLines(const std::vector<std::string> &shown,
                         const std::vector<std::string> &lines, unsigned rowsAbove)
{
	std::string output;
	for (size_t row = 0; row < lines.size(); row++)
		if (row >= shown.size() || lines[row] != shown[row])
			output += fmt::format("\x1b[{}H{}\x1b[K{}", rowsAbove + row + 1, kPlain,
			                      lines[row]);
	return output;
}

Size terminalSize()
{
	constexpr unsigned leastRows = 4;
	winsize size{};
	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) < 0 || !size.ws_col || size.ws_row < leastRows)
		return {80, 24};
	return {size.ws_col, size.ws_row};
}

void printToTerminal(std::string_view text)
{
	std::fwrite(text.data(), 1, text.size(), stdout);
	std::fflush(stdout);
}

Preview::Preview()
{
	if (!isatty(STDOUT_FILENO))
		throw InputError(
			"--preview needs a terminal on standard output; use --snapshot instead");
}

Preview::~Preview()
{
	printToTerminal("\x1b[?25h");
}

void Preview::show(const Image &glass)
{
	glass_ = glass;
	draw();
}

void Preview::setColors(const GlassColors &colors)
{
	if (std::exchange(colors_, colors) != colors)
		draw();
}

void Preview::draw()
{
	if (!colors_ || glass_.pixels.empty())
		return;

	// A line of the log under the picture must not scroll it.
	constexpr unsigned spareRows = 3;
	const Size terminal = terminalSize();
	const std::vector<std::string> lines =
		drawAsText(glass_, {terminal.width, terminal.height - spareRows}, *colors_);

	std::string output;
	if (terminal != terminalSize_ || lines.size() != shown_.size()) {
		// Clear the screen, and hide the cursor under the picture.
		output = fmt::format("\x1b[2J\x1b[{}H\x1b[?25l", lines.size() + 1);
		terminalSize_ = terminal;
		shown_.clear();
	}
	printToTerminal(fmt::format("{}{}{}{}", output, kSaveCursor, changedLines(shown_, lines, 0),
	                            kRestoreCursor));
	shown_ = lines;
}

} // namespace glcd::sim
