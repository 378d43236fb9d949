// SPDX-License-Identifier: MIT
#include "console/font.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <filesystem>

#define ZLIB_CONST
#include <zlib.h>

#include "base/error.h"
#include "base/file.h"
#include "base/handle.h"
#include "base/text.h"
#include "console/repertoire.h"

namespace glcd {

namespace {

constexpr size_t kLargestFont = 16 << 20;
constexpr unsigned kMaxGlyphSide = 256;
constexpr unsigned kMaxGlyphs = 65536;
constexpr std::string_view kFontFolder = "/usr/share/consolefonts/";

struct Header {
	size_t bytes;
	unsigned glyphs;
	Size glyphSize;
	bool hasTable;
	bool tableIsUtf8;
};

InputError badFont(const std::string &name, std::string_view what)
{
	return InputError("the font {} {}; choose one from {}", quote(name), what, kFontFolder);
}

std::string gunzip(std::string_view packed, const std::string &name)
{
	constexpr int gzipFormat = 16 + MAX_WBITS;

	z_stream stream{.next_in = reinterpret_cast<const Bytef *>(packed.data()),
	                .avail_in = static_cast<uInt>(packed.size())};
	if (inflateInit2(&stream, gzipFormat) != Z_OK)
		throw std::bad_alloc();
	const Handle<z_stream, inflateEnd> owner(&stream);

	std::string bytes;
	std::array<char, 16384> chunk{};
	for (int status = Z_OK; status != Z_STREAM_END && bytes.size() <= kLargestFont;) {
		stream.next_out = reinterpret_cast<Bytef *>(chunk.data());
		stream.avail_out = chunk.size();
		status = inflate(&stream, Z_NO_FLUSH);
		if (status != Z_OK && status != Z_STREAM_END)
			throw badFont(name, "is a damaged gzip file");
		bytes.append(chunk.data(), chunk.size() - stream.avail_out);
	}
	return bytes;
}

Header parseHeader(std::string_view bytes, const std::string &name)
{
	if (bytes.starts_with("\x36\x04") && bytes.size() >= 4) {
		const uint8_t mode = bytes[2];
		return {.bytes = 4,
		        .glyphs = mode & 1 ? 512U : 256U,
		        .glyphSize = {8, static_cast<uint8_t>(bytes[3])},
		        .hasTable = (mode & 6) != 0,
		        .tableIsUtf8 = false};
	}

	struct {
		uint32_t magic, version, bytes, flags, glyphs, bytesPerGlyph, height, width;
	} psf2{};
	if (!bytes.starts_with("\x72\xb5\x4a\x86") || bytes.size() < sizeof(psf2))
		throw badFont(name, "is not a PSF font");
	std::memcpy(&psf2, bytes.data(), sizeof(psf2));
	if (psf2.bytes < sizeof(psf2) ||
	    psf2.bytesPerGlyph != (uint64_t{psf2.width} + 7) / 8 * psf2.height)
		throw badFont(name, "has a header that contradicts itself");
	return {psf2.bytes, psf2.glyphs, {psf2.width, psf2.height}, (psf2.flags & 1) != 0, true};
}

// These marks are in PSF 1's notation. PSF 2 has the bytes FFh and FEh for them.
constexpr char32_t kNextGlyph = 0xffff;
constexpr char32_t kSequencesFollow = 0xfffe;

char32_t takeTableEntry(std::string_view &table, bool utf8)
{
	const uint8_t first = table.front();
	if (utf8 && first < 0xfe)
		return takeCharacter(table).value_or(kSequencesFollow);

	const uint8_t high = utf8 || table.size() < 2 ? 0xff : table[1];
	table.remove_prefix(std::min<size_t>(utf8 ? 1 : 2, table.size()));
	return high << 8 | first;
}

// A cell holds one character, so sequences with combining marks are of no use.
void parseTable(std::string_view table, bool utf8, Font &font)
{
	bool inSequences = false;
	for (unsigned glyph = 0; glyph < font.glyphCount() && !table.empty();) {
		const char32_t entry = takeTableEntry(table, utf8);
		if (entry == kNextGlyph) {
			glyph++;
			inSequences = false;
		} else if (entry == kSequencesFollow) {
			inSequences = true;
		} else if (!inSequences) {
			font.glyphOf.emplace(entry, glyph);
		}
	}
}

// Chooses the largest font that still gives 48 columns and 16 rows, or else the smallest.
std::string suitableFont(Size canvas)
{
	Size chosen{5, 8};
	for (const Size glyph : {Size{6, 12}, Size{8, 16}})
		if (canvas.width / glyph.width >= 48 && canvas.height / glyph.height >= 16)
			chosen = glyph;
	return fmt::format("spleen-{}x{}", chosen.width, chosen.height);
}

} // namespace

std::string findFont(const std::string &name)
{
	for (const std::string_view folder : {std::string_view(), kFontFolder}) {
		for (const char *suffix : {"", ".psfu.gz", ".psf.gz", ".psfu", ".psf"}) {
			std::string path = fmt::format("{}{}{}", folder, name, suffix);
			std::error_code absent;
			if (std::filesystem::exists(path, absent))
				return path;
		}
	}
	return name;
}

Font parseFont(std::string_view bytes, const std::string &name)
{
	std::string unpacked;
	if (bytes.starts_with("\x1f\x8b") && bytes.size() <= kLargestFont) {
		unpacked = gunzip(bytes, name);
		bytes = unpacked;
	}
	if (bytes.size() > kLargestFont)
		throw badFont(name, "is larger than 16 MiB");

	const Header header = parseHeader(bytes, name);
	const Size size = header.glyphSize;
	if (!std::min({size.width, size.height, header.glyphs}) || header.glyphs > kMaxGlyphs ||
	    std::max(size.width, size.height) > kMaxGlyphSide)
		throw badFont(name, fmt::format("has {} glyphs of {}x{}, where the limits are 1 to "
		                                "{} glyphs and sides of 1 to {}",
		                                header.glyphs, size.width, size.height, kMaxGlyphs,
		                                kMaxGlyphSide));

	Font font{.glyphSize = size};
	const size_t length = size_t{header.glyphs} * font.bytesPerGlyph();
	if (bytes.size() < header.bytes || bytes.size() - header.bytes < length)
		throw badFont(name, "is cut off");
	bytes.remove_prefix(header.bytes);
	font.bitmaps.assign(bytes.begin(), bytes.begin() + length);

	if (header.hasTable)
		parseTable(bytes.substr(length), header.tableIsUtf8, font);

	// Only ASCII is in the same place in every font.
	if (font.glyphOf.empty())
		for (unsigned glyph = ' '; glyph < std::min(header.glyphs, 0x7fU); glyph++)
			font.glyphOf.emplace(glyph, glyph);
	return font;
}

Font loadFont(const std::string &name, Size canvas)
{
	const std::string wanted = name.empty() ? suitableFont(canvas) : name;
	const auto bytes = readFile(findFont(wanted), kLargestFont + 1);
	if (!bytes && name.empty())
		throw RuntimeError("cannot read the font {}: {}; install the package fonts-spleen, "
		                   "or give --font",
		                   quote(wanted), errorText());
	if (!bytes)
		throw badFont(wanted, "cannot be read: " + errorText());

	Font font = parseFont(*bytes, wanted);
	if (font.glyphSize.width > canvas.width || font.glyphSize.height > canvas.height)
		throw badFont(wanted, "is larger than the panel");
	return completeFont(std::move(font));
}

} // namespace glcd
