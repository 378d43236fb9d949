// SPDX-License-Identifier: MIT
#include "base/text.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstdint>
#include <numeric>

#include <fmt/core.h>

namespace glcd {

namespace {

constexpr size_t kLongestQuote = 256;

// The length of the first character, or 0 if it is a control character or not UTF-8.
size_t printableLength(std::string_view text)
{
	const auto lead = static_cast<uint8_t>(text[0]);
	if (lead < 0x80)
		return lead >= ' ' && lead != 0x7f ? 1 : 0;

	const size_t length = std::countl_one(lead);
	if (lead < 0xc2 || length > 4 || length > text.size())
		return 0;
	for (const char next : text.substr(1, length - 1))
		if ((next & 0xc0) != 0x80)
			return 0;

	const bool c1Control = lead == 0xc2 && static_cast<uint8_t>(text[1]) < 0xa0;
	return c1Control ? 0 : length;
}

size_t editDistance(std::string_view from, std::string_view to)
{
	std::vector<size_t> row(to.size() + 1);
	std::iota(row.begin(), row.end(), 0);

	for (const char letter : from) {
		size_t diagonal = row[0]++;
		for (size_t i = 1; i < row.size(); i++) {
			const size_t replaced = diagonal + (letter != to[i - 1] ? 1 : 0);
			diagonal = row[i];
			row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
		}
	}
	return row.back();
}

} // namespace

std::string printable(std::string_view text)
{
	std::string result;
	while (!text.empty()) {
		const size_t length = printableLength(text);
		if (length)
			result += text.substr(0, length);
		else
			result += fmt::format("\\x{:02x}", static_cast<uint8_t>(text[0]));
		text.remove_prefix(std::max<size_t>(length, 1));
	}
	return result;
}

std::string quote(std::string_view text)
{
	return fmt::format("'{}{}'", printable(text.substr(0, kLongestQuote)),
	                   text.size() > kLongestQuote ? "..." : "");
}

std::string lowerCase(std::string_view text)
{
	std::string result(text);
	for (char &letter : result)
		if (letter >= 'A' && letter <= 'Z')
			letter += 'a' - 'A';
	return result;
}

std::string_view trim(std::string_view text)
{
	constexpr std::string_view spaces = " \t\r\n";
	const size_t first = text.find_first_not_of(spaces);
	if (first == std::string_view::npos)
		return {};
	return text.substr(first, text.find_last_not_of(spaces) - first + 1);
}

std::vector<std::string> split(std::string_view text, std::string_view separators)
{
	std::vector<std::string> pieces;
	for (size_t start = 0; start < text.size();) {
		const size_t end = std::min(text.find_first_of(separators, start), text.size());
		if (end > start)
			pieces.emplace_back(text.substr(start, end - start));
		start = end + 1;
	}
	return pieces;
}

std::string listOf(const std::vector<std::string> &items, std::string_view conjunction)
{
	std::string list;
	for (size_t i = 0; i < items.size(); i++) {
		if (i > 0)
			list += i + 1 < items.size() ? ", " : fmt::format(" {} ", conjunction);
		list += items[i];
	}
	return list;
}

std::optional<unsigned> parseUnsigned(std::string_view text)
{
	const bool hex = text.starts_with("0x") || text.starts_with("0X");
	if (hex)
		text.remove_prefix(2);

	unsigned value = 0;
	const char *end = text.data() + text.size();
	const auto [stop, error] = std::from_chars(text.data(), end, value, hex ? 16 : 10);
	if (error != std::errc() || stop != end)
		return std::nullopt;
	return value;
}

std::string nearest(std::string_view word, const std::vector<std::string> &candidates)
{
	word = word.substr(0, kLongestQuote);
	return *std::ranges::min_element(candidates, {}, [word](const std::string &candidate) {
		return editDistance(word, candidate);
	});
}

} // namespace glcd
