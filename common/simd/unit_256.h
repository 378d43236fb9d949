// SPDX-License-Identifier: MIT
// The vector unit of AVX2. Only files that are compiled for it may include this.
#pragma once

#include <cstddef>
#include <cstdint>

#include <immintrin.h>

namespace glcd {

struct Unit256 {
	using Bytes [[gnu::vector_size(32)]] = uint8_t;
	using Halves [[gnu::vector_size(32)]] = uint16_t;
	using Mask [[gnu::vector_size(32)]] = int16_t;

	struct Channels {
		Halves red, green, blue;
	};

	// Packing works within each half of a register, which leaves the middle quarters swapped.
	static __m256i inOrder(__m256i packed)
	{
		return _mm256_permute4x64_epi64(packed, 0b11'01'10'00);
	}

	static uint32_t byteBits(Bytes mask) { return _mm256_movemask_epi8(__m256i(mask)); }
	static bool any(Bytes bytes) { return !_mm256_testz_si256(__m256i(bytes), __m256i(bytes)); }

	static Bytes select(Bytes mask, Bytes yes, Bytes no)
	{
		return Bytes(_mm256_blendv_epi8(__m256i(no), __m256i(yes), __m256i(mask)));
	}

	static uint32_t laneBits(Mask low, Mask high)
	{
		return _mm256_movemask_epi8(
			inOrder(_mm256_packs_epi16(__m256i(low), __m256i(high))));
	}

	static Bytes minus(Bytes one, Bytes other)
	{
		return Bytes(_mm256_subs_epu8(__m256i(one), __m256i(other)));
	}

	static Bytes narrow(Halves low, Halves high)
	{
		return Bytes(inOrder(_mm256_packus_epi16(__m256i(low), __m256i(high))));
	}

	static Channels split(const uint32_t *pixels)
	{
		// Each half of a register gets the low 16 bits of four pixels, then their high
		// ones.
		const auto sorted = [](const uint32_t *eight) {
			const __m128i order =
				_mm_setr_epi8(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15);
			return _mm256_shuffle_epi8(
				_mm256_loadu_si256(reinterpret_cast<const __m256i *>(eight)),
				_mm256_broadcastsi128_si256(order));
		};
		const __m256i low = sorted(pixels);
		const __m256i high = sorted(pixels + 8);
		const auto greenBlue = Halves(inOrder(_mm256_unpacklo_epi64(low, high)));
		const auto red = Halves(inOrder(_mm256_unpackhi_epi64(low, high)));
		return {red & 0xff, greenBlue >> 8, greenBlue & 0xff};
	}

	// Each half of a register takes four pixels, and the second load reads four bytes more.
	static size_t fromRgb(const uint8_t *bytes, size_t count, uint32_t *pixels)
	{
		const __m256i order = _mm256_broadcastsi128_si256(
			_mm_setr_epi8(2, 1, 0, -1, 5, 4, 3, -1, 8, 7, 6, -1, 11, 10, 9, -1));
		size_t at = 0;
		for (; at + 10 <= count; at += 8, bytes += 24) {
			const __m256i rgb =
				_mm256_loadu2_m128i(reinterpret_cast<const __m128i *>(bytes + 12),
			                            reinterpret_cast<const __m128i *>(bytes));
			_mm256_storeu_si256(reinterpret_cast<__m256i *>(pixels + at),
			                    _mm256_shuffle_epi8(rgb, order));
		}
		return at;
	}
};

} // namespace glcd
