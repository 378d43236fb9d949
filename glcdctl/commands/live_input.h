// SPDX-License-Identifier: MIT
// Standard input, for the commands that draw it as it arrives.
#pragma once

#include <functional>

#include "commands/layer.h"

namespace glcd::ctl {

class LiveInput
{
public:
	// The reader has feed(bytes) and finish(), which say whether it has something new to show.
	template<typename Reader>
	LiveInput(Layer &layer, Reader &reader)
		: layer_(layer), take_([&reader](std::string_view bytes) {
			  return bytes.empty() ? reader.finish() : reader.feed(bytes);
		  })
	{}

	bool hasEnded() const { return ended_; }

	// Waits for input and gives the reader all that has come, so that the panel never lags
	// behind a fast writer. Returns true if the reader has news or the layer is stale.
	bool read(std::optional<Duration> timeout = std::nullopt);

private:
	Layer &layer_;
	std::function<bool(std::string_view)> take_;
	bool ended_ = false;
};

// Whether the command was given no words, or only "-".
bool readsInput(const Context &context);

} // namespace glcd::ctl
