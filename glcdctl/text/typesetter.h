// SPDX-License-Identifier: MIT
// Chooses the size of a text, and sets it in rows.
#pragma once

#include "text/rows.h"

namespace glcd {

// What happens when there is too much text.
enum class Overflow {
	KeepStart,
	KeepEnd,
	Marquee, // No line is wrapped, so rows can be wider than the canvas.
};

// It refers to the fonts of its typesetter.
struct TextPage {
	std::vector<TextRow> rows;
	size_t hiddenRows = 0; // for which there was no room; KeepEnd stops counting early
};

class Typesetter
{
public:
	Typesetter(const FontChoice &font, Size canvas, Overflow overflow);

	// More than this many lines are never seen at once.
	size_t mostLines();

	// Uses the largest size in which all fits with no word split, or else the smallest. The
	// rows of a table stay whole if any size allows that.
	TextPage set(const TextLines &lines);

	// Sets a text that takes the place of the one before. While they begin with the
	// same word, the size never grows, and a percentage has room to reach 100.
	TextPage update(const TextLines &lines);

private:
	enum class Breaks { None, BetweenWords };

	struct SetLine {
		TextLine line;
		size_t size;
		std::vector<TextRow> rows;
	};

	SetLine setLine(const TextLine &line, size_t size);
	Wrapped rowsOf(const Paragraph &paragraph, size_t size);
	bool fits(const std::vector<Paragraph> &paragraphs, size_t size, Breaks breaks);
	std::optional<size_t> largestThatFits(const TextLines &lines, size_t first, Breaks breaks);
	size_t sizeFor(const TextLines &lines, size_t first);
	TextPage setInSize(const TextLines &lines, size_t size);

	FontSet fonts_;
	Size canvas_;
	Overflow overflow_;
	std::u32string lastLabel_;
	size_t lastSize_ = 0;
	std::vector<SetLine> lastLines_; // those that the last page showed
};

} // namespace glcd
