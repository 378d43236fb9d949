// SPDX-License-Identifier: MIT
#include "base/text.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <iconv.h>

#include "base/error.h"
#include "base/handle.h"

namespace glcd {

namespace {

constexpr size_t kLongestQuote = 256;

bool isControl(char32_t character)
{
	return character < U' ' || (character >= 0x7f && character < 0xa0);
}

} // namespace

std::optional<char32_t> takeCharacter(std::string_view &text)
{
	const auto lead = static_cast<uint8_t>(text.front());
	text.remove_prefix(1);
	if (lead < 0x80)
		return lead;

	const size_t following = std::countl_one(lead) - 1;
	if (lead < 0xc2 || following > 3 || following > text.size())
		return std::nullopt;

	char32_t character = lead & 0x3f >> following;
	for (const char next : text.substr(0, following)) {
		if ((next & 0xc0) != 0x80)
			return std::nullopt;
		character = character << 6 | (next & 0x3f);
	}
	text.remove_prefix(following);
	return character;
}

std::string fromUtf16(std::string bytes, const std::string &name)
{
	const bool isBigEndian = bytes.starts_with('\xfe') || bytes.starts_with('\0');
	iconv_t opened = iconv_open("UTF-8", isBigEndian ? "UTF-16BE" : "UTF-16LE");
	if (reinterpret_cast<intptr_t>(opened) == -1)
		throw InputError("this system cannot read UTF-16; save {} as UTF-8", name);
	const Handle<void, iconv_close> converter(opened);

	std::string text(2 * bytes.size(), '\0');
	char *in = bytes.data();
	char *out = text.data();
	size_t inLeft = bytes.size();
	size_t outLeft = text.size();
	if (iconv(converter.get(), &in, &inLeft, &out, &outLeft) == static_cast<size_t>(-1))
		throw InputError("{} is damaged UTF-16; save it as UTF-8", name);
	text.resize(text.size() - outLeft);
	return text;
}

std::string printable(std::string_view text)
{
	std::string result;
	while (!text.empty()) {
		const std::string_view before = text;
		const auto character = takeCharacter(text);
		for (const char byte : before.substr(0, before.size() - text.size()))
			if (character && !isControl(*character))
				result += byte;
			else
				result += fmt::format("\\x{:02x}", static_cast<uint8_t>(byte));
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

std::vector<std::string_view> linesOf(std::string_view text)
{
	std::vector<std::string_view> lines;
	for (; !text.empty(); text.remove_prefix(lines.back().size()))
		lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
	return lines;
}

std::string fillLines(std::string_view text, size_t width, std::string lead)
{
	const size_t indent = lead.size();
	std::string lines;
	std::string line = std::move(lead);
	for (const std::string &word : split(text, " ")) {
		if (line.size() > indent && line.size() + 1 + word.size() > width) {
			lines += line + '\n';
			line.assign(indent, ' ');
		}
		line += (line.size() > indent ? " " : "") + word;
	}
	return lines + line + '\n';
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
	return hex ? toNumber<unsigned>(text.substr(2), 16) : toNumber<unsigned>(text);
}

} // namespace glcd
