// SPDX-License-Identifier: MIT
#include "console/painter.h"

#include <algorithm>
#include <array>
#include <utility>

#include "console/glyph_drawing.h"

namespace glcd {

namespace {

constexpr std::array<Color, 16> kVgaColors{
	0x000000, 0x0000aa, 0x00aa00, 0x00aaaa, 0xaa0000, 0xaa00aa, 0xaa5500, 0xaaaaaa,
	0x555555, 0x5555ff, 0x55ff55, 0x55ffff, 0xff5555, 0xff55ff, 0xffff55, 0xffffff,
};

// The kernel fills the second cell of a wide character with this.
constexpr char32_t kZeroWidthSpace = 0x200b;

// The view goes back to the start whenever that shows the cursor, so that a prompt is whole.
unsigned follow(unsigned first, unsigned cursor, unsigned visible, unsigned total)
{
	if (cursor < visible || total <= visible)
		return 0;
	return std::min(std::clamp(first, cursor + 1 - visible, cursor), total - visible);
}

} // namespace

Painter::Painter(Font font, Size canvas, CursorShape cursor, bool mono)
	: font_(std::move(font)), cursor_(cursor),
	  mono_(mono), view_{canvas.width / font_.glyphSize.width,
                             canvas.height / font_.glyphSize.height},
	  blankGlyph_(font_.glyphCount()), unknownGlyph_(blankGlyph_), painted_(view_.area())
{
	font_.bitmaps.resize(font_.bitmaps.size() + font_.bytesPerGlyph());
	for (const char32_t blank : {U'\0', U' ', kZeroWidthSpace})
		font_.glyphOf[blank] = blankGlyph_;
	for (const char32_t mark : {U'?', U'\ufffd'})
		if (font_.glyphOf.contains(mark))
			unknownGlyph_ = font_.glyphOf[mark];

	picture_.reshape(canvas);
}

const Picture &Painter::paint(const TextScreen &screen)
{
	left_ = follow(left_, screen.cursorColumn, view_.width, screen.size.width);
	top_ = follow(top_, screen.cursorRow, view_.height, screen.size.height);

	changed_ = {};
	for (unsigned row = 0; row < view_.height; row++) {
		for (unsigned column = 0; column < view_.width; column++) {
			const unsigned x = left_ + column;
			const unsigned y = top_ + row;
			const bool inside = x < screen.size.width && y < screen.size.height;
			const bool atCursor = x == screen.cursorColumn && y == screen.cursorRow;
			paintCell(column, row,
			          inside ? screen.cells[y * screen.size.width + x] : TextCell(),
			          atCursor ? cursor_ : CursorShape::None);
		}
	}
	return picture_;
}

unsigned Painter::glyphFor(char32_t character)
{
	const auto found = font_.glyphOf.find(character);
	if (found != font_.glyphOf.end())
		return found->second;

	// A full font had no room for line characters, so they are drawn here.
	const auto drawn = drawGlyph(character, font_);
	if (!drawn)
		return unknownGlyph_;
	const unsigned glyph = font_.bitmaps.size() / drawn->size();
	font_.bitmaps.insert(font_.bitmaps.end(), drawn->begin(), drawn->end());
	return font_.glyphOf[character] = glyph;
}

void Painter::paintCell(unsigned column, unsigned row, const TextCell &cell, CursorShape cursor)
{
	const PaintedCell wanted(std::pair(cell, cursor));
	auto &painted = painted_[row * view_.width + column];
	if (painted == wanted)
		return;
	painted = wanted;

	const Size size = font_.glyphSize;
	const Area area{column * size.width, row * size.height, (column + 1) * size.width,
	                (row + 1) * size.height};
	changed_ = changed_.joinedWith(area);

	Color ink = kVgaColors.at(cell.foreground);
	Color paper = kVgaColors.at(cell.background);
	if (mono_) {
		const bool darkPaper = paper == kBlack || brightness(paper) < brightness(ink);
		const bool hidden = ink == paper;
		paper = darkPaper ? kBlack : kWhite;
		ink = hidden ? paper : paper ^ kWhite;
	}

	const std::span<const uint8_t> bitmap = font_.bitmap(glyphFor(cell.character));
	const unsigned underline = size.height - std::max(1U, size.height / 8);
	for (unsigned y = 0; y < size.height; y++) {
		const bool reversed = cursor == CursorShape::Block ||
		                      (cursor == CursorShape::Underline && y >= underline);
		uint32_t *pixels = picture_.words(area.top + y) + area.left;
		for (unsigned x = 0; x < size.width; x++) {
			const bool on = bitmap[y * font_.bytesPerRow() + x / 8] & 0x80 >> x % 8;
			pixels[x] = on != reversed ? ink : paper;
		}
	}
}

} // namespace glcd
