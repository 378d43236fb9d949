// SPDX-License-Identifier: MIT
// The inner loops of comparing and converting pixels, in a plain version and for each
// vector unit. Sixteen-bit cells are passed as bytes, and nothing needs alignment.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace glcd {

// With a negative stride, the rows are taken from the bottom up.
template<typename Byte>
struct Rows {
	Byte *first;
	ptrdiff_t stride;
};

struct Kernels {
	const char *name;

	// These count the leading bytes that are equal, and the trailing ones.
	size_t (*equalPrefix)(const uint8_t *one, const uint8_t *other, size_t bytes);
	size_t (*equalSuffix)(const uint8_t *one, const uint8_t *other, size_t bytes);

	// Sets a bit for each 16-bit cell that differs, and clears the rest of the last word.
	void (*markChanges)(const uint8_t *one, const uint8_t *other, size_t cells, uint64_t *bits);

	// Finds the bits that differ, or that are not set in `known`.
	void (*changedBits)(const uint8_t *one, const uint8_t *other, const uint8_t *known,
	                    size_t bytes, uint8_t *changed);

	// Sets a bit for each byte that is not 0, lowest first. The count is a multiple of 8.
	void (*packBits)(const uint8_t *bytes, size_t count, uint8_t *bits);

	// Converts red, green and blue bytes to XRGB8888.
	void (*fromRgb)(const uint8_t *bytes, size_t count, uint32_t *pixels);

	// Converts XRGB8888 pixels, and XORs each result with `flip`.
	void (*toRgb565)(const uint32_t *pixels, size_t count, uint16_t flip, uint8_t *cells);

	// These split XRGB8888 pixels into planes. The peak is the strongest channel. Blueness and
	// redness are that channel less luma, at a quarter of the scale and with 128 for a grey.
	void (*lumaAndPeak)(const uint32_t *pixels, size_t count, uint8_t *luma, uint8_t *peak);
	void (*lumaAndChroma)(const uint32_t *pixels, size_t count, uint8_t *luma,
	                      uint8_t *blueness, uint8_t *redness);

	// Averages rows of XRGB8888, with one weight for each. The weights add up to 256.
	void (*blendRows)(Rows<const uint8_t> rows, const uint16_t *weights, size_t rowCount,
	                  size_t width, uint32_t *pixels);

	// These move 16-bit cells. The width and height are those of the input.
	void (*reverseCells)(const uint8_t *cells, size_t count, uint8_t *reversed);
	void (*transposeCells)(Rows<const uint8_t> from, size_t width, size_t height,
	                       Rows<uint8_t> to);
};

extern const Kernels kPlainKernels;
extern const Kernels kKernels128;
extern const Kernels kKernels256;

// Returns the kernels that this processor can run, from the plain to the fastest.
std::span<const Kernels *const> usableKernels();

const Kernels &fastestKernels();

} // namespace glcd
