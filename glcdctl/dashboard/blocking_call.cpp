// SPDX-License-Identifier: MIT
#include "dashboard/blocking_call.h"

#include <sys/eventfd.h>
#include <system_error>

namespace glcd {

BlockingCall::BlockingCall(EventLoop &loop, std::function<void(const RowFault &)> fault)
	: fault_(std::move(fault)),
	  outcome_(std::make_shared<Outcome>(Outcome{UniqueFd(eventfd(0, EFD_CLOEXEC))})),
	  readyWatch_(loop, outcome_->ready.get(), [this] { finish(); }),
	  patienceTimer_(loop, [this] {
		  fault_({"hangs", "its path does not answer; check the disk or the server"});
	  })
{}

void BlockingCall::start(Call call)
{
	waiting_ = std::move(call);
	if (std::exchange(isRunning_, true))
		return;

	readyWatch_.arm();
	patienceTimer_.armAt(Clock::now() + kLeastPatience);
	try {
		runDetached([job = std::exchange(waiting_, {}), outcome = outcome_] {
			try {
				outcome->sequel = job();
			} catch (const std::runtime_error &error) {
				outcome->error = error.what();
			}
			eventfd_write(outcome->ready.get(), 1);
		});
	} catch (const std::system_error &error) {
		// Another row's command may have used up the service's tasks.
		outcome_->error = error.what();
		eventfd_write(outcome_->ready.get(), 1);
	}
}

void BlockingCall::finish()
{
	eventfd_t count = 0;
	eventfd_read(outcome_->ready.get(), &count);
	patienceTimer_.disarm();
	if (const Sequel sequel = std::exchange(outcome_->sequel, {}))
		sequel();
	else
		fault_({"failed", outcome_->error});

	isRunning_ = false;
	if (waiting_)
		start(std::exchange(waiting_, {}));
}

} // namespace glcd
