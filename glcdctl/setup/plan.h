// SPDX-License-Identifier: MIT
// Changes to the machine. All are worked out before the first is made, so that
// --dry-run shows exactly what would happen, and bad input changes nothing.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace glcd {

class Plan
{
public:
	// Each does nothing if things are so already.
	void write(const std::string &path, const std::string &content);
	void remove(const std::string &path);

	// Only root and the group may read the file, at any moment. Without a group, it keeps
	// root's.
	void writeSecret(const std::string &path, const std::string &content,
	                 std::optional<unsigned> group);

	// This is like write(), but keeps the file's first version beside it, and shows the lines
	// that change.
	void edit(const std::string &path, const std::string &content);

	// This is like edit(), for a change that only some machines need. isEmpty() does not count
	// it.
	void improve(const std::string &path, const std::string &content);

	// Takes edit() back, given the file's text without our lines.
	void revert(const std::string &path, std::string content);

	void letAllRead(const std::string &path);

	void run(const std::vector<std::string> &command);

	bool isEmpty() const { return steps_.size() == improvements_; }
	void print() const;

	// Each file is on the disk when its step ends. All may read what is new, whatever the
	// umask.
	void carryOut() const;

private:
	struct Step {
		std::string description;
		std::function<void()> action;
	};

	std::vector<Step> steps_;
	size_t improvements_ = 0;
};

// Returns where edit() keeps the first version of a file.
std::string backupOf(const std::string &path);

// The text is empty if there is no such file. Throws if there is one that we cannot read.
std::string contentOrNothing(const std::string &path);

} // namespace glcd
