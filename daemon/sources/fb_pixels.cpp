// SPDX-License-Identifier: MIT
#include "sources/fb_pixels.h"

#include <algorithm>
#include <bit>
#include <optional>

#include <fmt/core.h>

namespace glcd {

namespace {

static_assert(std::endian::native == std::endian::little);

bool isMono(const FbMode &mode)
{
	return mode.fix.visual == FB_VISUAL_MONO01 || mode.fix.visual == FB_VISUAL_MONO10;
}

// pixman converts the common layouts faster than we could.
std::optional<pixman_format_code_t> pixmanFormat(const FbMode &mode)
{
	const fb_var_screeninfo &var = mode.var;
	if (isMono(mode) || mode.usesPalette() || var.grayscale)
		return std::nullopt;

	const auto stacked = [&var](const fb_bitfield &low, const fb_bitfield &high) {
		return low.offset == 0 && var.green.offset == low.length &&
		       high.offset == low.length + var.green.length;
	};
	const bool rgb = stacked(var.blue, var.red);
	if (!rgb && !stacked(var.red, var.blue))
		return std::nullopt;

	const auto is = [&var](unsigned bits, unsigned outer, unsigned green) {
		return var.bits_per_pixel == bits && var.red.length == outer &&
		       var.green.length == green && var.blue.length == outer;
	};
	if (is(32, 8, 8))
		return rgb ? PIXMAN_x8r8g8b8 : PIXMAN_x8b8g8r8;
	if (is(24, 8, 8))
		return rgb ? PIXMAN_r8g8b8 : PIXMAN_b8g8r8;
	if (is(16, 5, 6))
		return rgb ? PIXMAN_r5g6b5 : PIXMAN_b5g6r5;
	return std::nullopt;
}

// Where pixels share a byte, the kernel puts the leftmost in the lowest bits.
uint32_t pixelValue(const uint8_t *row, size_t x, unsigned bits)
{
	const uint8_t *first = row + x * bits / 8;
	if (bits < 8)
		return *first >> (x * bits % 8) & ((1U << bits) - 1);

	uint32_t value = 0;
	for (unsigned byte = 0; byte < bits / 8; byte++)
		value |= uint32_t{first[byte]} << 8 * byte;
	return value;
}

unsigned channel(uint32_t value, const fb_bitfield &field)
{
	const uint64_t full = (uint64_t{1} << field.length) - 1;
	return full ? ((uint64_t{value} >> field.offset & full) * 255 + full / 2) / full : 0;
}

Color colorOf(const FbMode &mode, uint32_t value)
{
	const fb_var_screeninfo &var = mode.var;
	if (isMono(mode))
		return (value != 0) == (mode.fix.visual == FB_VISUAL_MONO10) ? kWhite : kBlack;
	if (mode.usesPalette())
		return mode.palette[value];
	if (var.grayscale)
		return rgb(1, 1, 1) * channel(value, {.length = var.bits_per_pixel});
	return rgb(channel(value, var.red), channel(value, var.green), channel(value, var.blue));
}

} // namespace

bool FbMode::usesPalette() const
{
	return (fix.visual == FB_VISUAL_PSEUDOCOLOR ||
	        fix.visual == FB_VISUAL_STATIC_PSEUDOCOLOR) &&
	       var.bits_per_pixel <= 8 && !var.grayscale;
}

size_t FbMode::stride() const
{
	return fix.line_length ? fix.line_length
	                       : divideUp(var.xres_virtual * var.bits_per_pixel, 8);
}

std::string FbMode::obstacle() const
{
	const unsigned bits = var.bits_per_pixel;

	// Above 1, "grayscale" is a four-character code such as YUYV.
	if (fix.type != FB_TYPE_PACKED_PIXELS || var.grayscale > 1 || var.nonstd)
		return "its pixels are planar, YUV or in a format of the driver's own";
	if (bits > 32 || (!std::has_single_bit(bits) && bits != 24))
		return fmt::format("it has {} bits a pixel", bits);
	if (!var.xres || !var.yres || std::max(var.xres, var.yres) > kMaxPictureSide)
		return fmt::format("it is {}x{}, and sides must be from 1 to {}", var.xres,
		                   var.yres, kMaxPictureSide);
	if ((uint64_t{var.xoffset} + var.xres) * bits > uint64_t{stride()} * 8)
		return "its rows are longer than their stride";
	for (const fb_bitfield &field : {var.red, var.green, var.blue})
		if (uint64_t{field.offset} + field.length > 32)
			return "its colour channels lie outside the pixel";
	return {};
}

void decodeFbPixels(const FbMode &mode, std::span<const uint8_t> rows, Picture &picture)
{
	const fb_var_screeninfo &var = mode.var;
	const auto format = pixmanFormat(mode);
	picture.reshape({var.xres, var.yres}, format.value_or(PIXMAN_x8r8g8b8));

	for (unsigned y = 0; y < var.yres; y++) {
		const uint8_t *row = &rows[y * mode.stride()];
		if (format) {
			std::copy_n(row + var.xoffset * var.bits_per_pixel / 8,
			            picture.bytesPerRow(), picture.bytes(y).begin());
			continue;
		}
		for (unsigned x = 0; x < var.xres; x++)
			picture.words(y)[x] =
				colorOf(mode, pixelValue(row, var.xoffset + x, var.bits_per_pixel));
	}
}

} // namespace glcd
