// SPDX-License-Identifier: MIT
#include "support/process.h"

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

#include "base/error.h"
#include "support/images.h"

namespace glcd::test {

std::string contentOf(const std::string &path)
{
	std::ostringstream content;
	content << std::ifstream(path, std::ios::binary).rdbuf();
	return content.str();
}

testing::AssertionResult eventually(const std::function<testing::AssertionResult()> &check)
{
	for (const auto deadline = Clock::now() + 180s; Clock::now() < deadline;) {
		if (check())
			return testing::AssertionSuccess();
		std::this_thread::sleep_for(20ms);
	}
	return check();
}

testing::AssertionResult eventuallyTrue(const std::function<bool()> &check)
{
	return eventually([&] { return testing::AssertionResult(check()); });
}

testing::AssertionResult eventuallyShows(const std::string &snapshot, const Image &expected)
{
	return eventually([&] { return sameImage(readPng(snapshot).value_or(Image()), expected); });
}

TempDir::TempDir() : path_(std::filesystem::temp_directory_path() / "glcdd-test-XXXXXX")
{
	if (!mkdtemp(path_.data()))
		throw RuntimeError("cannot create {}: {}", path_, errorText());
}

TempDir::~TempDir()
{
	std::error_code ignored;
	std::filesystem::remove_all(path_, ignored);
}

std::string TempDir::write(const std::string &name, std::string_view content) const
{
	std::ofstream(*this / name, std::ios::binary) << content;
	return *this / name;
}

Process::Process(const std::string &command, const std::string &folder)
{
	const std::string script = R"(exec </dev/null >"$1/out" 2>"$1/err"; cd "$2" || exit; )"
	                           R"(PATH="$3:$PATH"; )" +
	                           command;
	pid_ = fork();
	if (pid_ < 0)
		throw RuntimeError("cannot fork: {}", errorText());
	if (pid_ == 0) {
		setpgid(0, 0);
		execl("/bin/sh", "sh", "-c", script.c_str(), "sh", streams_.path().c_str(),
		      folder.c_str(), GLCDD_BINARY_DIR, nullptr);
		_exit(127);
	}
	setpgid(pid_, pid_);
}

Process::~Process()
{
	if (pid_ > 0) {
		kill(-pid_, SIGKILL);
		waitpid(pid_, nullptr, 0);
	}
}

Outcome Process::wait()
{
	int status = 0;
	waitpid(std::exchange(pid_, 0), &status, 0);
	return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
	        contentOf(streams_ / "out"), contentOf(streams_ / "err")};
}

Outcome Process::stop(int signal)
{
	kill(-pid_, signal);
	return wait();
}

std::string outputOf(const std::string &command, const std::string &folder)
{
	Outcome outcome = run(command, folder);
	if (outcome.status != 0)
		throw RuntimeError("{} ended with {}: {}", command, outcome.status, outcome.errors);
	return std::move(outcome.output);
}

testing::AssertionResult failedWith(const Outcome &outcome, int status, std::string_view words)
{
	if (outcome.status == status && std::ranges::count(outcome.errors, '\n') == 1 &&
	    outcome.errors.find(words) != std::string::npos)
		return testing::AssertionSuccess();
	return testing::AssertionFailure()
	       << "it ended with " << outcome.status << ": " << outcome.errors;
}

} // namespace glcd::test
