// SPDX-License-Identifier: MIT
// Looks at a user's path in a thread, since that never returns if its network mount has gone.
#pragma once

#include "dashboard/shell_command.h"

namespace glcd {

class BlockingCall
{
public:
	// A call may outlive its owner, so it must touch only its own copies. It throws a
	// RuntimeError, or returns what is then to be done in the loop.
	using Sequel = std::function<void()>;
	using Call = std::function<Sequel()>;

	BlockingCall(EventLoop &loop, std::function<void(const RowFault &)> fault);

	// One call runs at a time, and only the newest waits for it.
	void start(Call call);

private:
	struct Outcome {
		UniqueFd ready;
		Sequel sequel;
		std::string error;
	};

	void finish();

	std::function<void(const RowFault &)> fault_;
	std::shared_ptr<Outcome> outcome_;
	FdWatch readyWatch_;
	Timer patienceTimer_;
	Call waiting_;
	bool isRunning_ = false;
};

} // namespace glcd
