// SPDX-License-Identifier: MIT
#include "text/typesetter.h"

#include <algorithm>
#include <climits>
#include <utility>

namespace glcd {

namespace {

constexpr std::u32string_view kDigits = U"0123456789";
constexpr size_t kNowhere = std::u32string::npos;

std::u32string charactersOf(const TextLine &line)
{
	std::u32string text;
	for (const Letter &letter : line)
		text += letter.character;
	return text;
}

// Several lines are a table if one has a gap between columns, or if two have values.
bool isTable(const TextLines &lines)
{
	size_t withText = 0;
	size_t withValues = 0;
	bool hasColumns = false;
	for (const TextLine &line : lines) {
		std::u32string text = charactersOf(line);
		text.erase(text.find_last_not_of(U" \t") + 1);
		text.erase(0, text.find_first_not_of(U" \t"));
		withText += !text.empty();
		withValues +=
			text.find_first_of(kDigits) != kNowhere || text.find(U':') != kNowhere;
		hasColumns |=
			text.find(U"  ") != kNowhere || text.find_first_of(U"\t|│") != kNowhere;
	}
	return withText > 1 && (hasColumns || withValues > 1);
}

// The label is the first word, up to any digit.
std::u32string labelOf(const TextLines &lines)
{
	std::u32string text = lines.empty() ? U"" : charactersOf(lines.front());
	text.erase(0, text.find_first_not_of(U" \t"));
	return text.substr(0, std::min(text.find_first_of(U" \t"), text.find_first_of(kDigits)));
}

// A number that has been padded with spaces has its room already.
TextLine withFullPercentages(TextLine line)
{
	const std::u32string text = charactersOf(line);
	for (size_t sign = text.rfind(U'%'); sign != kNowhere && sign > 0;
	     sign = text.rfind(U'%', sign - 1)) {
		const size_t last = sign - (sign > 1 && text[sign - 1] == U' ' ? 2 : 1);
		if (kDigits.find(text[last]) == kNowhere)
			continue;
		const size_t first = text.find_last_not_of(U"0123456789.", last) + 1;
		const size_t digits = text.find_first_not_of(kDigits, first) - first;
		const bool isPadded = first > 1 && text.compare(first - 2, 2, U"  ") == 0;
		if (digits < 3 && !isPadded)
			line.insert(line.begin() + first, 3 - digits, {U'0', {}});
	}
	return line;
}

} // namespace

Typesetter::Typesetter(const FontChoice &font, Size canvas, Overflow overflow)
	: fonts_(font, canvas), canvas_(canvas), overflow_(overflow)
{}

size_t Typesetter::mostLines()
{
	return std::max(canvas_.height / fonts_.primary(fonts_.sizeCount() - 1).height(), 1U);
}

TextPage Typesetter::set(const TextLines &lines)
{
	return setInSize(lines, sizeFor(lines, 0));
}

TextPage Typesetter::update(const TextLines &lines)
{
	TextLines widest;
	for (const TextLine &line : lines)
		widest.push_back(withFullPercentages(line));

	const std::u32string label = labelOf(lines);
	lastSize_ = sizeFor(widest, label == lastLabel_ ? lastSize_ : 0);
	lastLabel_ = label;
	return setInSize(lines, lastSize_);
}

Wrapped Typesetter::rowsOf(const Paragraph &paragraph, size_t size)
{
	return wrap(paragraph, fonts_, size,
	            overflow_ == Overflow::Marquee ? UINT_MAX : canvas_.width);
}

bool Typesetter::fits(const std::vector<Paragraph> &paragraphs, size_t size, Breaks breaks)
{
	unsigned height = 0;
	for (const Paragraph &paragraph : paragraphs) {
		Wrapped wrapped = rowsOf(paragraph, size);
		if (wrapped.splitsWord || (breaks == Breaks::None && wrapped.rows.size() > 1))
			return false;
		for (TextRow &row : wrapped.rows) {
			if (height + row.tallest.height() > canvas_.height)
				return false;
			placeBaselines(row);
			height += row.height;
		}
	}
	return height <= canvas_.height;
}

// An outline font has hundreds of sizes, so this is a binary search.
std::optional<size_t> Typesetter::largestThatFits(const TextLines &lines, size_t first,
                                                  Breaks breaks)
{
	std::vector<Paragraph> paragraphs;
	for (const TextLine &line : lines)
		paragraphs.push_back(analyse(line));

	std::optional<size_t> found;
	for (size_t end = fonts_.sizeCount(); first < end;) {
		const size_t middle = (first + end) / 2;
		if (fits(paragraphs, middle, breaks))
			found = end = middle;
		else
			first = middle + 1;
	}
	return found;
}

size_t Typesetter::sizeFor(const TextLines &lines, size_t first)
{
	const size_t smallest = fonts_.sizeCount() - 1;
	if (first == smallest || lines.size() > mostLines())
		return smallest;
	if (isTable(lines))
		if (const auto size = largestThatFits(lines, first, Breaks::None))
			return *size;
	return largestThatFits(lines, first, Breaks::BetweenWords).value_or(smallest);
}

// A log that scrolls has only one new line, and shaping the others again would be most of its cost.
Typesetter::SetLine Typesetter::setLine(const TextLine &line, size_t size)
{
	const auto known = std::ranges::find_if(lastLines_, [&](const SetLine &last) {
		return last.size == size && !last.rows.empty() && last.line == line;
	});
	if (known != lastLines_.end())
		return {line, size, std::exchange(known->rows, {})};
	return {line, size, rowsOf(analyse(line), size).rows};
}

// One row is always shown, even if it is taller than the canvas.
TextPage Typesetter::setInSize(const TextLines &lines, size_t size)
{
	const bool backwards = overflow_ == Overflow::KeepEnd;
	TextPage page;
	std::vector<SetLine> shownLines;
	unsigned height = 0;
	for (size_t index = 0; index < lines.size() && !(backwards && page.hiddenRows); index++) {
		SetLine line = setLine(lines[backwards ? lines.size() - 1 - index : index], size);
		for (size_t place = 0; place < line.rows.size(); place++) {
			TextRow &row = line.rows[backwards ? line.rows.size() - 1 - place : place];
			if (!page.hiddenRows && !row.height)
				placeBaselines(row);
			height += row.height;
			if (height <= canvas_.height || page.rows.empty())
				page.rows.push_back(row);
			else
				page.hiddenRows++;
		}
		if (!page.hiddenRows)
			shownLines.push_back(std::move(line));
	}
	lastLines_ = std::move(shownLines);
	if (backwards)
		std::reverse(page.rows.begin(), page.rows.end());
	return page;
}

} // namespace glcd
