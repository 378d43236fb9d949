// SPDX-License-Identifier: MIT
// Finds the numbers in a line that a program has printed, whatever words or units touch them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace glcd {

struct Number {
	double value = 0;
	unsigned decimals = 0; // This many digits were written after the decimal mark.

	bool operator==(const Number &) const = default;
};

// Reads a word that is one finite number, with a point or a comma and perhaps a percent sign.
std::optional<double> parseReading(std::string_view word);

// Says which number of a line is meant. With neither a place nor a name, all of them are.
struct Field {
	int place = 0;    // The first number is 1, and the last is -1.
	std::string name; // This word stands before the number.

	static Field parse(std::string_view text);
	bool isGiven() const { return place != 0 || !name.empty(); }
};

// One finder serves one source, since its earlier numbers tell what a comma means.
class NumberFinder
{
public:
	explicit NumberFinder(Field field = {}) : field_(std::move(field)) {}

	// Times, dates and addresses are not numbers. The digits of a name, as in eth0, count only
	// if the line has no others.
	std::vector<Number> numbersIn(std::string_view line);

	// These explain to the user why a line gave no single number. `option` is how the user
	// writes a field, such as "--field ".
	std::string whyNone(std::string_view line) const;
	static std::string whySeveral(std::string_view line, const std::vector<Number> &numbers,
	                              std::string_view option);

private:
	std::optional<Number> read(std::string digits);
	char markOfLoneComma(const std::string &digits);

	Field field_;
	char decimalMark_ = 0; // This stays 0 until a number has shown it.
	bool hasSeenWhole_ = false;
	bool hasWarned_ = false;
};

} // namespace glcd
