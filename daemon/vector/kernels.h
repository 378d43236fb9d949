// SPDX-License-Identifier: MIT
// The inner loops of comparing and converting pixels, in a plain version and for each
// vector unit. Sixteen-bit cells are passed as bytes, and need no alignment.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace glcd {

struct Kernels {
	const char *name;

	// The count of leading bytes that are equal.
	size_t (*equalPrefix)(const uint8_t *one, const uint8_t *other, size_t bytes);

	// Sets a bit for each 16-bit cell that differs, and clears the rest of the last word.
	void (*markChanges)(const uint8_t *one, const uint8_t *other, size_t cells, uint64_t *bits);

	// From XRGB8888. The result is XORed with `flip`.
	void (*toRgb565)(const uint32_t *pixels, size_t count, uint16_t flip, uint8_t *cells);

	// From XRGB8888: the brightness, and the strongest channel.
	void (*measure)(const uint32_t *pixels, size_t count, uint8_t *brightness, uint8_t *peak);
};

extern const Kernels kPlainKernels;
extern const Kernels kKernels128;
extern const Kernels kKernels256;

// Those that this processor can run, from the plain to the fastest.
std::span<const Kernels *const> usableKernels();

const Kernels &fastestKernels();

} // namespace glcd
