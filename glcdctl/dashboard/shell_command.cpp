// SPDX-License-Identifier: MIT
#include "dashboard/shell_command.h"

#include <fcntl.h>

#include "base/error.h"
#include "base/text.h"

namespace glcd {

namespace {

// A command that prints without a pause must wait this long for each pipeful, so that it takes
// little of the processor.
constexpr Duration kRestBetweenReads = 50ms;
constexpr size_t kPipeful = 64 << 10;

constexpr size_t kKeptErrors = 512;

} // namespace

struct CommandPipe : Pipe {
	CommandPipe() { fcntl(readEnd.get(), F_SETFL, O_NONBLOCK); }

	// Returns what has come, and notes the end of the stream.
	std::string take()
	{
		std::string bytes(kPipeful, '\0');
		const ssize_t count = read(readEnd.get(), bytes.data(), bytes.size());
		hasEnded = count == 0;
		bytes.resize(std::max<ssize_t>(count, 0));
		return bytes;
	}

	bool hasEnded = false;
};

namespace {

// The command inherits the lifeline's read end. When we close the other, even by being killed,
// the kernel signals the command's whole group, as it would for any asynchronous reader.
Child startTethered(Launch launch, Pipe &lifeline)
{
	const UniqueFd inherited = std::move(lifeline.readEnd);
	const UniqueFd nothing = openFile("/dev/null", O_RDONLY);
	fcntl(inherited.get(), F_SETFD, 0);
	launch.input = nothing.get();
	launch.ownSession = true;

	Child child(std::move(launch));
	fcntl(inherited.get(), F_SETOWN, -child.pid());
	fcntl(inherited.get(), F_SETSIG, SIGKILL);
	fcntl(inherited.get(), F_SETFL, O_ASYNC);
	return child;
}

} // namespace

struct ShellCommand::Run {
	Run(ShellCommand &owner, Variables variables)
		: child(startTethered({.words = {"/bin/sh", "-c", owner.text_},
	                               .variables = std::move(variables),
	                               .folder = owner.folder_,
	                               .output = output.writeEnd.get(),
	                               .errors = errors.writeEnd.get()},
	                              lifeline)),
		  outputWatch(owner.loop_, output.readEnd.get(), [&owner] { owner.readStreams(); }),
		  errorWatch(owner.loop_, errors.readEnd.get(), [&owner] { owner.readStreams(); }),
		  endWatch(owner.loop_, child.endFd(),
	                   [&owner] { owner.endTimer_.armAt(Clock::now()); })
	{
		output.writeEnd = {};
		errors.writeEnd = {};
		endWatch.arm();
		listen();
	}

	void listen()
	{
		if (!output.hasEnded)
			outputWatch.arm();
		if (!errors.hasEnded)
			errorWatch.arm();
	}

	CommandPipe output;
	CommandPipe errors;
	Pipe lifeline;
	Child child;
	FdWatch outputWatch;
	FdWatch errorWatch;
	FdWatch endWatch;
};

ShellCommand::ShellCommand(EventLoop &loop, std::string text, std::string folder, Handlers handlers)
	: loop_(loop), text_(std::move(text)), folder_(std::move(folder)),
	  handlers_(std::move(handlers)), endTimer_(loop, [this] { finish(); }),
	  restTimer_(loop, [this] { run_->listen(); })
{}

ShellCommand::~ShellCommand() = default;

// Every end comes through the timer, so that no watch is destroyed by its own handler.
void ShellCommand::start(std::optional<Duration> patience, Variables variables)
{
	stop();
	isRunning_ = true;
	floods_ = false;
	errors_.clear();
	try {
		run_ = std::make_unique<Run>(*this, std::move(variables));
	} catch (const std::runtime_error &error) {
		errors_ = error.what();
		patience = 0s;
	}
	if (patience)
		endTimer_.armAt(Clock::now() + *patience);
}

void ShellCommand::stop()
{
	endTimer_.disarm();
	restTimer_.disarm();
	run_.reset();
	isRunning_ = false;
}

void ShellCommand::readStreams()
{
	errors_ += run_->errors.take();
	errors_.erase(0, errors_.size() - std::min(errors_.size(), kKeptErrors));
	if (const std::string bytes = run_->output.take(); !bytes.empty() && !floods_)
		floods_ = !handlers_.output(bytes);
	if (floods_)
		endTimer_.armAt(Clock::now());
	else
		restTimer_.armAt(Clock::now() + kRestBetweenReads);
}

void ShellCommand::finish()
{
	if (run_)
		readStreams();
	const std::optional<RowFault> fault = outcome();
	isRunning_ = false;
	if (fault)
		stop();
	handlers_.ended(fault);
}

std::optional<RowFault> ShellCommand::outcome() const
{
	if (!run_)
		return RowFault{"failed", errors_};
	if (floods_)
		return RowFault{"floods",
		                "the command prints too much for one value, and was killed"};
	const std::optional<ExitStatus> status = run_->child.waitFor(0s);
	if (!status)
		return RowFault{"hangs", "the command took too long, and was killed"};
	if (status->code == 0)
		return std::nullopt;

	const std::string_view said = trim(errors_);
	return RowFault{"failed",
	                fmt::format("the command failed with status {}{}{}", status->code,
	                            said.empty() ? "" : ": ", said.substr(said.rfind('\n') + 1))};
}

} // namespace glcd
