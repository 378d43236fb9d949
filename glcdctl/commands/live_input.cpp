// SPDX-License-Identifier: MIT
#include "commands/live_input.h"

#include <array>
#include <unistd.h>

#include "base/error.h"

namespace glcd::ctl {

namespace {

// A writer that never pauses still gets a picture this often.
constexpr Duration kLongestReading = 100ms;

} // namespace

bool LiveInput::read(std::optional<Duration> timeout)
{
	if (!layer_.wait(ended_ ? -1 : STDIN_FILENO, timeout))
		return layer_.isStale();

	std::array<char, 1 << 16> buffer;
	const auto deadline = Clock::now() + kLongestReading;
	bool changed = false;
	do {
		const ssize_t count = ::read(STDIN_FILENO, buffer.data(), buffer.size());
		if (count < 0 && errno != EINTR && errno != EAGAIN)
			throw InputError("cannot read standard input: {}; give a pipe or a file",
			                 errorText());
		ended_ = count == 0;
		if (count >= 0)
			changed |= take_({buffer.data(), static_cast<size_t>(count)});
	} while (!ended_ && Clock::now() < deadline && layer_.wait(STDIN_FILENO, 0ns));
	return changed || layer_.isStale();
}

bool readsInput(const Context &context)
{
	return context.words.empty() || context.words == std::vector<std::string>{"-"};
}

} // namespace glcd::ctl
