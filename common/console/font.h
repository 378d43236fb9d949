// SPDX-License-Identifier: MIT
// Console fonts: PSF 1 and 2, gzipped or not.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "base/units.h"

namespace glcd {

// A glyph has rows of whole bytes, with the leftmost dot highest.
using Glyph = std::vector<uint8_t>;

struct Font {
	Size glyphSize;
	std::vector<uint8_t> bitmaps; // one Glyph after the other
	std::map<char32_t, unsigned> glyphOf;
	std::u32string borrowers; // the characters in that table which only have a similar glyph

	unsigned bytesPerRow() const { return divideUp(glyphSize.width, 8); }
	unsigned bytesPerGlyph() const { return bytesPerRow() * glyphSize.height; }
	unsigned glyphCount() const { return bitmaps.size() / bytesPerGlyph(); }

	std::span<const uint8_t> bitmap(unsigned glyph) const
	{
		return std::span(bitmaps).subspan(size_t{glyph} * bytesPerGlyph(), bytesPerGlyph());
	}

	bool isOn(unsigned glyph, unsigned x, unsigned y) const
	{
		return bitmap(glyph)[y * bytesPerRow() + x / 8] & 0x80 >> x % 8;
	}
};

// The name is for messages.
Font parseFont(std::string_view bytes, const std::string &name);

// Returns the file of a font that is named as setfont takes it, or else the name itself.
std::string findFont(const std::string &name);

// Takes a path, or a name as setfont does. Without either, it loads a font that suits the canvas.
// Its gaps are filled, as completeFont() describes.
Font loadFont(const std::string &name, Size canvas);

} // namespace glcd
