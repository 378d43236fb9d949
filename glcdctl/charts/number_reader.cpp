// SPDX-License-Identifier: MIT
#include "charts/number_reader.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "base/log.h"
#include "base/text.h"

namespace glcd {

namespace {

constexpr size_t kLongestLineOfWords = 16 << 10;
constexpr std::string_view kBlanks = " \t";

// The last word of a line that has not ended may still grow.
std::string_view wholeWordsOf(std::string_view line)
{
	return line.substr(0, line.find_last_of(kBlanks) + 1);
}

} // namespace

bool NumberReader::feed(std::string_view bytes)
{
	bool changed = false;
	for (const char byte : bytes) {
		if (byte == '\n' || byte == '\r') {
			changed |= takeLine(std::exchange(line_, ""));
			skipsLine_ = false;
		} else if (!skipsLine_) {
			line_ += byte;
		}
		if (line_.size() <= kLongestLineOfWords)
			continue;

		// A list of numbers may go on for ever without a line end.
		const std::string_view words = wholeWordsOf(line_);
		skipsLine_ = listIn(words).empty();
		if (skipsLine_)
			complain(Complaint::LongLine, "a line is longer than 16 KiB");
		else
			changed |= takeLine(words);
		line_.erase(0, skipsLine_ ? line_.size() : words.size());
	}

	keepLast(series_, kept_);
	const std::vector<double> before = std::exchange(early_, listIn(wholeWordsOf(line_)));
	return changed || early_ != before;
}

Series NumberReader::series() const
{
	Series series = series_;
	for (const double value : early_)
		addPoint(series, {&value, 1});
	keepLast(series, kept_);
	return series;
}

// Returns nothing unless every word is a number.
std::vector<double> NumberReader::listIn(std::string_view words)
{
	const auto isPlain = [](const std::string &word) {
		return word.find_first_not_of("0123456789+-.,%eE") == std::string::npos;
	};
	const std::vector<std::string> list = split(words, kBlanks);
	if (!takesLists_ || !std::ranges::all_of(list, isPlain))
		return {};

	std::vector<double> values;
	for (const std::string &word : list) {
		const std::vector<Number> numbers = finder_.numbersIn(word);
		if (numbers.size() > 1)
			return {};
		if (!numbers.empty())
			values.push_back(numbers.front().value);
	}
	return values;
}

bool NumberReader::takeLine(std::string_view line)
{
	if (const std::vector<double> list = listIn(line); !list.empty()) {
		for (const double value : list)
			addPoint(series_, {&value, 1});
		return true;
	}
	if (trim(line).empty())
		return false;

	const std::vector<Number> numbers = finder_.numbersIn(line);
	if (numbers.empty()) {
		complain(Complaint::NoNumber, finder_.whyNone(line));
	} else if (numbers.size() > (inSeries_ ? kMostSeries : 1)) {
		complain(Complaint::SeveralNumbers,
		         inSeries_ ? fmt::format("{} has more than {} numbers", quote(line),
		                                 kMostSeries)
		                   : NumberFinder::whySeveral(line, numbers, "--field "));
	} else {
		std::vector<double> values(numbers.size());
		std::ranges::transform(numbers, values.begin(), &Number::value);
		addPoint(series_, values);
		return true;
	}
	return false;
}

void NumberReader::complain(Complaint kind, const std::string &cause)
{
	if (complaints_.insert(kind).second)
		logWarning(cause + ". Such lines are skipped");
}

} // namespace glcd
