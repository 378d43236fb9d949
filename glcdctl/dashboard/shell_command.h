// SPDX-License-Identifier: MIT
// Runs one of a dashboard's commands, so that whatever it does harms nothing else.
#pragma once

#include "base/process.h"
#include "event/event_loop.h"

namespace glcd {

// A source that takes longer than this may be said to hang.
constexpr Duration kLeastPatience = 10s;

// Says why a row has no value.
struct RowFault {
	std::string mark;  // The row shows this short word.
	std::string cause; // This goes to the log, unless it is empty.
};

class ShellCommand
{
public:
	struct Handlers {
		// Returns false if there has been too much, which ends the command.
		std::function<bool(std::string_view)> output;

		// It may start the command again, or stop it.
		std::function<void(const std::optional<RowFault> &)> ended;
	};

	ShellCommand(EventLoop &loop, std::string text, std::string folder, Handlers handlers);
	~ShellCommand();

	// Without patience, the command may run for ever.
	void start(std::optional<Duration> patience, Variables variables = {});

	// Kills the command and all that it has left in the background. So does the next start.
	void stop();

	bool isRunning() const { return isRunning_; }

private:
	struct Run;

	void readStreams();
	void finish();
	std::optional<RowFault> outcome() const;

	EventLoop &loop_;
	std::string text_;
	std::string folder_;
	Handlers handlers_;

	Timer endTimer_;
	Timer restTimer_;
	std::unique_ptr<Run> run_;
	bool isRunning_ = false;
	bool floods_ = false;
	std::string errors_; // This is the end of its standard error.
};

} // namespace glcd
