// SPDX-License-Identifier: MIT
#pragma once

#include <charconv>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace glcd {

// Decodes the first character of UTF-8 text that is not empty. If it is broken, takes one byte.
std::optional<char32_t> takeCharacter(std::string_view &text);

// Converts to UTF-8, or throws an InputError that has the name in it. The text must begin with a
// byte-order mark or with ASCII, either of which shows the order of its bytes.
std::string fromUtf16(std::string bytes, const std::string &name);

// Replaces control characters and broken UTF-8, so that text cannot forge a log line.
std::string printable(std::string_view text);

// Marks users' text in a message, and cuts it short if it is unreasonably long.
std::string quote(std::string_view text);

std::string lowerCase(std::string_view text);
std::string_view trim(std::string_view text);

// Any of the separators ends a piece. Empty pieces are left out.
std::vector<std::string> split(std::string_view text, std::string_view separators);

// Each line keeps its line end, if it has one.
std::vector<std::string_view> linesOf(std::string_view text);

// Breaks the text between words into lines of at most this width. The first line begins with
// `lead`, and the others are indented as far.
std::string fillLines(std::string_view text, size_t width, std::string lead = "");

// Joins the items as in "a, b or c".
std::string listOf(const std::vector<std::string> &items, std::string_view conjunction = "or");

// Returns nothing unless the whole text is one finite number of this type. An integer may be given
// a base.
template<typename Number, typename... Base>
std::optional<Number> toNumber(std::string_view text, Base... base)
{
	Number number{};
	const char *end = text.data() + text.size();
	const auto [stop, error] = std::from_chars(text.data(), end, number, base...);
	if (error != std::errc() || stop != end || !std::isfinite(number))
		return std::nullopt;
	return number;
}

// The number is decimal, or hexadecimal after 0x.
std::optional<unsigned> parseUnsigned(std::string_view text);

} // namespace glcd
