// SPDX-License-Identifier: MIT
#include "commands/run_program.h"

#include <poll.h>
#include <sys/inotify.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "base/service.h"

namespace glcd::ctl {

namespace {

constexpr std::string_view kCardPrefix = "/dev/dri/card";
constexpr Duration kTimeToTerminate = 2s;

sigset_t blockDeferredSignals()
{
	return blockSignals({SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2});
}

// Ctrl-C and Ctrl-\ reach a program on our terminal by themselves, and it must not get them twice.
bool cameFromKeyboard(const siginfo_t &signal)
{
	return signal.si_code == SI_KERNEL &&
	       (signal.si_signo == SIGINT || signal.si_signo == SIGQUIT);
}

// SDL2 would take a desktop's socket before our card, even if no variable names that.
bool hasWaylandDesktop()
{
	const char *folder = std::getenv("XDG_RUNTIME_DIR");
	return folder && pathExists(fmt::format("{}/wayland-0", folder));
}

// SIGTERM comes first, so that a program such as xinit can end those that it has started.
void endProgram(pid_t pid)
{
	kill(pid, SIGTERM);
	if (!comesTrue(kTimeToTerminate, [pid] { return kill(pid, 0) < 0; }))
		kill(pid, SIGKILL);
}

} // namespace

Variables toolkitVariables(const SourceFacts &source, const std::string &touch)
{
	// With these, as after "ssh -X", a toolkit would open a window somewhere else.
	Variables variables{{"DISPLAY", std::nullopt}, {"WAYLAND_DISPLAY", std::nullopt}};

	// SDL 1.2 and SDL2 read the same variable and share no value, but each finds its own
	// driver.
	variables["SDL_VIDEODRIVER"] = std::nullopt;

	if (!source.file.empty())
		variables["FRAMEBUFFER"] = source.file;

	if (!source.framebuffer.empty()) {
		for (const char *name :
		     {"FRAMEBUFFER", "LV_LINUX_FBDEV_DEVICE", "SDL_FBDEV", "TSLIB_FBDEVICE"})
			variables[name] = source.framebuffer;

		// Otherwise tslib's tools would switch terminals.
		variables["TSLIB_CONSOLEDEVICE"] = "none";

		// SDL 1.2 would demand a mouse, and find no mode smaller than a monitor's.
		variables["SDL_NOMOUSE"] = "1";
		variables["SDL_FB_BROKEN_MODES"] = "1";

		// Left to itself, Qt would freeze the active terminal even if that is on a monitor.
		variables["QT_QPA_PLATFORM"] =
			fmt::format("linuxfb:fb={}:nographicsmodeswitch", source.framebuffer);
	}

	// Qt's libinput code sees only the desktop's seat. Its evdev code knows no seats.
	if (!touch.empty()) {
		variables["QT_QPA_FB_NO_LIBINPUT"] = "1";
		for (const char *name : {"LV_LINUX_EVDEV_POINTER_DEVICE", "TSLIB_TSDEVICE"})
			variables[name] = touch;
	}

	if (!source.card.empty()) {
		for (const char *name : {"KMSDEVICE", "LV_LINUX_DRM_CARD", "WLR_DRM_DEVICES"})
			variables[name] = source.card;
		if (hasWaylandDesktop())
			variables["SDL_VIDEODRIVER"] = "kmsdrm";
		variables["SDL_KMSDRM_DEVICE_INDEX"] = source.card.substr(kCardPrefix.size());

		// There is no GPU, and perhaps no keyboard.
		variables["WLR_RENDERER"] = "pixman";
		variables["WLR_LIBINPUT_NO_DEVICES"] = "1";

		// logind would refuse the card, which is on a seat of its own. With "noop" the
		// compositor opens it by itself, but that is broken in Debian 12's libseat.
		variables["LIBSEAT_BACKEND"] = pathExists("/run/seatd.sock") ? "seatd" : "noop";
	}
	return variables;
}

void deferSignals()
{
	blockDeferredSignals();

	// The program inherits this. After Ctrl-Z it would keep the screen, and hide the shell.
	std::signal(SIGTSTP, SIG_IGN);
}

Program::Program(Launch launch) : sharesOurTerminal_(!launch.ownSession), child_(std::move(launch))
{}

std::optional<ExitStatus> Program::waitFor(Duration time)
{
	const sigset_t signals = blockDeferredSignals();
	const auto deadline = Clock::now() + time;
	for (;;) {
		const std::optional<ExitStatus> status = child_.waitFor(0s);
		const std::chrono::nanoseconds left = deadline - Clock::now();
		if (status || left <= 0s)
			return status;

		const timespec limit{.tv_sec = static_cast<time_t>(left / 1s),
		                     .tv_nsec = static_cast<long>(left % 1s / 1ns)};
		siginfo_t signal{};
		if (sigtimedwait(&signals, &signal, &limit) <= 0 || signal.si_signo == SIGCHLD)
			continue;
		wasSignalled_ = true;
		if (!sharesOurTerminal_ || !cameFromKeyboard(signal))
			child_.signal(signal.si_signo);
	}
}

Deputy::Deputy(const Program &program, const std::function<void()> &cleanUp) : pid_(fork())
{
	if (pid_ < 0)
		throw RuntimeError("cannot start a process: {}", errorText());
	if (pid_ > 0)
		return;

	// Whoever kills our process group, or all that have our name, must miss the copy.
	setsid();
	prctl(PR_SET_NAME, "glcd-deputy");
	lifeline_.writeEnd = {};
	char unused = 0;
	TEMP_FAILURE_RETRY(read(lifeline_.readEnd.get(), &unused, 1));
	endProgram(program.pid());
	cleanUp();
	_exit(0);
}

Deputy::~Deputy()
{
	kill(pid_, SIGKILL);
	waitpid(pid_, nullptr, 0);
}

OpenWatch::OpenWatch(const SourceFacts &source) : inotify_(inotify_init1(IN_CLOEXEC))
{
	for (const std::string &path : {source.framebuffer, source.card, source.file})
		if (!path.empty() && inotify_add_watch(inotify_.get(), path.c_str(), IN_OPEN) < 0)
			inotify_ = UniqueFd();
}

bool OpenWatch::wasOpened() const
{
	pollfd events{.fd = inotify_.get(), .events = POLLIN};
	return !inotify_ || poll(&events, 1, 0) != 0;
}

// A shell ends its script after Ctrl-C, and systemd counts a stop as clean, only in this way.
int endLikeProgram(ExitStatus status)
{
	const int signal = status.signal;
	if (!signal)
		return status.code;

	const sigset_t only = blockSignals({signal});
	const rlimit noCoreDump{};
	setrlimit(RLIMIT_CORE, &noCoreDump);
	std::signal(signal, SIG_DFL);
	sigprocmask(SIG_UNBLOCK, &only, nullptr);
	std::raise(signal);
	return status.code;
}

} // namespace glcd::ctl
