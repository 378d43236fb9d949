// SPDX-License-Identifier: MIT
// Readers for the kinds of value that options take.
#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "base/error.h"
#include "base/image.h"
#include "base/text.h"
#include "base/units.h"
#include "kernel/glcd_uapi.h"

namespace glcd {

template<typename T>
T parseChoice(const std::string &text, const std::vector<std::pair<std::string, T>> &choices)
{
	std::vector<std::string> words;
	for (const auto &[word, value] : choices) {
		if (word == lowerCase(text))
			return value;
		words.push_back(word);
	}
	throw InputError("{} is not valid; use {}", quote(text), listOf(words));
}

inline bool parseSwitch(const std::string &text)
{
	return parseChoice<bool>(text, {{"true", true},
	                                {"false", false},
	                                {"yes", true},
	                                {"no", false},
	                                {"on", true},
	                                {"off", false},
	                                {"1", true},
	                                {"0", false}});
}

inline unsigned parseNumber(const std::string &text, unsigned least, unsigned most)
{
	const auto number = parseUnsigned(text);
	if (!number || *number < least || *number > most)
		throw InputError("{} is not valid; use a whole number from {} to {}", quote(text),
		                 least, most);
	return *number;
}

inline unsigned parseOneOf(const std::string &text, std::initializer_list<unsigned> numbers)
{
	std::vector<std::pair<std::string, unsigned>> choices;
	for (const unsigned number : numbers)
		choices.emplace_back(std::to_string(number), number);
	return parseChoice(text, choices);
}

inline Size parseSize(const std::string &text)
{
	const std::vector<std::string> sides = split(text, "xX");
	const auto side = [&sides](size_t index) {
		return sides.size() == 2 ? parseUnsigned(trim(sides[index])).value_or(0) : 0;
	};

	const Size size{side(0), side(1)};
	if (std::min(size.width, size.height) == 0 ||
	    std::max(size.width, size.height) > kMaxPictureSide)
		throw InputError(
			"{} is not valid; use WIDTHxHEIGHT, such as 240x64, with sides up to {}",
			quote(text), kMaxPictureSide);
	return size;
}

inline unsigned parsePercent(const std::string &text)
{
	return parseNumber(std::string(trim(text.substr(0, text.size() - text.ends_with('%')))), 0,
	                   100);
}

inline Color parseColor(const std::string &text)
{
	const std::string digits = text.substr(text.starts_with('#') ? 1 : 0);
	if (const auto color = parseUnsigned(fmt::format("0x{}", digits));
	    color && digits.size() == 6)
		return *color;

	try {
		return parseChoice<Color>(text, {{"white", kWhite},
		                                 {"red", 0xff0000},
		                                 {"green", 0x00ff00},
		                                 {"blue", 0x0000ff},
		                                 {"yellow", 0xffff00},
		                                 {"cyan", 0x00ffff},
		                                 {"magenta", 0xff00ff}});
	} catch (const InputError &error) {
		throw InputError("{}, or six hexadecimal digits", error.what());
	}
}

inline std::string parseName(const std::string &text)
{
	if (text.empty() || text.size() >= GLCD_NAME_SIZE ||
	    lowerCase(text).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") !=
	            std::string::npos)
		throw InputError("{} is not valid; use up to {} letters, digits, - and _",
		                 quote(text), GLCD_NAME_SIZE - 1);
	return text;
}

inline std::string parsePath(const std::string &text)
{
	if (text.empty())
		throw InputError("the path is empty; give one");
	return text;
}

// Returns an empty path for "none".
inline std::string parsePathOrNone(const std::string &text)
{
	return lowerCase(text) == "none" ? "" : parsePath(text);
}

// Takes up to a day, and returns zero for "off".
inline Duration parseSecondsOrOff(const std::string &text, unsigned least)
{
	const bool off = lowerCase(text) == "off" || text == "0";
	return std::chrono::seconds(off ? 0 : parseNumber(text, least, 86400));
}

} // namespace glcd
