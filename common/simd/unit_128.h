// SPDX-License-Identifier: MIT
// The vector unit of SSE2 and NEON. Only files that are compiled for it may include this.
#pragma once

#include <cstddef>
#include <cstdint>

#ifdef __x86_64__
#include <emmintrin.h>
#else
#include <arm_neon.h>
#endif

namespace glcd {

struct Unit128 {
	using Bytes [[gnu::vector_size(16)]] = uint8_t;
	using Halves [[gnu::vector_size(16)]] = uint16_t;
	using Mask [[gnu::vector_size(16)]] = int16_t;

	struct Channels {
		Halves red, green, blue;
	};

#ifdef __x86_64__
	static uint32_t byteBits(Bytes mask)
	{
		return _mm_movemask_epi8(__m128i(mask));
	}
	static bool any(Bytes bytes)
	{
		return byteBits(Bytes(bytes == 0)) != 0xffff;
	}
	static Bytes select(Bytes mask, Bytes yes, Bytes no)
	{
		return (yes & mask) | (no & ~mask);
	}

	static uint32_t laneBits(Mask low, Mask high)
	{
		return _mm_movemask_epi8(_mm_packs_epi16(__m128i(low), __m128i(high)));
	}

	static Bytes minus(Bytes one, Bytes other)
	{
		return Bytes(_mm_subs_epu8(__m128i(one), __m128i(other)));
	}

	static Bytes narrow(Halves low, Halves high)
	{
		return Bytes(_mm_packus_epi16(__m128i(low), __m128i(high)));
	}

	static Channels split(const uint32_t *pixels)
	{
		const __m128i low = _mm_loadu_si128(reinterpret_cast<const __m128i *>(pixels));
		const __m128i high = _mm_loadu_si128(reinterpret_cast<const __m128i *>(pixels + 4));
		const auto tops = [](__m128i one, __m128i other) {
			return Halves(_mm_packs_epi32(_mm_srai_epi32(one, 16),
			                              _mm_srai_epi32(other, 16)));
		};
		const Halves greenBlue = tops(_mm_slli_epi32(low, 16), _mm_slli_epi32(high, 16));
		return {tops(low, high) & 0xff, greenBlue >> 8, greenBlue & 0xff};
	}

	// SSE2 cannot shuffle bytes.
	static size_t fromRgb(const uint8_t * /*bytes*/, size_t /*count*/, uint32_t * /*pixels*/)
	{
		return 0;
	}
#else
	// NEON cannot gather sign bits, so each lane gets its weight, and they are added up.
	static uint32_t byteBits(Bytes mask)
	{
		const Bytes weights{1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
		const uint8x16_t bits = uint8x16_t(mask & weights);
		uint8x8_t sums = vpadd_u8(vget_low_u8(bits), vget_high_u8(bits));
		sums = vpadd_u8(sums, sums);
		return vget_lane_u16(vreinterpret_u16_u8(vpadd_u8(sums, sums)), 0);
	}

	static bool any(Bytes bytes)
	{
		const uint32x2_t folded = vqmovn_u64(uint64x2_t(bytes));
		return vget_lane_u64(vreinterpret_u64_u32(folded), 0);
	}

	static Bytes select(Bytes mask, Bytes yes, Bytes no)
	{
		return Bytes(vbslq_u8(uint8x16_t(mask), uint8x16_t(yes), uint8x16_t(no)));
	}

	static uint32_t laneBits(Mask low, Mask high)
	{
		return byteBits(narrow(Halves(low), Halves(high)));
	}

	static Bytes minus(Bytes one, Bytes other)
	{
		return Bytes(vqsubq_u8(uint8x16_t(one), uint8x16_t(other)));
	}

	static Bytes narrow(Halves low, Halves high)
	{
		return Bytes(vcombine_u8(vmovn_u16(uint16x8_t(low)), vmovn_u16(uint16x8_t(high))));
	}

	static Channels split(const uint32_t *pixels)
	{
		const uint8x8x4_t bytes = vld4_u8(reinterpret_cast<const uint8_t *>(pixels));
		return {Halves(vmovl_u8(bytes.val[2])), Halves(vmovl_u8(bytes.val[1])),
		        Halves(vmovl_u8(bytes.val[0]))};
	}

	static size_t fromRgb(const uint8_t *bytes, size_t count, uint32_t *pixels)
	{
		size_t at = 0;
		for (; at + 8 <= count; at += 8) {
			const uint8x8x3_t rgb = vld3_u8(bytes + 3 * at);
			const uint8x8x4_t bgrx{{rgb.val[2], rgb.val[1], rgb.val[0], vdup_n_u8(0)}};
			vst4_u8(reinterpret_cast<uint8_t *>(pixels + at), bgrx);
		}
		return at;
	}
#endif
};

} // namespace glcd
