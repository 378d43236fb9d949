// SPDX-License-Identifier: MIT
// The folder is watched rather than the file, as many programs write another file and rename it.
#include "commands/file_follower.h"

#include <array>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <sys/inotify.h>
#include <unistd.h>

#include "base/error.h"
#include "base/text.h"

namespace glcd::ctl {

FileFollower::FileFollower(std::string path)
	: path_(std::move(path)), events_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC))
{
	if (!events_)
		throw RuntimeError("cannot follow {}: {}; raise fs.inotify.max_user_instances",
		                   quote(path_), errorText());
	if (!watchFolder())
		throw InputError("cannot follow {}: {}; check its folder", quote(path_),
		                 errorText());
	if (path_ == "-" || (pathExists(path_) && !std::filesystem::is_regular_file(path_)))
		throw InputError(
			"{} is not a regular file, so it cannot be followed; name the file "
			"that your program writes",
			quote(path_));
}

bool FileFollower::watchFolder()
{
	std::error_code unresolved;
	const auto file =
		std::filesystem::weakly_canonical(std::filesystem::absolute(path_), unresolved);
	const int watch = inotify_add_watch(events_.get(), file.parent_path().c_str(),
	                                    IN_CREATE | IN_MODIFY | IN_CLOSE_WRITE | IN_MOVED_TO);
	if (watch < 0)
		return false;
	if (watch != watch_ || file.filename() != name_)
		state_ = State::Whole;
	if (watch != watch_)
		inotify_rm_watch(events_.get(), watch_);
	watch_ = watch;
	name_ = file.filename();
	return true;
}

// A file that is linked into place is only created. One that is created for writing is empty until
// it is modified.
void FileFollower::readEvents()
{
	std::array<char, 4096> buffer{};
	for (ssize_t size = 0; (size = read(events_.get(), buffer.data(), buffer.size())) > 0;) {
		inotify_event event;
		for (const char *at = buffer.data(); at < buffer.data() + size;
		     at += sizeof(event) + event.len) {
			std::memcpy(&event, at, sizeof(event));
			if (event.mask & IN_Q_OVERFLOW)
				state_ = State::Whole;
			else if (event.wd == watch_ && event.len && name_ == at + sizeof(event))
				state_ =
					event.mask & IN_MODIFY ? State::BeingWritten : State::Whole;
		}
	}
}

std::optional<PictureFile> FileFollower::take()
{
	watchFolder();
	readEvents();

	// What was read is thrown away if a writer has begun again meanwhile.
	for (int tries = 0; tries < 10 && state_ == State::Whole; tries++) {
		state_ = State::Taken;
		if (regularFileSize(openFile(path_, O_RDONLY)).value_or(0) == 0)
			break;
		PictureFile file = PictureFile::open(path_);
		file.hold();
		readEvents();
		if (state_ == State::Taken)
			return file;
	}
	return std::nullopt;
}

} // namespace glcd::ctl
