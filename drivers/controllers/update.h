// SPDX-License-Identifier: MIT
// What a controller is asked to send, and what that costs.
#pragma once

#include <array>
#include <functional>
#include <optional>

#include "bus/bus.h"
#include "controllers/frame.h"

namespace glcd {

// A patch is `length` cells of RAM from the cell `start` on, in each of `rows` rows. A patch of one
// row may run on past the row's end if the controller's address does.
struct Patch {
	unsigned start;
	unsigned length;
	unsigned rows = 1;
	uint8_t lastBit = 0; // if the last cell changes in one bit only, that bit

	unsigned end() const { return start + length; }
	bool operator==(const Patch &) const = default;
};

enum class Addressing {
	Linear,   // one running address, and the glass shows RAM from any address on
	Paged,    // chips side by side, with a page and a column each; the lines form a ring
	Windowed, // rectangles; a band of the rows forms a ring
};

// A text plane is a grid of codes, each of which names a glyph of one cell by eight lines.
// The glass shows the glyphs XOR the graphics.
struct TextPlane {
	static constexpr unsigned kGlyphLines = 8;
	static constexpr unsigned kCodes = 256;
	static constexpr unsigned kFontBytes = kCodes * kGlyphLines;

	unsigned grid = 0; // the address of the first code
	unsigned font = 0; // the address of code 0's glyph, a multiple of kFontBytes

	bool operator==(const TextPlane &) const = default;
};

// A view says which part of the RAM the glass shows.
struct View {
	unsigned start = 0; // an address, a line, or a row of the band

	// These give the band that scrolls, once a windowed RAM has scrolled.
	unsigned top = 0;
	unsigned height = 0;

	std::optional<TextPlane> text; // while it shows

	bool operator==(const View &) const = default;
};

struct Update {
	std::span<const uint8_t> ram; // as it is to be
	std::span<const Patch> patches;
	View view;

	// The text plane changes before the patch with this index, or else after the last.
	size_t textSwitch = SIZE_MAX;

	// If there is one, it sends and empties the batch, and then sends a run of pixel data as
	// Bus::sendPart() does. Without it, each write of the run joins the batch.
	std::function<void(std::span<const uint8_t> run)> drain;
};

// Each chip's pointer is the cell that it would write next without being addressed.
using Pointers = std::array<unsigned, kMaxChips>;

constexpr unsigned kUnknown = ~0U;
constexpr Pointers kUnknownPointers{kUnknown, kUnknown, kUnknown};

// A controller may have several ways of writing neighbouring cells.
struct WriteMethod {
	Duration setup{}; // whatever opens and closes the transfer
	Duration perCell{};
	Duration oneBitSaving{}; // for a patch with a lastBit

	Duration cost(const Patch &patch) const
	{
		return setup + patch.length * patch.rows * perCell -
		       (patch.lastBit ? oneBitSaving : 0ns);
	}
};

struct TextPlaneCosts {
	Duration show;
	Duration hide;
};

// These are bus times, under the waits in force.
struct Costs {
	Addressing addressing;
	Duration address; // of setting the address, a page, a column or one axis of the window
	std::vector<WriteMethod> methods;
	Duration scroll{};
	unsigned ram = 0;                        // the cells that pictures may use
	std::optional<TextPlaneCosts> textPlane; // if the controller has one
};

} // namespace glcd
