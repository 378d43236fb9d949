// SPDX-License-Identifier: MIT
// Running programs, and the files around them.
#pragma once

#include <csignal>
#include <functional>
#include <string>
#include <sys/types.h>

#include <gtest/gtest.h>

#include "base/image.h"

namespace glcd::test {

std::string contentOf(const std::string &path);

// Polls until the check succeeds. The limit is only there so that a failure ends.
testing::AssertionResult eventually(const std::function<testing::AssertionResult()> &check);
testing::AssertionResult eventuallyTrue(const std::function<bool()> &check);
testing::AssertionResult eventuallyShows(const std::string &snapshot, const Image &expected);

class TempDir
{
public:
	TempDir();
	TempDir(const TempDir &) = delete;
	TempDir &operator=(const TempDir &) = delete;
	~TempDir();

	const std::string &path() const { return path_; }
	std::string operator/(const std::string &name) const { return path_ + "/" + name; }

	// Returns the file's path.
	std::string write(const std::string &name, std::string_view content) const;

private:
	std::string path_;
};

struct Outcome {
	int status; // 128 plus the signal, if one killed it
	std::string output;
	std::string errors;
};

// A shell command, with the programs of this build first on its PATH.
class Process
{
public:
	explicit Process(const std::string &command, const std::string &folder = ".");
	Process(const Process &) = delete;
	Process &operator=(const Process &) = delete;
	~Process();

	Outcome wait();

	// Sends the signal to the command and all that it started.
	Outcome stop(int signal = SIGTERM);

	pid_t pid() const { return pid_; }
	std::string errorsSoFar() const { return contentOf(streams_ / "err"); }

private:
	TempDir streams_;
	pid_t pid_ = 0;
};

inline Outcome run(const std::string &command, const std::string &folder = ".")
{
	return Process(command, folder).wait();
}

// Throws unless the command succeeds.
std::string outputOf(const std::string &command, const std::string &folder = ".");

// Whether it ended with this status, and with one line of error that has these words in it.
testing::AssertionResult failedWith(const Outcome &outcome, int status, std::string_view words);

} // namespace glcd::test
