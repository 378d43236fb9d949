// SPDX-License-Identifier: MIT
// SSE2 and NEON.

#ifdef __x86_64__
#include <emmintrin.h>
#else
#include <arm_neon.h>
#endif

#include "vector/vector_kernels.h"

namespace glcd {

namespace {

struct Unit128 {
	using Bytes [[gnu::vector_size(8)]] = uint8_t;
	using Halves [[gnu::vector_size(16)]] = uint16_t;
	using Pixels [[gnu::vector_size(32)]] = uint32_t;
	using Mask [[gnu::vector_size(16)]] = int16_t;

	static uint32_t laneBits(Mask low, Mask high)
	{
#ifdef __x86_64__
		return _mm_movemask_epi8(_mm_packs_epi16((__m128i)low, (__m128i)high));
#else
		// NEON cannot gather sign bits, so each lane gets its weight, and they are added
		// up.
		const Halves weights{1, 2, 4, 8, 16, 32, 64, 128};
		const Halves bits = ((Halves)low & weights) | ((Halves)high & weights << 8);
		const uint64x2_t sums = vpaddlq_u32(vpaddlq_u16((uint16x8_t)bits));
		return sums[0] + sums[1];
#endif
	}
};

} // namespace

constexpr Kernels kKernels128 = VectorKernels<Unit128>::table("128-bit");

} // namespace glcd
