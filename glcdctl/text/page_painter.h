// SPDX-License-Identifier: MIT
// Turns rows of glyphs into a picture.
#pragma once

#include "text/typesetter.h"

namespace glcd {

enum class Alignment { Left, Center, Right };

struct TextLook {
	Alignment alignment = Alignment::Left;
	Color ink = kWhite;
	Color paper = kBlack;
	bool obeysColors = false; // Otherwise only reverse video is obeyed.
};

// A row that is wider than the canvas runs as a marquee.
bool hasMarquee(const TextPage &page, Size canvas);

// A marquee's time is counted in ticks of this length.
constexpr Duration kMarqueeTick = 80ms;

// How many ticks make one step. The speed is the same at any pace.
struct MarqueePace {
	unsigned ticksPerStep;

	// Steps fall on the same moments in every process, so that glcdd can send them together.
	uint64_t tickAt(Clock::time_point time) const
	{
		return time.time_since_epoch() / period() * ticksPerStep;
	}

	Duration timeToNextStep(Clock::time_point time) const
	{
		return period() - time.time_since_epoch() % period();
	}

	Duration period() const { return ticksPerStep * kMarqueeTick; }
};

constexpr MarqueePace kTftMarquee{1};

// Mono glass is too slow to follow twelve steps a second, and its bus is slow to take them.
constexpr MarqueePace kMonoMarquee{2};

// A row that the page before had too runs on, even if its digits have changed. Any other row starts
// at this tick.
void continueMarquees(TextPage &page, const TextPage &before, uint64_t tick);

// A marquee rests at its start, runs until it has come round, and rests again.
Image paintPage(const TextPage &page, Size canvas, const TextLook &look, uint64_t tick = 0);

} // namespace glcd
