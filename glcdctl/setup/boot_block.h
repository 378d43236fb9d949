// SPDX-License-Identifier: MIT
// The marked block that holds one panel's lines in a boot file.
#pragma once

#include <map>

#include "setup/instance.h"

namespace glcd {

class BootBlock
{
public:
	// Reads the file, which need not exist.
	BootBlock(std::string path, const Instance &instance);

	const std::string &path() const { return path_; }
	const std::string &lines() const { return lines_; }
	bool anotherPanelHasOne() const;

	// These return the whole file, without the block or with these lines in it.
	std::string without() const { return before_ + after_; }
	std::string with(const std::string &lines) const;

	// This puts the block at the end, where no later line can overrule ours.
	void moveToEnd() { before_ += std::exchange(after_, ""); }

private:
	std::string path_;
	std::string begin_;
	std::string end_;
	std::string before_;
	std::string lines_;
	std::string after_;
};

// The key is the file's path.
using FileTexts = std::map<std::string, std::string>;

FileTexts textsWithoutBlock(const std::vector<std::string> &paths, const Instance &instance);

} // namespace glcd
