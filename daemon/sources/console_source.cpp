// SPDX-License-Identifier: MIT
// console:ttyN draws a virtual terminal's text itself, and changes nothing about the terminal.

#include "base/error.h"
#include "base/log.h"
#include "console/painter.h"
#include "console/terminal.h"
#include "sources/paced_watch.h"
#include "sources/source.h"

namespace glcd {

namespace {

constexpr Duration kReopenInterval = 2s;

class ConsoleSource final : public Source
{
public:
	ConsoleSource(EventLoop &loop, const SourceOptions &options)
		: loop_(loop), number_(options.terminal), period_(options.period),
		  sparesCpu_(options.sparesCpu),
		  painter_(loadFont(options.font, options.canvas), options.canvas, options.cursor,
	                   options.mono),
		  reopenTimer_(loop, [this] { reopen(); })
	{
		open();
	}

	// The kernel reports a change to whoever has not yet read the terminal.
	void start(Sink &sink) override
	{
		sink_ = &sink;
		watch_->arm();
	}

	std::string name() const override { return fmt::format("tty{}", number_); }

	SourceFacts facts() const override
	{
		return {.kind = SourceKind::Console, .terminal = number_};
	}

private:
	void open()
	{
		watch_.reset();
		terminal_.emplace(number_);
		watch_.emplace(
			loop_, terminal_->changeFd(), Readiness::Urgent, period_,
			[this] { update(); }, sparesCpu_);
	}

	// systemd deallocates a terminal when its user logs out.
	void reopen()
	{
		try {
			open();
			watch_->arm();
		} catch (const RuntimeError &error) {
			if (!warned_)
				logWarning(error.what());
			warned_ = true;
			reopenTimer_.armAt(Clock::now() + kReopenInterval);
		}
	}

	void update()
	{
		if (!terminal_->read(text_)) {
			reopenTimer_.armAt(Clock::now() + (warned_ ? kReopenInterval : period_));
			return;
		}
		warned_ = false;
		watch_->arm();
		const Picture &picture = painter_.paint(text_);
		sink_->show(picture, painter_.changed());
	}

	EventLoop &loop_;
	unsigned number_;
	Duration period_;
	bool sparesCpu_;
	Painter painter_;
	Timer reopenTimer_;
	std::optional<Terminal> terminal_;
	std::optional<PacedWatch> watch_;
	TextScreen text_;
	Sink *sink_ = nullptr;
	bool warned_ = false;
};

} // namespace

std::unique_ptr<Source> openConsoleSource(EventLoop &loop, const SourceOptions &options)
{
	return std::make_unique<ConsoleSource>(loop, options);
}

} // namespace glcd
