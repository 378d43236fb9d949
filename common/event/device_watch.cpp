// SPDX-License-Identifier: MIT
#include "event/device_watch.h"

#include <array>
#include <filesystem>
#include <sys/inotify.h>
#include <unistd.h>

#include "base/error.h"
#include "base/text.h"

namespace glcd {

namespace {

UniqueFd openInotify()
{
	UniqueFd inotify(inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
	if (!inotify)
		throw RuntimeError("cannot watch for input devices: {}; raise "
		                   "fs.inotify.max_user_instances",
		                   errorText());
	return inotify;
}

// A folder such as /dev/input/by-path exists only while it has a link in it. This goes from the
// top down, so that a folder which appears meanwhile is either watched or reported.
void watchFolders(const UniqueFd &inotify, const std::filesystem::path &last)
{
	std::filesystem::path folder;
	for (const std::filesystem::path &name : last) {
		folder /= name;
		if (inotify_add_watch(inotify.get(), folder.c_str(),
		                      IN_CREATE | IN_DELETE | IN_MOVED_TO | IN_ATTRIB) < 0 &&
		    (errno == ENOSPC || errno == ENOMEM))
			throw RuntimeError("cannot watch {}: {}; raise fs.inotify.max_user_watches",
			                   quote(folder.string()), errorText());
	}
}

} // namespace

DeviceWatch::DeviceWatch(EventLoop &loop, Event::Handler handler)
	: inotify_(openInotify()), watch_(loop, inotify_.get(), std::move(handler))
{}

void DeviceWatch::arm(const std::string &path)
{
	std::array<char, 4096> events{};
	while (read(inotify_.get(), events.data(), events.size()) > 0) {
	}

	watchFolders(inotify_, "/dev/input");
	watchFolders(inotify_, std::filesystem::path(path).parent_path());
	watch_.arm();
}

} // namespace glcd
