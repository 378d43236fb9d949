// SPDX-License-Identifier: MIT
// Fetches a row's values, as text, from whichever source its file names.
#pragma once

#include "dashboard/blocking_call.h"
#include "dashboard/dashboard_file.h"
#include "dashboard/readings.h"

namespace glcd {

// All rows of a dashboard share this.
struct RowContext {
	EventLoop &loop;
	std::string folder;

	// Periods count from this time, so that values which are due together share a frame.
	Clock::time_point start = Clock::now();

	std::string pathOf(const std::string &path) const;
	Clock::time_point nextMultipleOf(Duration period) const;
};

class Sampler
{
public:
	struct Handlers {
		std::function<void(std::string_view)> value;
		std::function<void(const RowFault &)> fault;
	};

	// The first value comes once the loop runs.
	Sampler(const RowContext &context, ValueSource source, Handlers handlers);

	// Takes the next value now, if it is one that has to be asked for.
	void refresh();

private:
	// A reader returns nothing if the value is stale.
	using PathReader = std::function<std::optional<std::string>(const std::string &path)>;

	void sample();
	void takeReading();
	void readPath(const std::string &path, const PathReader &read);
	void deliver(std::string_view value);
	bool takeOutput(std::string_view bytes);
	void commandEnded(const std::optional<RowFault> &fault);

	const RowContext &context_;
	ValueSource source_;
	Handlers handlers_;

	Timer timer_;
	Timer staleTimer_;
	Counters counters_;
	std::optional<BlockingCall> reading_;
	std::optional<ShellCommand> command_;
	std::string output_;
	Clock::time_point startedAt_;
	Duration pause_{};
};

} // namespace glcd
