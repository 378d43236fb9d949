// SPDX-License-Identifier: MIT
// The plain kernels. The Pi Zero runs these, so they work on whole words where they can.

#include "simd/kernels.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <sys/auxv.h>
#include <vector>

#include "base/image.h"
#include "simd/color_sum.h"

namespace glcd {

namespace {

static_assert(std::endian::native == std::endian::little);

uint32_t wordAt(const uint8_t *bytes)
{
	uint32_t word = 0;
	std::memcpy(&word, bytes, sizeof(word));
	return word;
}

uint16_t cellAt(const uint8_t *bytes)
{
	uint16_t cell = 0;
	std::memcpy(&cell, bytes, sizeof(cell));
	return cell;
}

constexpr size_t kCompareBlock = 32;

bool blocksDiffer(const uint8_t *one, const uint8_t *other)
{
	uint32_t difference = 0;
#pragma GCC unroll 8
	for (size_t at = 0; at < kCompareBlock; at += sizeof(difference))
		difference |= wordAt(one + at) ^ wordAt(other + at);
	return difference;
}

size_t equalPrefix(const uint8_t *one, const uint8_t *other, size_t bytes)
{
	size_t equal = 0;
	while (equal + kCompareBlock <= bytes && !blocksDiffer(one + equal, other + equal))
		equal += kCompareBlock;
	return std::mismatch(one + equal, one + bytes, other + equal).first - one;
}

size_t equalSuffix(const uint8_t *one, const uint8_t *other, size_t bytes)
{
	size_t end = bytes;
	while (end >= kCompareBlock &&
	       !blocksDiffer(one + end - kCompareBlock, other + end - kCompareBlock))
		end -= kCompareBlock;
	while (end > 0 && one[end - 1] == other[end - 1])
		end--;
	return bytes - end;
}

// Returns a bit for each cell of a block. Most blocks are equal, or differ from their start.
uint32_t changedCellsOfBlock(const uint8_t *one, const uint8_t *other)
{
	if (wordAt(one) == wordAt(other) && !blocksDiffer(one, other))
		return 0;

	uint32_t marks = 0;
#pragma GCC unroll 8
	for (size_t cell = 0; cell < kCompareBlock / 2; cell += 2) {
		const uint32_t difference = wordAt(one + 2 * cell) ^ wordAt(other + 2 * cell);
		if (difference << 16)
			marks |= 1U << cell;
		if (difference >> 16)
			marks |= 2U << cell;
	}
	return marks;
}

void markChanges(const uint8_t *one, const uint8_t *other, size_t cells, uint64_t *bits)
{
	std::fill_n(bits, (cells + 63) / 64, 0);
	size_t cell = 0;
	for (; cell + kCompareBlock / 2 <= cells; cell += kCompareBlock / 2)
		if (const uint32_t marks = changedCellsOfBlock(one + 2 * cell, other + 2 * cell))
			bits[cell / 64] |= uint64_t{marks} << cell % 64;
	for (; cell < cells; cell++)
		if (cellAt(one + 2 * cell) != cellAt(other + 2 * cell))
			bits[cell / 64] |= uint64_t{1} << cell % 64;
}

void changedBits(const uint8_t *one, const uint8_t *other, const uint8_t *known, size_t bytes,
                 uint8_t *changed)
{
	size_t at = 0;
	for (; at + 4 <= bytes; at += 4) {
		const uint32_t word = (wordAt(one + at) ^ wordAt(other + at)) | ~wordAt(known + at);
		std::memcpy(changed + at, &word, sizeof(word));
	}
	for (; at < bytes; at++)
		changed[at] = (one[at] ^ other[at]) | ~known[at];
}

void packBits(const uint8_t *bytes, size_t count, uint8_t *bits)
{
	// The sum carries into the top bit of each byte that is not 0, and the product gathers
	// those.
	const auto fourBits = [](uint32_t word) {
		const uint32_t tops = (((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) & 0x80808080;
		return tops * 0x00204081 >> 28;
	};
	for (size_t at = 0; at < count; at += 8)
		*bits++ = fourBits(wordAt(bytes + at)) | fourBits(wordAt(bytes + at + 4)) << 4;
}

void fromRgb(const uint8_t *bytes, size_t count, uint32_t *pixels)
{
	// A word reaches one byte past its pixel, which the last pixel cannot.
#pragma GCC unroll 8
	for (; count > 1; count--, bytes += 3)
		*pixels++ = __builtin_bswap32(wordAt(bytes)) >> 8;
	if (count)
		*pixels = rgb(bytes[0], bytes[1], bytes[2]);
}

void toRgb565(const uint32_t *pixels, size_t count, uint16_t flip, uint8_t *cells)
{
	// On ARMv6, counting the pixels takes a fifth of this loop.
#pragma GCC unroll 8
	for (const Color color : std::span(pixels, count)) {
		const uint16_t cell =
			((color >> 8 & 0xf800) | (color >> 5 & 0x07e0) | (color >> 3 & 0x001f)) ^
			flip;
		std::memcpy(cells, &cell, sizeof(cell));
		cells += sizeof(cell);
	}
}

void lumaAndPeak(const uint32_t *pixels, size_t count, uint8_t *luma, uint8_t *peak)
{
	for (const Color color : std::span(pixels, count)) {
		*luma++ = brightness(color);
		*peak++ = std::max({redOf(color), greenOf(color), blueOf(color)});
	}
}

void lumaAndChroma(const uint32_t *pixels, size_t count, uint8_t *luma, uint8_t *blueness,
                   uint8_t *redness)
{
	// In an interface, most pixels are like the one before.
	for (size_t at = 0; at < count;) {
		const Color color = pixels[at];
		const unsigned level = brightness(color);
		const unsigned blue = (512 + blueOf(color) - level) / 4;
		const unsigned red = (512 + redOf(color) - level) / 4;
		do {
			luma[at] = level;
			blueness[at] = blue;
			redness[at] = red;
		} while (++at < count && pixels[at] == color);
	}
}

void blendRows(Rows<const uint8_t> rows, const uint16_t *weights, size_t rowCount, size_t width,
               uint32_t *pixels)
{
	for (size_t x = 0; x < width; x++) {
		ColorSum sum;
		const uint8_t *pixel = rows.first + 4 * x;
		for (size_t row = 0; row < rowCount; row++)
			sum.add(wordAt(pixel + ptrdiff_t(row) * rows.stride), weights[row]);
		pixels[x] = sum.average();
	}
}

void reverseCells(const uint8_t *cells, size_t count, uint8_t *reversed)
{
	for (size_t at = 0; at < count; at++)
		std::memcpy(reversed + 2 * at, cells + 2 * (count - 1 - at), 2);
}

void transposeCells(Rows<const uint8_t> from, size_t width, size_t height, Rows<uint8_t> to)
{
	for (ptrdiff_t x = 0; x < ptrdiff_t(width); x++)
		for (ptrdiff_t y = 0; y < ptrdiff_t(height); y++)
			std::memcpy(to.first + x * to.stride + 2 * y,
			            from.first + y * from.stride + 2 * x, 2);
}

constexpr Kernels scalarKernels(const char *name)
{
	return {name,      equalPrefix,  equalSuffix,   markChanges, changedBits,
	        packBits,  fromRgb,      toRgb565,      lumaAndPeak, lumaAndChroma,
	        blendRows, reverseCells, transposeCells};
}

std::vector<const Kernels *> findKernels()
{
	std::vector<const Kernels *> found{&kPlainKernels};
#ifdef __ARM_FEATURE_SIMD32
	// Only the passes of mono conversion use ARMv6's instructions for four bytes in a word.
	static constexpr Kernels wordKernels = scalarKernels("32-bit");
	found.push_back(&wordKernels);
#endif
#if defined(__x86_64__)
	found.push_back(&kKernels128);
	if (__builtin_cpu_supports("avx2"))
		found.push_back(&kKernels256);
#elif defined(__aarch64__)
	found.push_back(&kKernels128);
#elif defined(__arm__)
	// The Pi Zero and Pi 1 have no NEON.
	if (getauxval(AT_HWCAP) & HWCAP_ARM_NEON)
		found.push_back(&kKernels128);
#endif
	return found;
}

} // namespace

constexpr Kernels kPlainKernels = scalarKernels("plain");

std::span<const Kernels *const> usableKernels()
{
	static const std::vector<const Kernels *> usable = findKernels();
	return usable;
}

const Kernels &fastestKernels()
{
	return *usableKernels().back();
}

} // namespace glcd
