// SPDX-License-Identifier: MIT
#include "base/file.h"

#include <algorithm>
#include <array>
#include <dirent.h>
#include <fcntl.h>
#include <filesystem>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/handle.h"
#include "base/service.h"
#include "base/text.h"
#include "base/units.h"

namespace glcd {

namespace {

// How long the other end of a pipe may keep us waiting.
constexpr std::chrono::seconds kPipePatience = 30s;

bool awaitPipe(const UniqueFd &file, short event)
{
	pollfd request{.fd = file.get(), .events = event};
	const int ready = poll(&request, 1, std::chrono::milliseconds(kPipePatience).count());
	if (ready == 0)
		errno = ETIMEDOUT;
	return ready > 0;
}

// Only root may give a file away, but its owner may still choose its group.
bool giveOwner(const UniqueFd &file, const struct stat &model)
{
	return fchown(file.get(), model.st_uid, model.st_gid) == 0 ||
	       fchown(file.get(), -1, model.st_gid) == 0;
}

} // namespace

UniqueFd::~UniqueFd()
{
	// Callers read errno after the owner has gone out of scope.
	const int saved = errno;
	if (fd_ >= 0)
		close(fd_);
	errno = saved;
}

UniqueFd openFile(const std::string &path, int flags)
{
	return UniqueFd(open(path.c_str(), flags | O_CLOEXEC | O_NONBLOCK | O_NOCTTY, 0666));
}

std::optional<off_t> regularFileSize(const UniqueFd &file)
{
	struct stat status = {};
	if (fstat(file.get(), &status) < 0 || !S_ISREG(status.st_mode))
		return std::nullopt;
	return status.st_size;
}

bool readAt(const UniqueFd &file, off_t offset, std::span<uint8_t> buffer)
{
	while (!buffer.empty()) {
		const ssize_t count = pread(file.get(), buffer.data(), buffer.size(), offset);
		if (count == 0)
			errno = ENODATA;
		if (count <= 0)
			return false;
		buffer = buffer.subspan(count);
		offset += count;
	}
	return true;
}

std::optional<std::string> readFile(const std::string &path, size_t limit)
{
	const UniqueFd file = openFile(path, O_RDONLY);
	if (!file)
		return std::nullopt;

	// Growing by doubling would take three times the limit.
	std::string content;
	content.reserve(std::min<uint64_t>(regularFileSize(file).value_or(limit), limit));
	std::array<char, 4096> chunk{};
	while (content.size() < limit) {
		if (!awaitPipe(file, POLLIN))
			return std::nullopt;
		const size_t wanted = std::min(chunk.size(), limit - content.size());
		const ssize_t count = read(file.get(), chunk.data(), wanted);
		if (count < 0)
			return std::nullopt;
		if (count == 0)
			break;
		content.append(chunk.data(), count);
	}
	return content;
}

std::string readAttribute(const std::string &path)
{
	return std::string(trim(readFile(path, 4096).value_or("")));
}

bool writeAttribute(const std::string &path, std::string_view value)
{
	const UniqueFd file = openFile(path, O_WRONLY | O_TRUNC);
	return file && write(file.get(), value.data(), value.size()) == std::ssize(value);
}

void writeAll(const UniqueFd &file, std::string_view bytes, const std::string &path)
{
	while (!bytes.empty()) {
		const ssize_t count = write(file.get(), bytes.data(), bytes.size());
		if (count >= 0)
			bytes.remove_prefix(count);
		else if (errno != EAGAIN)
			throw RuntimeError("cannot write to {}: {}", quote(path), errorText());
		else if (!awaitPipe(file, POLLOUT))
			throw RuntimeError(
				"nothing has read from {} for {} s; keep its reader running",
				quote(path), kPipePatience.count());
	}
}

void replaceFile(const std::string &path, std::string_view content, Durability durability,
                 const std::string &model)
{
	// Renaming over a link would replace that, and not what it leads to.
	std::error_code absent;
	const std::string target =
		pathExists(path) ? std::filesystem::canonical(path, absent).string() : path;
	const std::string draft = fmt::format("{}.{}.tmp", target, getpid());
	const auto failure = [&] {
		return RuntimeError("cannot write {}: {}; {}", quote(path), errorText(),
		                    errno == EACCES ? "run as root" : "check its folder");
	};

	const bool syncs = durability == Durability::Synced;
	unlink(draft.c_str());
	const UniqueFd file = openFile(draft, O_WRONLY | O_CREAT | O_EXCL);
	if (!file)
		throw failure();
	try {
		// The service only caches, and its sandbox would kill it for changing an owner.
		if (struct stat old = {};
		    stat((model.empty() ? target : model).c_str(), &old) == 0) {
			if (syncs)
				giveOwner(file, old);
			fchmod(file.get(), old.st_mode);
		}
		writeAll(file, content, draft);
		if ((syncs && fsync(file.get()) < 0) || rename(draft.c_str(), target.c_str()) < 0)
			throw failure();
	} catch (...) {
		unlink(draft.c_str());
		throw;
	}
	if (!syncs)
		return;

	// FAT keeps a file's size and start in its folder's entry, which the rename has moved.
	if (fsync(file.get()) < 0)
		throw failure();
	syncFolder(std::filesystem::absolute(target).parent_path());
}

void syncFolder(const std::string &path)
{
	// A file system that cannot sync a folder says EINVAL.
	const UniqueFd folder = openFile(path, O_RDONLY | O_DIRECTORY);
	if (folder && fsync(folder.get()) < 0 && errno != EINVAL)
		throw RuntimeError("cannot write {} to its disk: {}; check the card", quote(path),
		                   errorText());
}

bool pathExists(const std::string &path)
{
	// access() would ignore our capabilities on the way there.
	struct stat status = {};
	return stat(path.c_str(), &status) == 0 || errno == EOVERFLOW;
}

UniqueFd openNewDevice(const std::string &path, int flags)
{
	UniqueFd device;
	int error = 0;
	awaitDevice([&] {
		device = openFile(path, flags);
		error = errno;
		return device || error != EACCES;
	});

	// The wait makes system calls of its own.
	errno = error;
	return device;
}

std::vector<std::string> listFolder(const std::string &path)
{
	// std::filesystem's iterator shares a shared_ptr with libstdc++, and Raspbian's lays that
	// out in another way than Debian's.
	const Handle<DIR, closedir> folder(opendir(path.c_str()));
	if (!folder)
		return {};

	std::vector<std::string> entries;
	while (const dirent *entry = readdir(folder.get())) {
		const std::string_view name = entry->d_name;
		if (name != "." && name != "..")
			entries.push_back(std::filesystem::path(path) / name);
	}
	std::ranges::sort(entries);
	return entries;
}

UniqueFd openOutput(const std::string &path)
{
	UniqueFd file;
	const auto opens = [&] {
		file = openFile(path, O_WRONLY | O_CREAT | O_TRUNC);
		const int error = errno;
		if (!file && (error != ENXIO || !std::filesystem::is_fifo(path)))
			throw InputError("cannot create {}: {}; give a path that you may write to",
			                 quote(path), errorText(error));
		return bool(file);
	};
	if (!comesTrue(kPipePatience, opens))
		throw RuntimeError("the pipe {} has had no reader for {} s; start one", quote(path),
		                   kPipePatience.count());
	return file;
}

} // namespace glcd
