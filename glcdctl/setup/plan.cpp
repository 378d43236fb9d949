// SPDX-License-Identifier: MIT
#include "setup/plan.h"

#include <filesystem>
#include <set>
#include <sys/stat.h>
#include <unistd.h>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"
#include "setup/tools.h"

namespace glcd {

namespace {

constexpr size_t kLargestFile = 1 << 20;

std::string linesOnlyIn(const std::string &text, const std::string &other, char mark)
{
	const std::vector<std::string> lines = split(other, "\r\n");
	const std::set<std::string_view> otherLines(lines.begin(), lines.end());
	std::string result;
	for (const std::string &line : split(text, "\r\n"))
		if (!otherLines.contains(line))
			result += fmt::format("\n    {} {}", mark, printable(line));
	return result;
}

std::string startOrNothing(const std::string &path, size_t length)
{
	const auto content = readFile(path, length);
	if (!content && errno != ENOENT)
		throw RuntimeError("cannot read {}: {}; run as root", quote(path), errorText());
	return content.value_or("");
}

// If this fails, writing the file into it says why.
void makeFolder(const std::filesystem::path &path)
{
	if (pathExists(path) || !path.has_relative_path())
		return;
	makeFolder(path.parent_path());
	if (mkdir(path.c_str(), 0755) == 0)
		syncFolder(path.parent_path());
}

void create(const std::string &path, const std::string &content)
{
	makeFolder(std::filesystem::path(path).parent_path());
	replaceFile(path, content, Durability::Synced);
}

// replaceFile() keeps the permissions that the file has, so they are narrowed first.
void createSecret(const std::string &path, const std::string &content,
                  std::optional<unsigned> group)
{
	if (!pathExists(path))
		create(path, "");
	if (chmod(path.c_str(), 0640) < 0 || (group && chown(path.c_str(), geteuid(), *group) < 0))
		throw RuntimeError("cannot change the permissions of {}: {}; run as root",
		                   quote(path), errorText());
	create(path, content);
}

void removeFile(const std::string &path)
{
	if (unlink(path.c_str()) < 0)
		throw RuntimeError("cannot remove {}: {}; run as root", quote(path), errorText());
	syncFolder(std::filesystem::path(path).parent_path());
}

void openToAll(const std::string &path)
{
	struct stat file = {};
	if (stat(path.c_str(), &file) < 0 ||
	    chmod(path.c_str(), file.st_mode | (S_ISDIR(file.st_mode) ? 0555 : 0444)) < 0)
		throw RuntimeError("cannot change the permissions of {}: {}; run as root",
		                   quote(path), errorText());
	syncFolder(std::filesystem::path(path).parent_path());
}

} // namespace

std::string contentOrNothing(const std::string &path)
{
	std::string content = startOrNothing(path, kLargestFile + 1);
	if (content.size() > kLargestFile)
		throw InputError("{} is larger than 1 MiB; check what is in it", quote(path));
	return content;
}

std::string backupOf(const std::string &path)
{
	return path + ".before-glcdd";
}

void Plan::write(const std::string &path, const std::string &content)
{
	if (startOrNothing(path, content.size() + 1) != content)
		steps_.push_back(
			{fmt::format("write {}", printable(path)), [=] { create(path, content); }});
}

void Plan::writeSecret(const std::string &path, const std::string &content,
                       std::optional<unsigned> group)
{
	steps_.push_back({fmt::format("write {}", printable(path)),
	                  [=] { createSecret(path, content, group); }});
}

void Plan::remove(const std::string &path)
{
	if (pathExists(path))
		steps_.push_back(
			{fmt::format("remove {}", printable(path)), [=] { removeFile(path); }});
}

void Plan::edit(const std::string &path, const std::string &content)
{
	const std::string before = contentOrNothing(path);
	if (before == content)
		return;

	if (const std::string backup = backupOf(path); pathExists(path) && !pathExists(backup))
		steps_.push_back({fmt::format("write {}", printable(backup)),
		                  [=] { replaceFile(backup, before, Durability::Synced, path); }});
	write(path, content);
	if (!before.empty())
		steps_.back().description +=
			linesOnlyIn(before, content, '-') + linesOnlyIn(content, before, '+');
}

void Plan::improve(const std::string &path, const std::string &content)
{
	const size_t needed = steps_.size() - improvements_;
	edit(path, content);
	improvements_ = steps_.size() - needed;
}

void Plan::revert(const std::string &path, std::string content)
{
	// If the file's last line had no end, we have given it one.
	const std::string first = contentOrNothing(backupOf(path));
	const std::string unended = first.substr(first.rfind('\n') + 1);
	if (!unended.empty() && content.ends_with(unended + '\n'))
		content.pop_back();
	write(path, content);
	remove(backupOf(path));
}

void Plan::letAllRead(const std::string &path)
{
	steps_.push_back({fmt::format("let the service read {}", printable(path)),
	                  [=] { openToAll(path); }});
}

void Plan::run(const std::vector<std::string> &command)
{
	std::string line;
	for (const std::string &word : command)
		line.append(line.empty() ? "" : " ").append(word);
	steps_.push_back({line, [=] {
				  if (!runTool(command).succeeded)
					  throw RuntimeError(
						  "'{}' failed; 'sudo glcdctl doctor' says why",
						  line);
			  }});
}

void Plan::print() const
{
	for (const Step &step : steps_)
		fmt::print("  {}\n", step.description);
}

void Plan::carryOut() const
{
	umask(022);
	for (const Step &step : steps_) {
		fmt::print("  {}\n", step.description);
		std::fflush(stdout);
		step.action();
	}
}

} // namespace glcd
