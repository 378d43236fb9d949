// SPDX-License-Identifier: MIT
// The daemon's end of the ring in protocol.h. It sleeps while the PRU works.
#pragma once

#include <memory>

#include "pru/core.h"

namespace glcd {

class PruRing
{
public:
	// Starts the firmware and checks its version. No pin moves yet.
	explicit PruRing(std::unique_ptr<PruCore> core);

	// `time` is about how long the firmware takes over the record.
	void push(std::span<const uint32_t> record, Duration time);
	void drain();

	Duration now() { return core_->now(); }
	void sleep(Duration time) { core_->sleep(time); }

private:
	template<typename Condition>
	void awaitTail(unsigned backlogShare, Condition isFarEnough);

	void store(uint32_t offset, uint32_t word) { core_->store(offset, {&word, 1}); }

	std::unique_ptr<PruCore> core_;
	uint32_t head_;
	uint32_t tail_; // as last seen
	Duration busyUntil_{};
};

} // namespace glcd
