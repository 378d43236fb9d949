// SPDX-License-Identifier: MIT
// --play shows every picture of a netpbm stream, then ends.

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "base/file.h"
#include "base/text.h"
#include "image/netpbm.h"
#include "sources/cpu_budget.h"
#include "sources/source.h"

namespace glcd {

namespace {

constexpr size_t kChunkSize = 65536;

class PlaySource final : public Source
{
public:
	PlaySource(EventLoop &loop, const SourceOptions &options)
		: loop_(loop), period_(options.period), sparesCpu_(options.sparesCpu),
		  name_(options.path == "-" ? "standard input" : quote(options.path)),
		  decoder_(name_), chunk_(kChunkSize), timer_(loop, [this] { step(); }),
		  file_(options.path == "-" ? UniqueFd(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0))
	                                    : openFile(options.path, O_RDONLY))
	{
		if (!file_)
			throw unreadable();

		// A pipe may keep us waiting, but what is there already can be judged now.
		while (!havePicture_ && isReadable())
			readChunk();
	}

	void start(Sink &sink) override
	{
		sink_ = &sink;
		timer_.armAt(Clock::now());
	}

	std::string name() const override { return name_; }
	SourceFacts facts() const override { return {.kind = SourceKind::Play}; }

private:
	InputError unreadable() const
	{
		return InputError(
			"cannot read {}: {}; give --play a netpbm file, or - for standard input",
			name_, errorText());
	}

	// Standard input is shared with others, so we cannot make it non-blocking.
	bool isReadable() const
	{
		pollfd request{.fd = file_.get(), .events = POLLIN};
		return poll(&request, 1, 0) > 0;
	}

	void readChunk()
	{
		const ssize_t count = read(file_.get(), chunk_.data(), chunk_.size());
		if (count < 0 && errno != EAGAIN)
			throw unreadable();

		if (count == 0) {
			decoder_.endInput();
			havePicture_ = decoder_.next(picture_);
			ended_ = !havePicture_;
			if (ended_)
				decoder_.finish();
		} else if (count > 0) {
			decoder_.feed(std::span(chunk_).first(count));
			havePicture_ = decoder_.next(picture_);
		}
	}

	// A step handles one picture or one read, so that the loop sees signals in between.
	void step()
	{
		const auto now = Clock::now();
		if (havePicture_) {
			std::swap(picture_, shown_);
			sink_->show(shown_, kEverything);
			havePicture_ = decoder_.next(picture_);
			due_ = now + period_;
			if (sparesCpu_)
				due_ = std::max(due_, budget_.affordableAt(Clock::now()));
		} else if (isReadable()) {
			readChunk();
		} else {
			// The watch is made only here, because a regular file cannot be watched.
			if (!watch_)
				watch_.emplace(loop_, file_.get(), [this] { step(); });
			watch_->arm();
			return;
		}

		if (ended_)
			loop_.quit();
		else
			timer_.armAt(havePicture_ ? due_ : now);
	}

	EventLoop &loop_;
	Duration period_;
	bool sparesCpu_;
	CpuBudget budget_;
	std::string name_;
	NetpbmDecoder decoder_;
	std::vector<uint8_t> chunk_;
	Timer timer_;
	UniqueFd file_;
	std::optional<FdWatch> watch_;
	Sink *sink_ = nullptr;

	Picture shown_; // the sink goes on using it while the next one is decoded
	Picture picture_;
	bool havePicture_ = false;
	bool ended_ = false;
	Clock::time_point due_ = Clock::now();
};

} // namespace

std::unique_ptr<Source> openPlaySource(EventLoop &loop, const SourceOptions &options)
{
	return std::make_unique<PlaySource>(loop, options);
}

} // namespace glcd
