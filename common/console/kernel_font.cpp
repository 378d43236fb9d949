// SPDX-License-Identifier: MIT
#include "console/kernel_font.h"

#include <algorithm>
#include <sys/ioctl.h>

#include "base/error.h"

namespace glcd {

namespace {

// The kernel gives every glyph this many rows, and takes none that is larger.
constexpr unsigned kKernelGlyphSide = 32;
constexpr unsigned kKernelGlyphs = 512;

} // namespace

bool KernelFont::operator==(const KernelFont &other) const
{
	return glyphSize == other.glyphSize && glyphCount == other.glyphCount &&
	       bitmaps == other.bitmaps &&
	       std::ranges::equal(table, other.table, [](unipair ours, unipair theirs) {
		       return ours.unicode == theirs.unicode && ours.fontpos == theirs.fontpos;
	       });
}

KernelFont toKernelFont(const Font &font)
{
	const Size size = font.glyphSize;
	if (std::max(size.width, size.height) > kKernelGlyphSide)
		throw InputError("the font is {}x{}, but the kernel takes none over {}x{}; give a "
		                 "smaller --font",
		                 size.width, size.height, kKernelGlyphSide, kKernelGlyphSide);

	// fbcon takes only fonts of 256 or 512 glyphs.
	KernelFont result{.glyphSize = size,
	                  .glyphCount = font.glyphCount() <= 256 ? 256 : kKernelGlyphs};
	const size_t stride = size_t{font.bytesPerRow()} * kKernelGlyphSide;
	result.bitmaps.resize(result.glyphCount * stride);
	for (unsigned glyph = 0; glyph < std::min(font.glyphCount(), result.glyphCount); glyph++)
		std::ranges::copy(font.bitmap(glyph), &result.bitmaps[glyph * stride]);

	for (const auto &[character, glyph] : font.glyphOf)
		if (character <= 0xffff && glyph < result.glyphCount)
			result.table.push_back({uint16_t(character), uint16_t(glyph)});
	return result;
}

std::optional<KernelFont> getKernelFont(const UniqueFd &terminal)
{
	KernelFont font;
	font.bitmaps.resize(size_t{kKernelGlyphs} * kKernelGlyphSide * kKernelGlyphSide / 8);

	console_font_op request{.op = KD_FONT_OP_GET,
	                        .width = kKernelGlyphSide,
	                        .height = kKernelGlyphSide,
	                        .charcount = kKernelGlyphs,
	                        .data = font.bitmaps.data()};
	if (ioctl(terminal.get(), KDFONTOP, &request) < 0)
		return std::nullopt;

	// If the table does not fit, the kernel says how long it is.
	unimapdesc table{.entry_ct = 2 * kKernelGlyphs};
	const auto readTable = [&] {
		font.table.resize(table.entry_ct);
		table.entries = font.table.data();
		return ioctl(terminal.get(), GIO_UNIMAP, &table) == 0;
	};
	if (!readTable() && (errno != ENOMEM || !readTable()))
		return std::nullopt;

	font.glyphSize = {request.width, request.height};
	font.glyphCount = request.charcount;
	font.table.resize(table.entry_ct);
	return font;
}

bool setKernelFont(const UniqueFd &terminal, KernelFont &font)
{
	console_font_op request{.op = KD_FONT_OP_SET,
	                        .width = font.glyphSize.width,
	                        .height = font.glyphSize.height,
	                        .charcount = font.glyphCount,
	                        .data = font.bitmaps.data()};
	unimapinit advice{};
	unimapdesc table{.entry_ct = uint16_t(font.table.size()), .entries = font.table.data()};
	return ioctl(terminal.get(), KDFONTOP, &request) == 0 &&
	       ioctl(terminal.get(), PIO_UNIMAPCLR, &advice) == 0 &&
	       ioctl(terminal.get(), PIO_UNIMAP, &table) == 0;
}

} // namespace glcd
