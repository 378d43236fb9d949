// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <sys/types.h>
#include <utility>
#include <vector>

namespace glcd {

class UniqueFd
{
public:
	UniqueFd() = default;
	explicit UniqueFd(int fd) : fd_(fd) {}
	UniqueFd(UniqueFd &&other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
	~UniqueFd();

	UniqueFd &operator=(UniqueFd &&other) noexcept
	{
		std::swap(fd_, other.fd_);
		return *this;
	}

	int get() const { return fd_; }
	explicit operator bool() const { return fd_ >= 0; }

private:
	int fd_ = -1;
};

// This never blocks, not even on a FIFO. On failure the result is empty, and errno says why.
UniqueFd openFile(const std::string &path, int flags);

// A pipe, a device or a folder has no size.
std::optional<off_t> regularFileSize(const UniqueFd &file);

// Fills the buffer, or returns false and sets errno. That is ENODATA if the file is too short.
bool readAt(const UniqueFd &file, off_t offset, std::span<uint8_t> buffer);

// Returns the first `limit` bytes of a file or pipe. On failure, errno says why.
std::optional<std::string> readFile(const std::string &path, size_t limit);

// Returns a value in sysfs without its line end, or an empty string on failure.
std::string readAttribute(const std::string &path);

// Sets a value in sysfs. On failure, errno says why.
bool writeAttribute(const std::string &path, std::string_view value);

// Throws if the reader of a pipe goes away or stalls.
void writeAll(const UniqueFd &file, std::string_view bytes, const std::string &path);

enum class Durability { Cached, Synced };

// Readers see the old content or the new, never a part. The file keeps its permissions and, if it
// is synced, its owner. With `model`, it gets those of that file.
void replaceFile(const std::string &path, std::string_view content, Durability durability,
                 const std::string &model = "");

// Puts the folder's entries on the disk, which syncing the files themselves does not.
void syncFolder(const std::string &path);

bool pathExists(const std::string &path);

// udev gives a new device its group only after a moment, so this waits for the right to open it.
// If it fails, errno says why.
UniqueFd openNewDevice(const std::string &path, int flags);

// Returns the sorted paths of the entries. A folder that cannot be read has none.
std::vector<std::string> listFolder(const std::string &path);

// Opens a file, or a pipe once it has a reader, for writeAll().
UniqueFd openOutput(const std::string &path);

} // namespace glcd
