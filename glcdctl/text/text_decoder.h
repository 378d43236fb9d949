// SPDX-License-Identifier: MIT
// Turns the output of a program into lines, in whatever pieces it arrives.
#pragma once

#include <string>

#include "text/text_line.h"

namespace glcd {

// Says which unit of text takes the place of the one before it.
enum class Replacing { Nothing, Lines, Pages };

// It reads UTF-8, colour codes, the ways in which a progress line starts again, and `clear` where
// text replaces text. Links, titles, changes of mode and the zero that ends a C string are dropped.
// All other control characters and broken bytes are spelled out, as in \x1b, and so have no effect.
class TextDecoder
{
public:
	// It keeps no more lines than that, however long the input goes on.
	TextDecoder(Replacing replacing, size_t keptLines);

	// Both return whether there is something new to show.
	bool feed(std::string_view bytes);
	bool finish();

	// A line counts once it has ended or the cursor has gone back over it, and a page once its
	// form feed has come.
	TextLines lines() const;

	// Nothing marks the end of a page that `clear` has begun, and it would flicker if each part
	// showed at once. So its text is a draft until the next page begins or a moment has passed.
	std::optional<Clock::time_point> draftDue() const { return draftDue_; }

	// Returns whether a draft was due, and so there is something new to show.
	bool acceptDraft(Clock::time_point now);

	bool hasMetBrokenUtf8() const { return hasMetBrokenUtf8_; }

private:
	size_t decode(std::string_view bytes, bool atEnd);
	bool obey(char control);
	bool obey(std::string_view sequence);
	void write(std::string_view bytes);
	void moveBack(size_t column);
	void endLine();
	void endPage();
	bool beginPage();

	Replacing replacing_;
	size_t keptLines_;
	std::string undecoded_; // the start of a character or of an escape sequence
	TextStyle style_;

	TextLine line_;
	size_t cursor_ = 0;             // The next letter replaces all from here on.
	std::optional<TextLine> state_; // the line as it was when the cursor last went back
	TextLines ended_;
	TextLines page_;
	bool afterFormFeed_ = false;
	bool afterClear_ = false;
	std::optional<Clock::time_point> draftDue_;
	bool hasMetBrokenUtf8_ = false;
	bool changed_ = false;
};

// Decodes a text that is complete, and keeps all of its lines.
TextLines decodeText(std::string_view bytes);

} // namespace glcd
