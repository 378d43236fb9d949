// SPDX-License-Identifier: MIT
// glcdctl sim: a program beside a simulated panel, for designing a screen on a PC.

#include <array>
#include <filesystem>
#include <poll.h>
#include <sys/signalfd.h>

#include "base/text.h"
#include "commands/command.h"
#include "commands/run_program.h"
#include "commands/split_terminal.h"
#include "config/validation.h"

namespace glcd::ctl {

namespace {

constexpr Duration kDaemonPatience = 60s;

// The daemon looks at a framebuffer that has been still only ten times a second.
constexpr Duration kTimeForLastFrame = 200ms;

// It holds the socket and the framebuffer, and is open to this user alone.
class ScratchFolder
{
public:
	ScratchFolder() : path_(std::filesystem::temp_directory_path() / "glcdd-sim-XXXXXX")
	{
		if (!mkdtemp(path_.data()))
			throw RuntimeError("cannot make {}: {}; set TMPDIR to a folder of yours",
			                   quote(path_), errorText());
	}
	ScratchFolder(const ScratchFolder &) = delete;
	ScratchFolder &operator=(const ScratchFolder &) = delete;

	~ScratchFolder()
	{
		std::error_code ignored;
		std::filesystem::remove_all(path_, ignored);
	}

	std::string operator/(const char *name) const { return path_ + '/' + name; }

private:
	std::string path_;
};

std::string programFolder()
{
	return std::filesystem::read_symlink("/proc/self/exe").parent_path();
}

// Returns the user's options with ours, once they have been checked.
std::vector<Setting> daemonFlags(const Context &context, const ScratchFolder &folder)
{
	std::vector<Setting> flags = context.settings;
	for (const Setting &flag : flags)
		if (flag.key == "bus" || flag.key == "preview" || flag.key == "source" ||
		    flag.key == "play")
			throw InputError(
				"sim chooses {} itself; leave it out, or start glcdd --bus sim "
				"by hand",
				flag.origin);
	flags.push_back({"bus", "sim", "--bus"});
	flags.push_back({"source", "file:" + folder / "framebuffer", "--source"});

	Options options;
	applyFlags(flags, options);
	checkOptions(options);
	return flags;
}

Child startDaemon(const std::vector<Setting> &flags, const std::string &socket)
{
	// With setpriv, the daemon ends even if we are killed.
	std::vector<std::string> words{"setpriv", "--pdeathsig", "TERM", programFolder() + "/glcdd",
	                               "--control=" + socket};
	for (const Setting &flag : flags)
		words.push_back(fmt::format("--{}={}", flag.key, flag.value));
	return Child({.words = words, .ownSession = true});
}

PanelWatcher awaitDaemon(const Child &daemon, const std::string &socket)
{
	for (const auto deadline = Clock::now() + kDaemonPatience;;) {
		try {
			return PanelWatcher(socket);
		} catch (const RuntimeError &) {
			if (daemon.waitFor(10ms) || Clock::now() > deadline)
				throw RuntimeError("the simulated panel did not start; see above");
		}
	}
}

std::string withFirst(const std::string &folder, const char *variable)
{
	const char *rest = std::getenv(variable);
	return rest && *rest ? folder + ':' + rest : folder;
}

Launch launchOf(const Context &context, const std::string &socket, const ScratchFolder &folder)
{
	Launch launch{
		.words = {context.words.begin() + 1, context.words.end()},
		.variables = {{kControlVariable, socket}, {"FRAMEBUFFER", folder / "framebuffer"}},
		.ownSession = true,
		.inheritsIgnoredSignals = true};
	if (launch.words.empty()) {
		const char *shell = std::getenv("SHELL");
		launch.words = {shell && *shell ? shell : "sh"};
		fmt::print(stderr, "This shell draws on the panel. Try 'glcdctl text Hello', and "
		                   "leave with 'exit'.\n");
	}

	// A build folder has its own programs and Python module, which are not installed.
	if (const std::string python = programFolder() + "/python"; pathExists(python + "/glcd")) {
		setenv("PATH", withFirst(programFolder(), "PATH").c_str(), 1);
		launch.variables["PYTHONPATH"] = withFirst(python, "PYTHONPATH");
	}
	return launch;
}

// Until the program has ended, these signals are passed on to it, so that we can clean up.
UniqueFd takeSignals()
{
	blockSignals({SIGPIPE});
	const sigset_t signals = blockSignals({SIGHUP, SIGINT, SIGQUIT, SIGTERM});
	return UniqueFd(signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC));
}

// A shell's jobs have process groups of their own, but stay in its session.
void hangUpOn(pid_t session)
{
	for (const std::string &path : listFolder("/proc"))
		if (const auto pid = parseUnsigned(path.substr(path.rfind('/') + 1));
		    pid && getsid(static_cast<pid_t>(*pid)) == session)
			kill(static_cast<pid_t>(*pid), SIGHUP);
}

ExitStatus runBesidePanel(Launch launch, PanelWatcher watcher, const UniqueFd &signals)
{
	std::optional<SplitTerminal> terminal;
	if (isatty(STDOUT_FILENO))
		terminal.emplace(watcher.view()).connect(launch);
	const Child program(std::move(launch));

	std::optional<ExitStatus> status;
	for (Clock::time_point nextLook; !(status = program.waitFor(0s));) {
		std::array<pollfd, 4> events{{{program.endFd(), POLLIN},
		                              {signals.get(), POLLIN},
		                              {terminal ? terminal->programFd() : -1, POLLIN},
		                              {terminal ? terminal->keyboardFd() : -1, POLLIN}}};
		poll(events.data(), events.size(), terminal ? PanelWatcher::kPeriod / 1ms : -1);

		if (signalfd_siginfo signal{}; read(signals.get(), &signal, sizeof(signal)) > 0)
			program.signal(static_cast<int>(signal.ssi_signo));
		if (!terminal)
			continue;
		terminal->relay();
		if (Clock::now() >= nextLook) {
			watcher.look();
			terminal->show(watcher.view());
			nextLook = Clock::now() + PanelWatcher::kPeriod;
		}
	}

	if (terminal) {
		poll(nullptr, 0, kTimeForLastFrame / 1ms);
		watcher.look();
		terminal->show(watcher.view());
	}
	hangUpOn(program.pid());
	return *status;
}

ExitStatus runSimulation(const Context &context)
{
	const UniqueFd signals = takeSignals();
	const ScratchFolder folder;
	const std::string socket = context.socket == defaultSocketOf(context.instance)
	                                   ? folder / "control"
	                                   : std::filesystem::absolute(context.socket).string();
	const Child daemon = startDaemon(daemonFlags(context, folder), socket);
	const PanelWatcher watcher = awaitDaemon(daemon, socket);
	const ExitStatus status =
		runBesidePanel(launchOf(context, socket, folder), watcher, signals);

	// This lets it finish a snapshot or a trace, and take its socket away.
	daemon.signal(SIGTERM);
	daemon.waitFor(kDaemonPatience);
	return status;
}

const Registration kSim({
	.name = "sim",
	.topic = Topic::SetUp,
	.summary = "Run a program beside a simulated panel",
	.details =
		"It shows the panel at the bottom of the terminal, and needs neither root nor the "
		"kernel module. The program finds the panel by GLCDD_CONTROL, as glcdctl does, "
		"and its pixels by FRAMEBUFFER. The exit status is the program's.",
	.examples = {"glcdctl sim wg12864b -- ./screen.sh",
                     "glcdctl sim wf28e --rotate 90 -- glcdctl dashboard"},
	.arguments = {[] {
			      ArgumentSyntax module = moduleArgument();
			      module.arity = Arity::One;
			      return module;
		      }(),
                      {"-- PROGRAM", "The program and its arguments; without one, a shell",
                       Arity::Any}},
	.daemonOptions = DaemonOptions::All,
	.run = [](const Context &context) { return endLikeProgram(runSimulation(context)); },
});

} // namespace

} // namespace glcd::ctl
