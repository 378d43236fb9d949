// SPDX-License-Identifier: MIT
#include "commands/run_program.h"

#include <csignal>
#include <filesystem>
#include <poll.h>
#include <sys/inotify.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"

namespace glcd::ctl {

namespace {

constexpr std::string_view kCardPrefix = "/dev/dri/card";

sigset_t signalSet(std::initializer_list<int> signals)
{
	sigset_t set;
	sigemptyset(&set);
	for (const int signal : signals)
		sigaddset(&set, signal);
	return set;
}

sigset_t deferredSignals()
{
	return signalSet({SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2});
}

// Ctrl-C and Ctrl-\ reach a program on our terminal by themselves, and it must not get them twice.
bool cameFromKeyboard(const siginfo_t &signal)
{
	return signal.si_code == SI_KERNEL &&
	       (signal.si_signo == SIGINT || signal.si_signo == SIGQUIT);
}

} // namespace

DisplayDevices devicesOfSource(const std::string &source)
{
	DisplayDevices devices;
	for (const std::string &word : split(source, " ,()'")) {
		std::error_code error;
		const std::filesystem::path target = std::filesystem::canonical(word, error);
		const std::string path = error ? word : target.string();
		if (path.starts_with("/dev/fb"))
			devices.framebuffer = path;
		else if (path.starts_with(kCardPrefix))
			devices.card = path;
	}
	return devices;
}

Variables toolkitVariables(const DisplayDevices &devices)
{
	// With these, as after "ssh -X", a toolkit would open a window somewhere else.
	Variables variables{{"DISPLAY", std::nullopt}, {"WAYLAND_DISPLAY", std::nullopt}};

	if (!devices.framebuffer.empty()) {
		for (const char *name :
		     {"FRAMEBUFFER", "LV_LINUX_FBDEV_DEVICE", "SDL_FBDEV", "TSLIB_FBDEVICE"})
			variables[name] = devices.framebuffer;

		// Left to itself, Qt would freeze the active terminal even if that is on a monitor.
		variables["QT_QPA_PLATFORM"] =
			fmt::format("linuxfb:fb={}:nographicsmodeswitch", devices.framebuffer);
	}

	// Qt's libinput code sees only the desktop's seat. Its evdev code knows no seats.
	if (!devices.touch.empty()) {
		variables["QT_QPA_FB_NO_LIBINPUT"] = "1";
		for (const char *name : {"LV_LINUX_EVDEV_POINTER_DEVICE", "TSLIB_TSDEVICE"})
			variables[name] = devices.touch;
	}

	if (!devices.card.empty()) {
		for (const char *name : {"KMSDEVICE", "LV_LINUX_DRM_CARD", "WLR_DRM_DEVICES"})
			variables[name] = devices.card;
		variables["SDL_VIDEODRIVER"] = "kmsdrm";
		variables["SDL_KMSDRM_DEVICE_INDEX"] = devices.card.substr(kCardPrefix.size());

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
	const sigset_t signals = deferredSignals();
	sigprocmask(SIG_BLOCK, &signals, nullptr);

	// The program inherits this. After Ctrl-Z it would keep the screen, and hide the shell.
	std::signal(SIGTSTP, SIG_IGN);
}

Program::Program(Launch launch) : sharesOurTerminal_(!launch.ownSession), child_(std::move(launch))
{}

ExitStatus Program::wait() const
{
	for (;;)
		if (const std::optional<ExitStatus> status = waitFor(24h))
			return *status;
}

std::optional<ExitStatus> Program::waitFor(Duration time) const
{
	const sigset_t signals = deferredSignals();
	const auto deadline = Clock::now() + time;
	for (;;) {
		const std::optional<ExitStatus> status = child_.waitFor(0s);
		const std::chrono::nanoseconds left = deadline - Clock::now();
		if (status || left <= 0s)
			return status;

		const timespec limit{.tv_sec = static_cast<time_t>(left / 1s),
		                     .tv_nsec = static_cast<long>(left % 1s / 1ns)};
		siginfo_t signal{};
		if (sigtimedwait(&signals, &signal, &limit) > 0 && signal.si_signo != SIGCHLD &&
		    !(sharesOurTerminal_ && cameFromKeyboard(signal)))
			kill(child_.pid(), signal.si_signo);
	}
}

OpenWatch::OpenWatch(const DisplayDevices &devices) : inotify_(inotify_init1(IN_CLOEXEC))
{
	for (const std::string &path : {devices.framebuffer, devices.card})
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

	const sigset_t only = signalSet({signal});
	const rlimit noCoreDump{};
	setrlimit(RLIMIT_CORE, &noCoreDump);
	std::signal(signal, SIG_DFL);
	sigprocmask(SIG_UNBLOCK, &only, nullptr);
	std::raise(signal);
	return status.code;
}

} // namespace glcd::ctl
