// SPDX-License-Identifier: MIT
#include "dashboard/sampler.h"

#include <filesystem>
#include <sys/stat.h>

#include "base/error.h"
#include "base/text.h"
#include "dashboard/history.h"

namespace glcd {

namespace {

constexpr size_t kLongestValue = 64 << 10;

// A command that keeps ending waits twice as long each time.
constexpr Duration kShortestPause = 1s;
constexpr Duration kLongestPause = 30s;

const RowFault kStale{"--", ""};

// Returns nothing if the file is stale.
std::optional<std::string> readValueFile(const std::string &path, std::optional<Duration> stale)
{
	struct stat file = {};
	if (stat(path.c_str(), &file) == 0 && !S_ISREG(file.st_mode))
		throw RuntimeError("{} is no plain file; read a pipe or a device with follow = cat",
		                   quote(path));

	// A file in /proc or /sys has no blocks, and is new whenever it is read.
	const auto age = std::chrono::system_clock::now().time_since_epoch() -
	                 std::chrono::seconds(file.st_mtim.tv_sec) - Duration(file.st_mtim.tv_nsec);
	if (stale && file.st_blocks > 0 && age > *stale)
		return std::nullopt;

	auto content = readFile(path, kLongestValue);
	if (!content)
		throw RuntimeError("cannot read {}: {}", quote(path), errorText());
	return content;
}

} // namespace

std::string RowContext::pathOf(const std::string &path) const
{
	return std::filesystem::path(folder) / path;
}

Clock::time_point RowContext::nextMultipleOf(Duration period) const
{
	return start + ((Clock::now() - start) / period + 1) * period;
}

Sampler::Sampler(const RowContext &context, ValueSource source, Handlers handlers)
	: context_(context), source_(std::move(source)), handlers_(std::move(handlers)),
	  timer_(context.loop, [this] { sample(); }),
	  staleTimer_(context.loop, [this] { handlers_.fault(kStale); })
{
	if (source_.kind == ValueSource::Kind::Run || source_.kind == ValueSource::Kind::Follow)
		command_.emplace(
			context.loop, source_.text, context.folder,
			ShellCommand::Handlers{
				[this](std::string_view bytes) { return takeOutput(bytes); },
				[this](const auto &fault) { commandEnded(fault); }});
	timer_.armAt(context.start);
}

void Sampler::refresh()
{
	if (source_.every > 0s && !(command_ && command_->isRunning()))
		timer_.armAt(Clock::now());
}

void Sampler::sample()
{
	if (command_) {
		const bool follows = source_.kind == ValueSource::Kind::Follow;
		output_.clear();
		startedAt_ = Clock::now();
		return command_->start(
			follows ? std::nullopt
				: std::optional(std::max(source_.every, kLeastPatience)));
	}

	if (source_.every > 0s)
		timer_.armAt(context_.nextMultipleOf(source_.every));
	if (source_.kind == ValueSource::Kind::Fixed)
		deliver(source_.text);
	else if (source_.kind == ValueSource::Kind::File)
		readPath(source_.text, [stale = source_.stale](const std::string &path) {
			return readValueFile(path, stale);
		});
	else if (source_.kind == ValueSource::Kind::Read)
		takeReading();
}

void Sampler::takeReading()
{
	const BuiltInValue &reading = BuiltInValue::named(source_.text);
	const std::string argument = BuiltInValue::argumentOf(source_.text);
	if (reading.argument == BuiltInValue::Argument::Folder && !argument.empty())
		return readPath(argument, [take = reading.take](const std::string &path) {
			Counters unused;
			return take(path, unused);
		});

	try {
		deliver(reading.take(argument, counters_));
	} catch (const RuntimeError &error) {
		handlers_.fault({"failed", error.what()});
	}
}

void Sampler::readPath(const std::string &path, const PathReader &read)
{
	if (!reading_)
		reading_.emplace(context_.loop, handlers_.fault);
	reading_->start([this, read, whole = context_.pathOf(path)] {
		return [this, value = read(whole)] {
			value ? deliver(*value) : handlers_.fault(kStale);
		};
	});
}

void Sampler::deliver(std::string_view value)
{
	if (source_.stale)
		staleTimer_.armAt(Clock::now() + *source_.stale);
	handlers_.value(value.substr(0, value.find_last_not_of(" \t\r\n") + 1));
}

bool Sampler::takeOutput(std::string_view bytes)
{
	output_ += bytes;
	if (source_.kind == ValueSource::Kind::Follow) {
		// A progress line ends in a carriage return. Of a flood, no row could show more
		// than the last lines.
		const size_t whole = output_.find_last_of("\r\n") + 1;
		const std::vector<std::string_view> lines = linesOf({output_.data(), whole});
		for (std::string_view line :
		     std::span(lines).last(std::min(lines.size(), History::kMostPoints))) {
			line = line.substr(0, line.find_last_not_of("\r\n") + 1);
			deliver(line.substr(line.rfind('\r') + 1));
		}
		output_.erase(0, whole);
	}
	return output_.size() <= kLongestValue;
}

void Sampler::commandEnded(const std::optional<RowFault> &fault)
{
	command_->stop();
	if (source_.kind == ValueSource::Kind::Run && !fault) {
		timer_.armAt(context_.nextMultipleOf(source_.every));
		return deliver(output_);
	}

	const bool hadLasted = Clock::now() - startedAt_ > kLongestPause;
	const bool backsOff = source_.kind == ValueSource::Kind::Follow && !hadLasted;
	pause_ = std::clamp(backsOff ? 2 * pause_ : 0s, kShortestPause, kLongestPause);
	timer_.armAt(Clock::now() + std::max(pause_, std::min(source_.every, kLongestPause)));
	staleTimer_.disarm();
	handlers_.fault(fault.value_or(
		RowFault{"ended", "the command has ended, and will be started again"}));
}

} // namespace glcd
