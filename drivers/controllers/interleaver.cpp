// SPDX-License-Identifier: MIT
#include "controllers/interleaver.h"

namespace glcd {

void Interleaver::append(Batch &batch, std::span<const Write> writes)
{
	next_ = {};
	readyAt_ = {};

	// The last write cannot have been latched before this time. Being late does no harm.
	Duration latched{};
	for (size_t count = 0; count < writes.size(); count++) {
		skipToOwnWrites(writes);
		const Write &write = writes[soonest(writes)];
		if (count > 0) {
			batch.back().wait = std::max(readyTime(write.chips) - latched, 0ns);
			latched += timing_.writeTime(batch.back().wait);
		}

		batch.push_back(write);
		for (unsigned chip = 0; chip < kMaxChips; chip++) {
			if (write.chips >> chip & 1) {
				readyAt_[chip] = latched + write.wait;
				next_[chip]++;
			}
		}
	}
	if (!writes.empty())
		batch.back().wait = readyTime(~0U) - latched;
}

void Interleaver::skipToOwnWrites(std::span<const Write> writes)
{
	for (unsigned chip = 0; chip < kMaxChips; chip++)
		while (next_[chip] < writes.size() && !(writes[next_[chip]].chips >> chip & 1))
			next_[chip]++;
}

// A write is due once it is the next for all of its chips, as the oldest always is. This picks the
// due write whose chips are ready first.
size_t Interleaver::soonest(std::span<const Write> writes) const
{
	size_t best = std::ranges::min(next_);
	for (const size_t index : next_) {
		bool isDue = index < writes.size();
		for (unsigned chip = 0; isDue && chip < kMaxChips; chip++)
			isDue = !(writes[index].chips >> chip & 1) || next_[chip] == index;
		if (isDue && readyTime(writes[index].chips) < readyTime(writes[best].chips))
			best = index;
	}
	return best;
}

Duration Interleaver::readyTime(unsigned chips) const
{
	Duration time{};
	for (unsigned chip = 0; chip < kMaxChips; chip++)
		if (chips >> chip & 1)
			time = std::max(time, readyAt_[chip]);
	return time;
}

} // namespace glcd
