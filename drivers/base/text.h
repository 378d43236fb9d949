// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace glcd {

// Decodes the first character of UTF-8 text that is not empty. If it is broken, takes one byte.
std::optional<char32_t> takeCharacter(std::string_view &text);

// Replaces control characters and broken UTF-8, so that text cannot forge a log line.
std::string printable(std::string_view text);

// Marks users' text in a message, and cuts it short if it is unreasonably long.
std::string quote(std::string_view text);

std::string lowerCase(std::string_view text);
std::string_view trim(std::string_view text);

// The pieces between any of the separators, without the empty ones.
std::vector<std::string> split(std::string_view text, std::string_view separators);

// Each with its line end, if it has one.
std::vector<std::string_view> linesOf(std::string_view text);

// "a, b or c"
std::string listOf(const std::vector<std::string> &items, std::string_view conjunction = "or");

// Decimal, or hexadecimal after 0x.
std::optional<unsigned> parseUnsigned(std::string_view text);

} // namespace glcd
