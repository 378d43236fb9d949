// SPDX-License-Identifier: MIT
// An X bitmap is C source, and so is what people paste from a microcontroller's sketch:
//
//	#define logo_width 8
//	#define logo_height 2
//	static const unsigned char logo_bits[] PROGMEM = { 0x0f, 0xf0 };
//
// The lowest bit is the leftmost pixel, and a bit that is set is black.

#include <cctype>

#include "base/error.h"
#include "base/text.h"
#include "image/formats.h"
#include "image/reducer.h"

namespace glcd {

namespace {

// The header, and the comments between two numbers, must lie within so many bytes.
constexpr size_t kXbmWindow = 64 << 10;

// A token is a word, a number or a brace, and is empty at the end. Comments and other marks are
// skipped.
std::string_view takeToken(std::string_view &text)
{
	const auto skipPast = [&text](std::string_view end) {
		const size_t at = text.find(end, 2);
		text.remove_prefix(at == std::string_view::npos ? text.size() : at + end.size());
	};
	const auto isWordLetter = [](char letter) {
		return std::isalnum(static_cast<unsigned char>(letter)) || letter == '_';
	};

	while (!text.empty() && !isWordLetter(text[0]) && text[0] != '{' && text[0] != '}') {
		if (text.starts_with("/*"))
			skipPast("*/");
		else if (text.starts_with("//"))
			skipPast("\n");
		else
			text.remove_prefix(1);
	}

	const size_t length = std::ranges::find_if_not(text, isWordLetter) - text.begin();
	const std::string_view token = text.substr(0, std::max<size_t>(length, 1));
	text.remove_prefix(token.size());
	return token;
}

struct XbmHeader {
	Size size;
	unsigned bitsPerNumber = 8; // X10 wrote an array of shorts
};

// The header ends at the brace that opens the array.
XbmHeader takeXbmHeader(std::string_view &text)
{
	XbmHeader header;
	std::string previous;
	for (auto token = takeToken(text); !token.empty() && token != "{";
	     token = takeToken(text)) {
		if (const auto number = parseUnsigned(token); number && previous.ends_with("width"))
			header.size.width = *number;
		else if (number && previous.ends_with("height"))
			header.size.height = *number;
		else if (token == "short" || token == "char")
			header.bitsPerNumber = token == "short" ? 16 : 8;
		previous = lowerCase(token);
	}
	return header;
}

} // namespace

bool looksLikeXbm(PictureFile &file)
{
	std::string_view start = file.peek(kXbmWindow).substr(0, kXbmWindow);
	if (start.find("#define") == std::string_view::npos)
		return false;
	return takeXbmHeader(start).size != Size();
}

Image decodeXbm(PictureFile &file)
{
	std::string_view text = file.peek(kXbmWindow);
	size_t window = text.size();
	const auto [size, bits] = takeXbmHeader(text);
	file.checkSize(size);

	Reducer reducer(size);
	std::vector<Color> row(size.width);
	for (unsigned y = 0; y < size.height; y++) {
		for (unsigned left = 0; left < size.width; left += bits) {
			file.skip(window - text.size());
			text = file.peek(kXbmWindow);
			window = text.size();
			const std::string_view token = takeToken(text);
			const auto number = parseUnsigned(token);
			if (token.empty() || token == "}")
				throw InputError(
					"{} is an XBM with too few numbers for {}x{}; check "
					"its width and height",
					file.name(), size.width, size.height);
			if (!number || *number >> bits)
				throw InputError(
					"{} is an XBM with {} among its bits; save it again",
					file.name(), quote(token));

			for (unsigned x = left; x < std::min(left + bits, size.width); x++)
				row[x] = kOpaque | (*number >> (x - left) & 1 ? kBlack : kWhite);
		}
		reducer.add(row.data(), y);
	}
	return reducer.finish();
}

} // namespace glcd
