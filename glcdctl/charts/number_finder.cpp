// SPDX-License-Identifier: MIT
#include "charts/number_finder.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/error.h"
#include "base/log.h"
#include "base/text.h"

namespace glcd {

namespace {

constexpr size_t kLongestNumber = 64;
constexpr size_t kMostListed = 8;
constexpr size_t kAbsent = std::string::npos;

bool isDigit(char letter)
{
	return letter >= '0' && letter <= '9';
}

bool isLetter(char letter)
{
	return (letter | 0x20) >= 'a' && (letter | 0x20) <= 'z';
}

bool isPartOfWord(char letter)
{
	return isDigit(letter) || isLetter(letter) || letter == '_';
}

// Colour codes have digits of their own, and Unicode has a minus sign of its own.
std::string plainLine(std::string_view line)
{
	constexpr std::string_view minus = "\u2212";

	std::string plain;
	while (!line.empty()) {
		size_t length = 1;
		if (line.starts_with("\x1b[")) {
			length = std::ranges::find_if(line, isLetter) - line.begin() + 1;
		} else if (line.starts_with(minus)) {
			length = minus.size();
			plain += '-';
		} else {
			plain += line.front();
		}
		line.remove_prefix(std::min(length, line.size()));
	}
	return plain;
}

// Whether the separator parts these digits into thousands, as in 1,234,567.
bool isGrouped(std::string_view digits, char separator)
{
	const size_t first = digits.find(separator);
	if (first == 0 || first > 3 || digits.front() == '0' || (digits.size() - first) % 4 != 0)
		return false;
	for (size_t at = 0; at < digits.size(); at++)
		if (at >= first && (at - first) % 4 == 0 ? digits[at] != separator
		                                         : !isDigit(digits[at]))
			return false;
	return true;
}

// Whether the commas in a run of digits belong to one number, rather than part a list.
bool commasAreInside(std::string_view run)
{
	const size_t comma = run.rfind(',');
	const std::string_view before = run.substr(0, comma);
	return isGrouped(run.substr(0, run.rfind('.')), ',') ||
	       (run.find('.', comma) == kAbsent &&
	        (std::ranges::all_of(before, isDigit) || isGrouped(before, '.')));
}

// Returns the end of the digits that begin at `at`, with any of the joiners between them.
size_t endOfRun(std::string_view line, size_t at, std::string_view joiners)
{
	const auto isDigitAt = [line](size_t place) {
		return place < line.size() && isDigit(line[place]);
	};
	while (isDigitAt(at) || (isDigitAt(at + 1) && joiners.find(line[at]) != kAbsent))
		at++;
	return at;
}

size_t endOfExponent(std::string_view line, size_t at)
{
	if (at + 1 >= line.size() || (line[at] | 0x20) != 'e')
		return at;
	const size_t digits = at + (line[at + 1] == '-' || line[at + 1] == '+' ? 2 : 1);
	const size_t end = endOfRun(line, digits, "");
	return end > digits ? end : at;
}

struct DigitRun {
	size_t start;
	size_t end;
};

std::vector<DigitRun> digitRunsIn(std::string_view line)
{
	std::vector<DigitRun> runs;
	size_t endOfList = 0;
	for (size_t at = 0; at < line.size(); at++) {
		if (!isDigit(line[at]))
			continue;
		const std::string_view joined = line.substr(at, endOfRun(line, at, ".:-") - at);
		if (joined.find(':') != kAbsent || std::ranges::count(joined, '-') > 1) {
			at += joined.size();
			continue;
		}

		if (at >= endOfList) {
			const size_t end = endOfRun(line, at, ".,");
			const std::string_view run = line.substr(at, end - at);
			if (run.find(',') != kAbsent && !commasAreInside(run))
				endOfList = end;
		}
		DigitRun run{at,
		             endOfExponent(line, endOfRun(line, at, at < endOfList ? "." : ".,"))};
		if (at > 0 && line[at - 1] == '.' &&
		    (at == 1 || !(isPartOfWord(line[at - 2]) || line[at - 2] == '.')))
			run.start--;
		runs.push_back(run);
		at = run.end;
	}
	return runs;
}

// The text before a number ends in a name if its last word began with a letter.
bool endsInName(std::string_view before)
{
	before.remove_suffix(before.ends_with('-') ? 1 : 0);
	const auto start = std::find_if_not(before.rbegin(), before.rend(), isPartOfWord).base();
	return start != before.end() && !isDigit(*start);
}

// A dash between two numbers is no sign.
bool endsInMinus(std::string_view before)
{
	return before.ends_with('-') && (before.size() == 1 || !isDigit(before[before.size() - 2]));
}

bool endsInWord(std::string_view before, std::string_view word)
{
	const auto trimmed = [](std::string_view text) {
		return text.substr(0, text.find_last_not_of(" \t:=\"'+-([") + 1);
	};
	before = trimmed(before);
	word = trimmed(word);
	const size_t start = before.size() - std::min(before.size(), word.size());
	return lowerCase(before.substr(start)) == lowerCase(word) &&
	       (start == 0 || !isPartOfWord(before[start - 1]));
}

} // namespace

std::optional<double> parseReading(std::string_view word)
{
	if (word.size() > kLongestNumber)
		return std::nullopt;
	word.remove_suffix(word.ends_with('%') ? 1 : 0);
	word.remove_prefix(word.starts_with('+') ? 1 : 0);

	// Many programs print the decimal comma of their locale.
	std::string text(word);
	std::ranges::replace(text, ',', '.');
	return toNumber<double>(text);
}

Field Field::parse(std::string_view text)
{
	if (const int place = toNumber<int>(text).value_or(0))
		return {.place = place};
	if (text.find_first_not_of("0123456789+-., ") == kAbsent)
		throw InputError("{} is not valid; use 1 for the first number, -1 for the last, or "
		                 "the word before it",
		                 quote(text));
	return {.name = std::string(text)};
}

std::vector<Number> NumberFinder::numbersIn(std::string_view line)
{
	const std::string plain = plainLine(line);
	std::vector<Number> numbers;
	std::vector<Number> inNames;
	for (const auto &[start, end] : digitRunsIn(plain)) {
		const std::string_view before = std::string_view(plain).substr(0, start);
		if (!field_.name.empty() && !endsInWord(before, field_.name))
			continue;
		auto number = read(plain.substr(start, end - start));
		if (!number)
			continue;
		if (endsInMinus(before))
			number->value = -number->value;

		if (!endsInName(before))
			numbers.push_back(*number);
		else if (plain[end] != ':' && plain[end] != '=')
			inNames.push_back(*number);
	}
	if (numbers.empty())
		numbers = inNames;
	if (!field_.isGiven())
		return numbers;

	const size_t index =
		field_.place < 0 ? numbers.size() + field_.place : std::max(field_.place, 1) - 1;
	if (index >= numbers.size())
		return {};
	return {numbers[index]};
}

std::optional<Number> NumberFinder::read(std::string digits)
{
	if (digits.size() > kLongestNumber)
		return std::nullopt;

	const size_t last = digits.find_last_of(".,");
	const bool hasOneMark = last == digits.find_first_of(".,");
	char mark = last == kAbsent ? '.' : digits[last];
	if (last == kAbsent)
		hasSeenWhole_ = true;
	else if (hasOneMark && isGrouped(digits, ','))
		mark = markOfLoneComma(digits);
	else if (hasOneMark || digits.find(mark) == last)
		decimalMark_ = mark;
	else if (isGrouped(digits, mark))
		mark = mark == ',' ? '.' : ',';

	std::erase(digits, mark == ',' ? '.' : ',');
	std::ranges::replace(digits, ',', '.');
	const auto value = toNumber<double>(digits);
	if (!value)
		return std::nullopt;
	const size_t point = digits.find('.');
	return Number{*value, point == kAbsent ? 0 : unsigned(digits.size() - point - 1)};
}

// 1,020 may be either of two numbers. A program that prints three decimals prints them always, so
// after a whole number the comma groups thousands.
char NumberFinder::markOfLoneComma(const std::string &digits)
{
	if (decimalMark_)
		return decimalMark_;
	if (!std::exchange(hasWarned_, true))
		logWarning(
			fmt::format("the comma in {} is taken {}; if that is wrong, run the "
		                    "program that prints it with LC_ALL=C, or add \"| tr -d ,\"",
		                    quote(digits),
		                    hasSeenWhole_ ? "to group thousands" : "for a decimal point"));
	return hasSeenWhole_ ? '.' : ',';
}

std::string NumberFinder::whyNone(std::string_view line) const
{
	std::string wanted;
	if (field_.place)
		wanted = fmt::format(" in place {}", field_.place);
	else if (field_.isGiven())
		wanted = " after " + quote(field_.name);
	return fmt::format("{} has no number{}", quote(line), wanted);
}

std::string NumberFinder::whySeveral(std::string_view line, const std::vector<Number> &numbers,
                                     std::string_view option)
{
	std::vector<std::string> choices;
	for (size_t index = 0; index < std::min(numbers.size(), kMostListed); index++)
		choices.push_back(fmt::format("{} for {}", index + 1, numbers[index].value));
	return fmt::format("{} has several numbers; choose one with {}N, where N is {}, or the "
	                   "word before the number",
	                   quote(line), option, listOf(choices));
}

} // namespace glcd
