// SPDX-License-Identifier: MIT
#include "base/process.h"

#include <algorithm>
#include <array>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/eventfd.h>
#include <sys/wait.h>
#include <thread>

#include "base/error.h"
#include "base/handle.h"
#include "base/text.h"

namespace glcd {

namespace {

// Even SIGKILL cannot end a program that waits for a dead disk.
constexpr Duration kTimeToDie = 1s;

std::vector<std::string> environmentWith(const Variables &variables)
{
	std::vector<std::string> entries;
	for (char **entry = environ; *entry; entry++)
		if (const std::string text = *entry;
		    !variables.contains(text.substr(0, text.find('='))))
			entries.push_back(text);
	for (const auto &[name, value] : variables)
		if (value)
			entries.push_back(name + "=" + *value);
	return entries;
}

std::vector<char *> pointersTo(std::vector<std::string> &texts)
{
	std::vector<char *> pointers(texts.size() + 1);
	std::ranges::transform(texts, pointers.begin(),
	                       [](std::string &text) { return text.data(); });
	return pointers;
}

void addFileActions(posix_spawn_file_actions_t &actions, const Launch &launch)
{
	for (const auto &[from, to] : {std::pair(launch.input, STDIN_FILENO),
	                               {launch.output, STDOUT_FILENO},
	                               {launch.errors, STDERR_FILENO}})
		if (from != to)
			posix_spawn_file_actions_adddup2(&actions, from, to);

	// The first terminal that a new session opens becomes its controlling one.
	if (const char *path = launch.terminal < 0 ? nullptr : ttyname(launch.terminal)) {
		posix_spawn_file_actions_addopen(&actions, launch.terminal, path, O_RDWR, 0);
		posix_spawn_file_actions_addclose(&actions, launch.terminal);
	}
	if (!launch.folder.empty())
		posix_spawn_file_actions_addchdir_np(&actions, launch.folder.c_str());
}

pid_t spawn(Launch &launch)
{
	// If our parent left this ignored, the kernel would throw the program's status away.
	std::signal(SIGCHLD, SIG_DFL);

	posix_spawnattr_t attributes;
	posix_spawnattr_init(&attributes);
	sigset_t signals;
	sigemptyset(&signals);
	posix_spawnattr_setsigmask(&attributes, &signals);
	if (!launch.inheritsIgnoredSignals)
		sigfillset(&signals);
	posix_spawnattr_setsigdefault(&attributes, &signals);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF |
	                                              (launch.ownSession ? POSIX_SPAWN_SETSID : 0));

	posix_spawn_file_actions_t actions;
	posix_spawn_file_actions_init(&actions);
	addFileActions(actions, launch);

	std::vector<std::string> environment = environmentWith(launch.variables);
	pid_t pid = 0;
	const int error =
		posix_spawnp(&pid, launch.words.at(0).c_str(), &actions, &attributes,
	                     pointersTo(launch.words).data(), pointersTo(environment).data());
	posix_spawn_file_actions_destroy(&actions);
	posix_spawnattr_destroy(&attributes);
	if (error)
		throw InputError("cannot run {}: {}; {}", quote(launch.words[0]), errorText(error),
		                 error == ENOENT ? "install it, or give its path"
		                                 : "check that it is an executable program");
	return pid;
}

void restoreSignals(const sigset_t *former)
{
	pthread_sigmask(SIG_SETMASK, former, nullptr);
}

// A pidfd would need no thread, but Debian 12's Valgrind, which counts our instructions, has none.
UniqueFd watchForEnd(pid_t pid)
{
	UniqueFd ended(eventfd(0, EFD_CLOEXEC));
	runDetached([pid, copy = fcntl(ended.get(), F_DUPFD_CLOEXEC, 0)] {
		siginfo_t unused{};
		waitid(P_PID, pid, &unused, WEXITED | WNOWAIT);
		eventfd_write(UniqueFd(copy).get(), 1);
	});
	return ended;
}

} // namespace

sigset_t blockSignals(std::initializer_list<int> signals)
{
	sigset_t set;
	sigemptyset(&set);
	for (const int signal : signals)
		sigaddset(&set, signal);
	sigprocmask(SIG_BLOCK, &set, nullptr);
	return set;
}

void runDetached(std::function<void()> job)
{
	sigset_t all;
	sigset_t former;
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &former);
	const Handle<sigset_t, restoreSignals> restorer(&former);
	std::thread(std::move(job)).detach();
}

Pipe::Pipe()
{
	std::array<int, 2> ends{};
	if (pipe2(ends.data(), O_CLOEXEC) < 0)
		throw RuntimeError("cannot make a pipe: {}", errorText());
	readEnd = UniqueFd(ends[0]);
	writeEnd = UniqueFd(ends[1]);
}

Child::Child(Launch launch)
	: pid_(spawn(launch)), leadsGroup_(launch.ownSession && launch.terminal < 0),
	  ended_(watchForEnd(pid_))
{}

// The program is reaped only here, so that until now no other process can get its number.
Child::~Child()
{
	if (!pid_)
		return;
	signal(SIGKILL);
	if (waitFor(kTimeToDie))
		waitpid(pid_, nullptr, 0);
}

void Child::signal(int number) const
{
	kill(leadsGroup_ ? -pid_ : pid_, number);
}

std::optional<ExitStatus> Child::waitFor(Duration time) const
{
	const auto deadline = Clock::now() + time;
	for (;;) {
		siginfo_t end{};
		waitid(P_PID, pid_, &end, WEXITED | WNOWAIT | WNOHANG);
		if (end.si_pid)
			return end.si_code == CLD_EXITED
			               ? ExitStatus{end.si_status}
			               : ExitStatus{128 + end.si_status, end.si_status};

		const auto left =
			std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
		if (left <= 0ms)
			return std::nullopt;
		pollfd event{.fd = ended_.get(), .events = POLLIN};
		poll(&event, 1, static_cast<int>(left.count()));
	}
}

} // namespace glcd
