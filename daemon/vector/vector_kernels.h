// SPDX-License-Identifier: MIT
// The kernels, written once for vectors of any width. The files that include this are compiled
// for processors that ours may not be, so it must call no inline function that others share.
#pragma once

#include "vector/kernels.h"

namespace glcd {

// A Unit has the vector types Halves, Pixels and Bytes, all with as many lanes, and
// laneBits(low, high), which gives one bit for each lane of two comparisons of Halves.
template<typename Unit>
class VectorKernels
{
public:
	static constexpr Kernels table(const char *name)
	{
		return {name, equalPrefix, markChanges, toRgb565, measure};
	}

private:
	using Halves = typename Unit::Halves;
	using Pixels = typename Unit::Pixels;
	using Bytes = typename Unit::Bytes;

	static constexpr size_t kBytes = sizeof(Halves);
	static constexpr size_t kLanes = kBytes / 2;
	static constexpr uint32_t kAllLanes = (uint64_t{1} << 2 * kLanes) - 1;

	static Halves load(const uint8_t *bytes)
	{
		Halves vector;
		__builtin_memcpy(&vector, bytes, sizeof(vector));
		return vector;
	}

	// A bit for each of the cells in two vectors that differs.
	static uint32_t differing(const uint8_t *one, const uint8_t *other, size_t second = kBytes)
	{
		return Unit::laneBits(load(one) == load(other),
		                      load(one + second) == load(other + second)) ^
		       kAllLanes;
	}

	static size_t equalPrefix(const uint8_t *one, const uint8_t *other, size_t bytes)
	{
		constexpr size_t stride = 8 * kBytes;
		size_t at = 0;

		// Loads that straddle cache lines take twice as long.
		if (bytes >= stride && !differing(one, other))
			at = -reinterpret_cast<uintptr_t>(one) % kBytes;

		for (; at + stride <= bytes; at += stride) {
			Halves any{};
			for (size_t offset = 0; offset < stride; offset += kBytes)
				any |= load(one + at + offset) ^ load(other + at + offset);
			if (Unit::laneBits(any == 0, any == 0) != kAllLanes)
				break;
		}
		for (; at + 2 * kBytes <= bytes; at += 2 * kBytes) {
			if (const uint32_t bits = differing(one + at, other + at)) {
				at += size_t{2} * __builtin_ctz(bits);
				break;
			}
		}
		while (at < bytes && one[at] == other[at])
			at++;
		return at;
	}

	static void markChanges(const uint8_t *one, const uint8_t *other, size_t cells,
	                        uint64_t *bits)
	{
		for (; cells >= 64; cells -= 64, one += 128, other += 128) {
			uint64_t word = 0;
			for (size_t cell = 0; cell < 64; cell += 2 * kLanes)
				word |= uint64_t{differing(one + 2 * cell, other + 2 * cell)}
				        << cell;
			*bits++ = word;
		}
		if (cells == 0)
			return;

		uint64_t word = 0;
		size_t cell = 0;
		for (; cell + 2 * kLanes <= cells; cell += 2 * kLanes)
			word |= uint64_t{differing(one + 2 * cell, other + 2 * cell)} << cell;
		if (cell + kLanes <= cells) {
			word |= uint64_t{differing(one + 2 * cell, other + 2 * cell, 0) >> kLanes}
			        << cell;
			cell += kLanes;
		}
#pragma GCC unroll 1
		for (; cell < cells; cell++)
			word |= uint64_t{__builtin_memcmp(one + 2 * cell, other + 2 * cell, 2) != 0}
			        << cell;
		*bits = word;
	}

	struct Channels {
		explicit Channels(const uint32_t *words)
		{
			Pixels pixels;
			__builtin_memcpy(&pixels, words, sizeof(pixels));
			const Halves low = __builtin_convertvector(pixels, Halves);
			red = __builtin_convertvector(pixels >> 16, Halves) & 0xff;
			green = low >> 8;
			blue = low & 0xff;
		}

		Halves red, green, blue;
	};

	static void toRgb565(const uint32_t *pixels, size_t count, uint16_t flip, uint8_t *cells)
	{
		for (; count >= kLanes; count -= kLanes, pixels += kLanes, cells += kBytes) {
			const auto [red, green, blue] = Channels(pixels);
			const Halves packed = (red >> 3 << 11 | green >> 2 << 5 | blue >> 3) ^ flip;
			__builtin_memcpy(cells, &packed, sizeof(packed));
		}
		kPlainKernels.toRgb565(pixels, count, flip, cells);
	}

	static void storeBytes(uint8_t *bytes, Halves halves)
	{
		const Bytes narrow = __builtin_convertvector(halves, Bytes);
		__builtin_memcpy(bytes, &narrow, sizeof(narrow));
	}

	static void measure(const uint32_t *pixels, size_t count, uint8_t *brightness,
	                    uint8_t *peak)
	{
		size_t at = 0;
		for (; at + kLanes <= count; at += kLanes) {
			const auto [red, green, blue] = Channels(pixels + at);
			const Halves stronger = red > green ? red : green;
			storeBytes(brightness + at, (77 * red + 150 * green + 29 * blue) >> 8);
			storeBytes(peak + at, stronger > blue ? stronger : blue);
		}
		kPlainKernels.measure(pixels + at, count - at, brightness + at, peak + at);
	}
};

} // namespace glcd
