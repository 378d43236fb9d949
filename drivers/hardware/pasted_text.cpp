// SPDX-License-Identifier: MIT
#include "hardware/pasted_text.h"

#include <cstdint>
#include <optional>

#include "base/text.h"

namespace glcd {

namespace {

// Returns nothing if the character is not a disguised form of anything in ASCII.
std::optional<std::string> asAscii(char32_t code)
{
	constexpr std::u32string_view spaces =
		U"\x1c\x1d\x1e\x1f\x85\xa0\x1680\x2028\x2029\x202f\x205f\x3000";
	constexpr std::u32string_view invisible = U"\x1a\xad\x2060\xfeff";
	constexpr char32_t fullWidthShift = 0xfee0;

	if (spaces.find(code) != spaces.npos || (code >= 0x2000 && code <= 0x200a))
		return " ";
	if (!code || invisible.find(code) != invisible.npos || (code >= 0x200b && code <= 0x200f) ||
	    (code >= 0x202a && code <= 0x202e))
		return "";
	// Blogs take 0x36 for a multiplication.
	if (code == 0xd7)
		return "x";
	if (code > fullWidthShift + ' ' && code <= fullWidthShift + '~')
		code -= fullWidthShift;
	return code < 0x80 ? std::optional(std::string(1, char(code))) : std::nullopt;
}

// A byte that is not UTF-8 is taken for Latin-1.
std::string asciiFormOf(std::string_view bytes)
{
	std::string text;
	while (!bytes.empty()) {
		const std::string_view before = bytes;
		const char32_t code = takeCharacter(bytes).value_or(uint8_t(before.front()));
		text += asAscii(code).value_or(
			std::string(before.substr(0, before.size() - bytes.size())));
	}
	return text;
}

} // namespace

bool isUtf16(std::string_view bytes)
{
	if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff"))
		return true;
	return bytes.size() >= 4 && !bytes[0] != !bytes[1] && !bytes[0] == !bytes[2] &&
	       !bytes[1] == !bytes[3];
}

std::string asPlainText(std::string_view bytes)
{
	// A shell may have appended a line end of one byte.
	if (isUtf16(bytes))
		return asciiFormOf(fromUtf16(std::string(bytes.substr(0, bytes.size() / 2 * 2)),
		                             "the init file"));
	return asciiFormOf(bytes);
}

} // namespace glcd
