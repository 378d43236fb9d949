// SPDX-License-Identifier: MIT
// Gives each version of a file that another program writes again and again, and never a part of
// one.
#pragma once

#include "image/picture_file.h"

namespace glcd::ctl {

class FileFollower
{
public:
	// The file need not exist yet, but its folder must.
	explicit FileFollower(std::string path);

	// This becomes readable when there may be a new version.
	int fd() const { return events_.get(); }

	// Returns the newest version, if its writer has closed it and it has not been returned
	// before. Call this now and then even if fd() is not ready, to find a folder that was made
	// anew.
	std::optional<PictureFile> take();

private:
	enum class State { Taken, BeingWritten, Whole };

	bool watchFolder();
	void readEvents();

	std::string path_;
	std::string name_; // of the file that the path leads to
	UniqueFd events_;
	int watch_ = -1;
	State state_ = State::Whole;
};

} // namespace glcd::ctl
