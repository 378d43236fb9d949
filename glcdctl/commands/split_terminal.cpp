// SPDX-License-Identifier: MIT
#include "commands/split_terminal.h"

#include <algorithm>
#include <array>
#include <bit>
#include <fcntl.h>
#include <poll.h>
#include <pty.h>

#include "base/error.h"
#include "sim/preview.h"

namespace glcd::ctl {

namespace {

constexpr unsigned kLeastProgramRows = 5;
constexpr size_t kLongestEscapeSequence = 4096;

// A program that floods its terminal may have left this many pieces in it when it ends.
constexpr unsigned kMostLastPieces = 64;

// A new scroll region sends the cursor home, and the picture must not move it either.
std::string keepingCursor(std::string_view output)
{
	return fmt::format("\0337{}\0338", output);
}

void replaceAll(std::string &text, std::string_view from, std::string_view to)
{
	for (size_t at = text.find(from); at != std::string::npos;
	     at = text.find(from, at + to.size()))
		text.replace(at, from.size(), to);
}

bool isWholeEscapeSequence(std::string_view sequence)
{
	if (sequence.size() < 2)
		return false;
	if (sequence[1] == ']')
		return sequence.find('\a') != std::string_view::npos;
	const char leastFinal = sequence[1] == '[' ? '@' : '0';
	return std::ranges::any_of(sequence.substr(sequence[1] == '[' ? 2 : 1),
	                           [=](char letter) { return letter >= leastFinal; });
}

} // namespace

size_t wholeSequencesIn(std::string_view output)
{
	if (const size_t escape = output.rfind('\x1b');
	    escape != std::string_view::npos && output.size() - escape < kLongestEscapeSequence &&
	    !isWholeEscapeSequence(output.substr(escape)))
		return escape;

	// In UTF-8, the leading ones of a character's first byte count its bytes.
	for (size_t back = 1; back <= std::min<size_t>(3, output.size()); back++) {
		const size_t ones =
			std::countl_one(static_cast<uint8_t>(output[output.size() - back]));
		if (ones != 1)
			return output.size() - (ones > back ? back : 0);
	}
	return output.size();
}

SplitTerminal::SplitTerminal(GlassView view) : view_(std::move(view))
{
	termios mode{};
	tcgetattr(STDOUT_FILENO, &mode);
	int master = -1;
	int slave = -1;
	if (openpty(&master, &slave, nullptr, &mode, nullptr) < 0)
		throw RuntimeError("cannot make a terminal for the program: {}; mount /dev/pts",
		                   errorText());
	master_ = UniqueFd(master);
	slave_ = UniqueFd(slave);
	for (const int fd : {master, slave})
		fcntl(fd, F_SETFD, FD_CLOEXEC);
	fcntl(master, F_SETFL, O_NONBLOCK);

	// In raw mode, Ctrl-C is a key like any other, and the program's terminal acts on it.
	if (tcgetpgrp(STDIN_FILENO) == getpgrp()) {
		formerMode_ = mode;
		cfmakeraw(&mode);
		tcsetattr(STDIN_FILENO, TCSADRAIN, &mode);
	}
	show(view_);
}

SplitTerminal::~SplitTerminal()
{
	unsigned pieces = 0;
	while (relayOutput() && ++pieces < kMostLastPieces) {
	}
	if (formerMode_)
		tcsetattr(STDIN_FILENO, TCSADRAIN, &*formerMode_);

	std::string output = keepingCursor("\x1b[r") + "\x1b[J\x1b[?25h\n";
	for (const std::string &line :
	     sim::drawAsText(view_.image, {size_.width, size_.height - programRows_}, view_.colors))
		output += line + '\n';
	sim::printToTerminal(output);
}

void SplitTerminal::connect(Launch &launch) const
{
	launch.terminal = slave_.get();
	for (int *stream : {&launch.input, &launch.output, &launch.errors})
		if (isatty(*stream))
			*stream = slave_.get();
}

void SplitTerminal::relay()
{
	relayOutput();

	if (pollfd keyboard{.fd = keyboardFd(), .events = POLLIN}; poll(&keyboard, 1, 0) > 0) {
		std::array<char, 4096> buffer{};
		const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
		if (count > 0)
			keys_.assign(buffer.data(), count);
		else
			formerMode_.reset(); // The terminal has hung up.
	}
	if (const ssize_t count = write(master_.get(), keys_.data(), keys_.size()); count > 0)
		keys_.erase(0, count);
}

bool SplitTerminal::relayOutput()
{
	std::array<char, 16384> buffer{};
	const ssize_t count = read(master_.get(), buffer.data(), buffer.size());
	if (count <= 0)
		return false;

	// The picture may be drawn after any piece, so none may end in the midst of something.
	unfinished_.append(buffer.data(), count);
	std::string output = unfinished_.substr(0, wholeSequencesIn(unfinished_));
	unfinished_.erase(0, output.size());

	// To the program, the whole screen is its own rows. If it erases, it takes the picture too.
	replaceAll(output, "\x1b[r", scrollRegion());
	replaceAll(output, "\033c", "\033c" + scrollRegion());
	if (output.find('\x1b') != std::string::npos)
		shown_.clear();
	sim::printToTerminal(output);
	return true;
}

std::string SplitTerminal::scrollRegion() const
{
	return fmt::format("\x1b[1;{}r", programRows_);
}

void SplitTerminal::show(const GlassView &view)
{
	view_ = view;
	const Size size = sim::terminalSize();
	const unsigned room = size.height - std::min(kLeastProgramRows, size.height - 1);
	const std::vector<std::string> lines =
		sim::drawAsText(view.image, {size.width, room}, view.colors);

	std::string output;
	if (size != size_ || size.height - lines.size() != programRows_) {
		size_ = size;
		programRows_ = size.height - lines.size();
		shown_.clear();

		// Going down and up again scrolls what the terminal holds out of the picture's way.
		output = keepingCursor("\x1b[r") + "\x1b[J";
		for (size_t row = 0; row < lines.size(); row++)
			output += "\033D";
		output += fmt::format("\x1b[{}A{}", lines.size(), keepingCursor(scrollRegion()));

		const winsize rows{.ws_row = static_cast<unsigned short>(programRows_),
		                   .ws_col = static_cast<unsigned short>(size.width)};
		ioctl(master_.get(), TIOCSWINSZ, &rows);
	}
	if (lines != shown_)
		output += keepingCursor(sim::changedLines(shown_, lines, programRows_));
	shown_ = lines;
	sim::printToTerminal(output);
}

} // namespace glcd::ctl
