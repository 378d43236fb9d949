// SPDX-License-Identifier: MIT
// Runs other programs. No shell is involved, so every word stays one word.
#pragma once

#include <csignal>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <unistd.h>
#include <vector>

#include "base/file.h"
#include "base/units.h"

namespace glcd {

// Keeps these signals waiting until they are asked for, and returns them as a set.
sigset_t blockSignals(std::initializer_list<int> signals);

// Runs the job in a thread, which takes no signal that is meant to interrupt the main one.
void runDetached(std::function<void()> job);

struct Pipe {
	// Neither end passes to a program that we start.
	Pipe();

	UniqueFd readEnd;
	UniqueFd writeEnd;
};

// Changes to our environment. A variable with no value is removed.
using Variables = std::map<std::string, std::optional<std::string>>;

struct Launch {
	std::vector<std::string> words; // The first is looked up in our own PATH.
	Variables variables;
	std::string folder;

	// Each is a descriptor of ours. They are put in place in this order, as a shell would.
	int input = STDIN_FILENO;
	int output = STDOUT_FILENO;
	int errors = STDERR_FILENO;

	// In a session of its own, the program gets no signal from our terminal, and ours reach all
	// that it starts.
	bool ownSession = false;

	// The session may have this descriptor's terminal. Then our signals reach only the program,
	// and the kernel hangs the terminal up on the others when it ends, as after a login.
	int terminal = -1;

	// A stand-in for the user's shell sets this, so that nohup still works.
	bool inheritsIgnoredSignals = false;
};

struct ExitStatus {
	int code = 0;   // As in a shell, it is 128 plus the signal if there was one.
	int signal = 0; // It is 0 unless a signal ended the program.
};

// When this goes, it kills the program, and the whole process group if that is the program's own.
class Child
{
public:
	// Throws an InputError if the program cannot be started.
	explicit Child(Launch launch);
	Child(Child &&other) noexcept
		: pid_(std::exchange(other.pid_, 0)), leadsGroup_(other.leadsGroup_),
		  ended_(std::move(other.ended_))
	{}
	~Child();

	pid_t pid() const { return pid_; }
	void signal(int number) const;

	// It becomes readable when the program ends, and stays so.
	int endFd() const { return ended_.get(); }

	// Returns nothing if the program still runs after that time.
	std::optional<ExitStatus> waitFor(Duration time) const;

private:
	pid_t pid_;
	bool leadsGroup_;
	UniqueFd ended_;
};

} // namespace glcd
