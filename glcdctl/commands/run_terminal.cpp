// SPDX-License-Identifier: MIT
#include "commands/run_terminal.h"

#include <algorithm>
#include <array>
#include <csignal>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <tuple>
#include <unistd.h>

#include <fmt/ranges.h>

#include "base/text.h"
#include "console/terminal.h"

namespace glcd::ctl {

namespace {

// Lower ones are for logins and desktops, and get console-setup's font. Higher ones have no Alt-Fn.
constexpr unsigned kFirstSpareTerminal = 8;
constexpr unsigned kLastSpareTerminal = 12;

// The signal handler reads this.
std::array<char, 16> ownTerminalPath;

RuntimeError cannotOpenTerminal()
{
	const int error = errno;
	return RuntimeError("cannot open a virtual terminal: {}; {}", errorText(error),
	                    error == EACCES ? "run this with sudo"
	                                    : "--terminal needs a kernel that has them");
}

std::string terminalPath(unsigned number)
{
	return fmt::format("/dev/tty{}", number);
}

// A run has this lock on its terminal for as long as it lives. It is empty if another has it.
UniqueFd lockTerminal(unsigned number)
{
	UniqueFd terminal = openTerminal(number);
	return flock(terminal.get(), LOCK_EX | LOCK_NB) == 0 ? std::move(terminal) : UniqueFd();
}

// What a program leaves running keeps its terminal open, but has been hung up on. So a terminal
// that is open will do too, if none is closed and nobody is logged in there.
std::pair<unsigned, UniqueFd> takeSpareTerminal()
{
	const UniqueFd active = openTerminal(0);
	if (!active)
		throw cannotOpenTerminal();

	const auto open = openTerminals(active);
	for (const bool isOpen : {false, true}) {
		for (unsigned number = kFirstSpareTerminal; number <= kLastSpareTerminal;
		     number++) {
			if (open[number] != isOpen ||
			    (isOpen && (hasSession(number) || isGraphical(number))))
				continue;
			if (UniqueFd lock = lockTerminal(number))
				return {number, std::move(lock)};
			if (errno != EWOULDBLOCK && !openTerminal(number))
				throw cannotOpenTerminal();
		}
	}
	throw RuntimeError("tty{} to tty{} are all in use; end a program that has one",
	                   kFirstSpareTerminal, kLastSpareTerminal);
}

// Returns S_IFIFO or S_IFREG, or else 0. systemd gives a service sockets and /dev/null.
mode_t redirectionOf(int stream)
{
	struct stat file = {};
	fstat(stream, &file);
	return S_ISFIFO(file.st_mode) || S_ISREG(file.st_mode) ? file.st_mode & S_IFMT : 0;
}

std::string toUtf8(char32_t character)
{
	const unsigned rest = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
	std::string bytes(1,
	                  static_cast<char>((rest ? 0xff80 >> rest : 0) | character >> 6 * rest));
	for (unsigned left = rest; left > 0; left--)
		bytes += static_cast<char>(0x80 | (character >> 6 * (left - 1) & 0x3f));
	return bytes;
}

bool isLineOrBlock(char32_t character)
{
	return character >= U'─' && character <= U'▟';
}

// The program may have hung up any descriptor that we had, so this opens another.
void allowSwitch(int /*signal*/)
{
	const int error = errno;
	const int terminal = open(ownTerminalPath.data(), O_WRONLY | O_NOCTTY | O_CLOEXEC);
	ioctl(terminal, VT_RELDISP, 1);
	close(terminal);
	errno = error;
}

void sendCodes(unsigned number, std::string_view codes)
{
	withTerminal(number, [&](const UniqueFd &terminal) {
		return write(terminal.get(), codes.data(), codes.size()) > 0;
	});
}

} // namespace

PanelTerminal::PanelTerminal(const SourceFacts &source, const std::string &fontName)
	: formerActive_(activeTerminal()), home_(source.terminal.value_or(1))
{
	std::tie(number_, lock_) = takeSpareTerminal();
	const std::string path = terminalPath(number_);
	device_ = UniqueFd(open(path.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
	if (!device_)
		throw cannotOpenTerminal();
	restoreTextMode(device_, K_UNICODE);

	const std::string &framebuffer = source.framebuffer;
	const UniqueFd device = openNewDevice(framebuffer, O_RDONLY);
	fb_var_screeninfo mode{};
	struct stat node = {};
	if (!device || ioctl(device.get(), FBIOGET_VSCREENINFO, &mode) < 0 ||
	    fstat(device.get(), &node) < 0)
		throw RuntimeError("cannot open {}: {}; see glcdctl doctor", quote(framebuffer),
		                   errorText());

	binding_.emplace(number_, minor(node.st_rdev), loadFont(fontName, {mode.xres, mode.yres}));
	sendCodes(number_, "\033c");
	binding_->takeKeyboard();

	// We allow every switch. Asking to be told of one keeps a glcdd that restarts from
	// switching.
	path.copy(ownTerminalPath.data(), ownTerminalPath.size() - 1);
	std::signal(SIGURG, allowSwitch);
	vt_mode switching{.mode = VT_PROCESS, .relsig = SIGURG};
	ioctl(device_.get(), VT_SETMODE, &switching);
}

PanelTerminal::~PanelTerminal()
{
	restoreTextMode(openTerminal(number_), K_UNICODE);

	// The panel goes on showing this terminal if the former one is on a monitor.
	sendCodes(number_, "\033c\033[?25l");
	if (activeTerminal() != number_)
		return;

	// The program may have forbidden switches, which were allowed when we came here.
	ioctl(openTerminal(number_).get(), VT_UNLOCKSWITCH);
	activateTerminal(terminalToReturnTo());
}

// The terminal that was active before may be that of another run, which has ended since.
unsigned PanelTerminal::terminalToReturnTo() const
{
	const unsigned former = formerActive_;
	if (former < kFirstSpareTerminal || former > kLastSpareTerminal ||
	    (former != number_ && (hasSession(former) || !lockTerminal(former))))
		return former;

	for (unsigned number = kLastSpareTerminal; number >= kFirstSpareTerminal; number--)
		if (number != number_ && !lockTerminal(number))
			return number;
	return home_;
}

void PanelTerminal::host(Launch &launch) const
{
	launch.variables.insert(
		{{"TERM", "linux"}, {"COLUMNS", std::nullopt}, {"LINES", std::nullopt}});
	launch.ownSession = true;
	launch.terminal = device_.get();

	// ssh without -t, cron and logs take both outputs unasked, and the panel would stay empty.
	const mode_t input = redirectionOf(STDIN_FILENO);
	const mode_t output = redirectionOf(STDOUT_FILENO);
	const mode_t errors = redirectionOf(STDERR_FILENO);
	const bool isUnattended = output && errors && !isatty(STDIN_FILENO);
	if (!input || (isUnattended && input == S_IFIFO))
		launch.input = device_.get();
	if (!output || isUnattended)
		launch.output = device_.get();
	if (!errors || (isUnattended && errors == output))
		launch.errors = device_.get();
}

std::string PanelTerminal::text() const
{
	TextScreen screen;
	Terminal(number_).read(screen);

	std::string letters;
	for (const TextCell &cell : screen.cells)
		letters += isLineOrBlock(cell.character) ? " " : toUtf8(cell.character);
	return fmt::format("{}", fmt::join(split(letters, " "), " "));
}

} // namespace glcd::ctl
