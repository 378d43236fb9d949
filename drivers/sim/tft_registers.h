// SPDX-License-Identifier: MIT
// What a TFT's model can do, and the state that its commands set.
#pragma once

#include <optional>

#include "base/image.h"
#include "sim/tft_settings.h"

namespace glcd::sim::tft {

// The ILI9341, which is the only TFT that we scroll, has this many rows.
constexpr unsigned kHeight = 320;

enum MemoryAccess : uint8_t {
	MirrorY = 0x80,
	MirrorX = 0x40,
	Exchange = 0x20,
	Bgr = 0x08,
};

struct TftChip {
	Size ram;        // as it lies behind the upright glass
	uint8_t upright; // the memory access under which pixels arrive as on that glass
	unsigned identity = 0;
	bool scrolls = false;
	bool readsRam = false;
	bool hasIlitekRegisters = false;
};

struct Range {
	unsigned first;
	unsigned last;
};

struct Scroll {
	bool on = false;
	unsigned topFixed = 0;
	unsigned height = kHeight;
	unsigned start = 0;

	unsigned lineAt(unsigned y) const
	{
		if (!on || y < topFixed || y >= topFixed + height)
			return y;
		const unsigned line = start + y - topFixed;
		return (line < topFixed + height ? line : line - height) % kHeight;
	}
};

// A reset restores all of these.
struct Registers {
	bool awake = false;
	bool displayOn = false;
	bool inverted = false;
	bool idle = false;
	bool partial = false;
	bool tearing = false;
	std::optional<Color> allPixels; // on chips that are otherwise alike, such as the ILI9488
	uint8_t memoryAccess = 0;
	uint8_t accessFlips = 0;
	bool neutralGreys = false;
	uint8_t transferMode = 0;
	uint8_t pixelFormat = 0x66;
	Range columns{};
	Range rows{};
	Scroll scroll;
	TftSettings settings;
};

} // namespace glcd::sim::tft
