// SPDX-License-Identifier: MIT
#include "text/text_decoder.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>

#include "base/text.h"
#include "text/color_codes.h"

namespace glcd {

namespace {

// Input that never ends a line is cut into pieces of this size, which is more than any panel holds.
constexpr size_t kLongestTextLine = 1 << 14;

// A link can be long. Beyond this, an escape character is taken to stand alone.
constexpr size_t kLongestSequence = 2048;

// This is long enough for a script to run a few commands, and too short to feel like a delay.
constexpr Duration kTimeForDraft = 200ms;

constexpr char kEscape = '\x1b';
constexpr std::string_view kZero{"\0", 1};
constexpr size_t kIncomplete = 0;

// ESC ] runs to a bell or to ESC \.
size_t commandStringLength(std::string_view bytes)
{
	const size_t end = bytes.find_first_of("\a\x1b\n", 2);
	if (end == std::string_view::npos || bytes.substr(end) == "\x1b")
		return kIncomplete;
	if (bytes[end] == '\a')
		return end + 1;
	return bytes.substr(end).starts_with("\x1b\\") ? end + 2 : 1;
}

// ECMA-48 gives the form of a sequence. The length is 1 if the bytes do not form one.
size_t sequenceLength(std::string_view bytes)
{
	if (bytes.starts_with("\x1b]"))
		return commandStringLength(bytes);

	const bool hasParameters = bytes.starts_with("\x1b[");
	const uint8_t firstFinal = hasParameters ? '@' : '0';
	for (size_t at = hasParameters ? 2 : 1; at < bytes.size(); at++) {
		const uint8_t byte = bytes[at];
		if (byte < ' ' || byte > '~')
			return 1;
		if (byte >= firstFinal)
			return at + 1;
	}
	return kIncomplete;
}

// A token is the character or escape sequence with which the bytes begin.
size_t tokenLength(std::string_view bytes, bool atEnd)
{
	if (bytes.front() == kEscape) {
		const size_t length = sequenceLength(bytes.substr(0, kLongestSequence));
		const bool isHopeless = atEnd || bytes.size() >= kLongestSequence;
		return length == kIncomplete && isHopeless ? 1 : length;
	}

	// Whether a zero ends the text shows only with the next byte.
	if (bytes == kZero && !atEnd)
		return kIncomplete;

	const size_t announced = std::countl_one(static_cast<uint8_t>(bytes.front()));
	const auto continues = [](char byte) { return (byte & 0xc0) == 0x80; };
	if (!atEnd && announced > bytes.size() &&
	    std::all_of(bytes.begin() + 1, bytes.end(), continues))
		return kIncomplete;
	std::string_view rest = bytes;
	takeCharacter(rest);
	return bytes.size() - rest.size();
}

bool beginsWithText(std::string_view bytes)
{
	return !bytes.empty() && static_cast<uint8_t>(bytes.front()) >= ' ';
}

} // namespace

TextDecoder::TextDecoder(Replacing replacing, size_t keptLines)
	: replacing_(replacing), keptLines_(replacing == Replacing::Lines ? 1 : keptLines)
{}

bool TextDecoder::feed(std::string_view bytes)
{
	changed_ = false;
	undecoded_ += bytes;
	undecoded_.erase(0, decode(undecoded_, false));
	return changed_;
}

bool TextDecoder::finish()
{
	changed_ = false;
	undecoded_.erase(0, decode(undecoded_, true));
	if (!line_.empty())
		endLine();
	if (replacing_ == Replacing::Pages && !ended_.empty())
		endPage();
	return changed_;
}

TextLines TextDecoder::lines() const
{
	if (replacing_ == Replacing::Pages)
		return page_;

	TextLines lines = ended_;
	if (state_)
		lines.push_back(line_.empty() ? *state_ : line_);
	if (lines.size() > keptLines_)
		lines.pop_front();
	return lines;
}

bool TextDecoder::acceptDraft(Clock::time_point now)
{
	if (!draftDue_ || now < *draftDue_)
		return false;
	draftDue_.reset();
	if (replacing_ == Replacing::Pages) {
		page_ = ended_;
		if (!line_.empty())
			page_.push_back(line_);
	} else {
		state_ = line_;
	}
	return true;
}

// Returns how many bytes it has used.
size_t TextDecoder::decode(std::string_view bytes, bool atEnd)
{
	size_t used = 0;
	while (used < bytes.size()) {
		const size_t length = tokenLength(bytes.substr(used), atEnd);
		if (length == kIncomplete)
			break;
		const std::string_view token = bytes.substr(used, length);
		used += length;
		if (token == kZero && !beginsWithText(bytes.substr(used)))
			continue;
		const bool obeyed = length == 1 ? obey(token.front()) : obey(token);
		if (!obeyed)
			write(token);
		afterFormFeed_ = obeyed && token == "\f";
	}
	return used;
}

bool TextDecoder::obey(char control)
{
	switch (control) {
	case '\n':
		// The line end that echo puts after a form feed belongs to neither page.
		if (!afterFormFeed_)
			endLine();
		return true;
	case '\r':
		moveBack(0);
		return true;
	case '\b':
		moveBack(cursor_ - std::min<size_t>(cursor_, 1));
		return true;
	case '\f':
		if (replacing_ == Replacing::Pages)
			endPage();
		return replacing_ == Replacing::Pages;
	default:
		return control == '\x0f'; // It ends "tput sgr0" on the Linux console.
	}
}

bool TextDecoder::obey(std::string_view sequence)
{
	if (sequence == "\x1b"
	                "c" &&
	    beginPage()) {
		style_ = {};
		return true;
	}
	if (!sequence.starts_with("\x1b["))
		return sequence.starts_with("\x1b]") || sequence.starts_with("\x1b(");

	const std::string_view parameters = sequence.substr(2, sequence.size() - 3);
	switch (sequence.back()) {
	case 'm':
		style_ = afterColorCode(style_, parameters);
		return true;
	case 'G':
		if (parseUnsigned(parameters).value_or(1) > 1)
			return false;
		moveBack(0);
		return true;
	// Terminals differ in how `clear` homes the cursor and erases the screen. Erasing from the
	// cursor down leaves a page as it is, since nothing lies below its end.
	case 'H':
	case 'f':
		return std::ranges::all_of(split(parameters, ";"),
		                           [](const std::string &place) {
						   return parseUnsigned(place).value_or(2) <= 1;
					   }) &&
		       beginPage();
	case 'J':
		if (parameters.empty() || parameters == "0")
			return replacing_ != Replacing::Nothing;
		return (parameters == "2" || parameters == "3") && beginPage();
	case 'K':
		line_.resize(parameters == "2" ? 0 : cursor_);
		cursor_ = line_.size();
		return true;
	default:
		return parameters.starts_with('?');
	}
}

void TextDecoder::write(std::string_view bytes)
{
	if (cursor_ >= kLongestTextLine)
		endLine();
	line_.resize(cursor_);

	const uint8_t first = bytes.front();
	if (first == '\t' || (first >= ' ' && first <= '~')) {
		line_.push_back({first, style_});
	} else {
		hasMetBrokenUtf8_ |= first >= 0x80 && bytes.size() == 1;
		const std::string text = printable(bytes);
		for (std::string_view rest = text; !rest.empty();)
			line_.push_back({takeCharacter(rest).value_or(U'\ufffd'), style_});
	}
	cursor_ = line_.size();
	if (afterClear_ && !draftDue_)
		draftDue_ = Clock::now() + kTimeForDraft;
	changed_ |= state_ && replacing_ != Replacing::Pages;
}

// The line stays as it is until something is written over it. One that is redrawn like this may
// never end, so from now on it counts as it stands.
void TextDecoder::moveBack(size_t column)
{
	if (!state_ || (column == 0 && cursor_ > 0))
		state_ = line_;
	cursor_ = column;
	changed_ |= !line_.empty() && replacing_ != Replacing::Pages;
}

void TextDecoder::endLine()
{
	// A page shows its start, and anything else its end.
	if (replacing_ != Replacing::Pages || ended_.size() < keptLines_)
		ended_.push_back(std::move(line_));
	if (ended_.size() > keptLines_)
		ended_.pop_front();
	line_.clear();
	cursor_ = 0;
	state_.reset();
	if (replacing_ != Replacing::Pages)
		draftDue_.reset();
	changed_ |= replacing_ != Replacing::Pages;
}

void TextDecoder::endPage()
{
	if (!line_.empty())
		endLine();
	page_ = std::exchange(ended_, {});
	afterClear_ = false;
	draftDue_.reset();
	changed_ = true;
}

// The old page stays in view until the new one has text. Returns false if there are no pages.
bool TextDecoder::beginPage()
{
	if (replacing_ == Replacing::Nothing)
		return false;
	if (!line_.empty())
		endLine();
	if (replacing_ == Replacing::Pages && !ended_.empty())
		endPage();
	afterClear_ = true;
	return true;
}

TextLines decodeText(std::string_view bytes)
{
	TextDecoder decoder(Replacing::Nothing, SIZE_MAX);
	decoder.feed(bytes);
	decoder.finish();
	return decoder.lines();
}

} // namespace glcd
