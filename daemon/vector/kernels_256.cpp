// SPDX-License-Identifier: MIT
// AVX2.

#include <immintrin.h>

#include "vector/vector_kernels.h"

namespace glcd {

namespace {

struct Unit256 {
	using Bytes [[gnu::vector_size(16)]] = uint8_t;
	using Halves [[gnu::vector_size(32)]] = uint16_t;
	using Pixels [[gnu::vector_size(64)]] = uint32_t;
	using Mask [[gnu::vector_size(32)]] = int16_t;

	// Packing works within each half of a register, which leaves the middle quarters swapped.
	static uint32_t laneBits(Mask low, Mask high)
	{
		const __m256i packed = _mm256_packs_epi16((__m256i)low, (__m256i)high);
		return _mm256_movemask_epi8(_mm256_permute4x64_epi64(packed, 0b11'01'10'00));
	}
};

} // namespace

constexpr Kernels kKernels256 = VectorKernels<Unit256>::table("256-bit");

} // namespace glcd
