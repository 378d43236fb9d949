// SPDX-License-Identifier: MIT
// The kernels, written once for vectors of any width. The files that include this are compiled
// for processors that ours may not be, so it must call no inline function that others share.
#pragma once

#include "simd/kernels.h"
#include "simd/lanes.h"

namespace glcd {

// A Unit has the types Bytes and Halves, which fill a register with 8-bit and 16-bit lanes, and
// what the compiler's own vector operators lack:
//   byteBits(mask), laneBits(low, high)  a bit for each lane of one comparison of Bytes, or of two
//                                        comparisons of Halves
//   any(), select(), minus()             as in lanes.h
//   narrow(low, high)                    the Bytes of two Halves that are below 256
//   split(pixels)                        the red, green and blue Halves of XRGB8888 pixels
//   fromRgb(bytes, count, pixels)        converts as many pixels as suits it, and returns how many
template<typename Unit>
class VectorKernels
{
public:
	static constexpr Kernels table(const char *name)
	{
		return {name,      equalPrefix,  equalSuffix,   markChanges, changedBits,
		        packBits,  fromRgb,      toRgb565,      lumaAndPeak, lumaAndChroma,
		        blendRows, reverseCells, transposeCells};
	}

private:
	using Lanes = VectorLanes<Unit>;
	using Bytes = typename Unit::Bytes;
	using Halves = typename Unit::Halves;
	using Channels = typename Unit::Channels;

	static constexpr size_t kBytes = sizeof(Halves);
	static constexpr size_t kLanes = kBytes / 2;
	static constexpr uint32_t kAllLanes = (uint64_t{1} << 2 * kLanes) - 1;

	static Halves load(const uint8_t *bytes)
	{
		Halves vector;
		__builtin_memcpy(&vector, bytes, sizeof(vector));
		return vector;
	}

	// Returns a bit for each of the cells in two vectors that differs.
	static uint32_t differing(const uint8_t *one, const uint8_t *other, size_t second = kBytes)
	{
		return Unit::laneBits(load(one) == load(other),
		                      load(one + second) == load(other + second)) ^
		       kAllLanes;
	}

	static uint32_t differingBytes(const uint8_t *one, const uint8_t *other)
	{
		return Unit::byteBits(Lanes::equal(Lanes::load(one), Lanes::load(other))) ^
		       kAllLanes;
	}

	static constexpr size_t kBlock = 4 * kBytes;

	static bool blocksDiffer(const uint8_t *one, const uint8_t *other)
	{
		Bytes difference{};
		for (size_t at = 0; at < kBlock; at += kBytes)
			difference |= Lanes::load(one + at) ^ Lanes::load(other + at);
		return Unit::any(difference);
	}

	static size_t equalPrefix(const uint8_t *one, const uint8_t *other, size_t bytes)
	{
		size_t at = 0;

		// Loads that straddle cache lines take twice as long.
		if (bytes >= 16 * kBlock && !differingBytes(one, other))
			at = -reinterpret_cast<uintptr_t>(one) % kBytes;

		while (at + kBlock <= bytes && !blocksDiffer(one + at, other + at))
			at += kBlock;
		for (; at + kBytes <= bytes; at += kBytes)
			if (const uint32_t bits = differingBytes(one + at, other + at))
				return at + __builtin_ctz(bits);
		while (at < bytes && one[at] == other[at])
			at++;
		return at;
	}

	static size_t equalSuffix(const uint8_t *one, const uint8_t *other, size_t bytes)
	{
		size_t end = bytes;
		while (end >= kBlock && !blocksDiffer(one + end - kBlock, other + end - kBlock))
			end -= kBlock;
		for (; end >= kBytes; end -= kBytes)
			if (const uint32_t bits =
			            differingBytes(one + end - kBytes, other + end - kBytes))
				return bytes - end + __builtin_clz(bits) - (32 - kBytes);
		return bytes - end + kPlainKernels.equalSuffix(one, other, end);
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

	// Calls visit(at) for each group of `Step` items. The last group may overlap the one
	// before. Returns false if there are too few items for even one.
	template<size_t Step, typename Visit>
	static bool forEachGroup(size_t count, Visit visit)
	{
		if (count < Step)
			return false;
		const size_t last = count - Step;
		for (size_t at = 0; at < count; at += Step)
			visit(at < last ? at : last);
		return true;
	}

	static void changedBits(const uint8_t *one, const uint8_t *other, const uint8_t *known,
	                        size_t bytes, uint8_t *changed)
	{
		const auto visit = [=](size_t at) {
			const Bytes different = Lanes::load(one + at) ^ Lanes::load(other + at);
			Lanes::store(changed + at, different | ~Lanes::load(known + at));
		};
		if (!forEachGroup<kBytes>(bytes, visit))
			kPlainKernels.changedBits(one, other, known, bytes, changed);
	}

	static void packBits(const uint8_t *bytes, size_t count, uint8_t *bits)
	{
		const auto visit = [=](size_t at) {
			const uint32_t word = ~Unit::byteBits(Bytes(Lanes::load(bytes + at) == 0));
			__builtin_memcpy(bits + at / 8, &word, kBytes / 8);
		};
		if (!forEachGroup<kBytes>(count, visit))
			kPlainKernels.packBits(bytes, count, bits);
	}

	static void fromRgb(const uint8_t *bytes, size_t count, uint32_t *pixels)
	{
		const size_t done = Unit::fromRgb(bytes, count, pixels);
		kPlainKernels.fromRgb(bytes + 3 * done, count - done, pixels + done);
	}

	static void toRgb565(const uint32_t *pixels, size_t count, uint16_t flip, uint8_t *cells)
	{
		const auto visit = [=](size_t at) {
			const auto [red, green, blue] = Unit::split(pixels + at);
			const Halves packed = (red >> 3 << 11 | green >> 2 << 5 | blue >> 3) ^ flip;
			Lanes::store(cells + 2 * at, Bytes(packed));
		};
		if (!forEachGroup<kLanes>(count, visit))
			kPlainKernels.toRgb565(pixels, count, flip, cells);
	}

	static Halves luma(const Channels &color)
	{
		return (77 * color.red + 150 * color.green + 29 * color.blue) >> 8;
	}

	static Halves peak(const Channels &color)
	{
		const Halves stronger = color.red > color.green ? color.red : color.green;
		return stronger > color.blue ? stronger : color.blue;
	}

	static void lumaAndPeak(const uint32_t *pixels, size_t count, uint8_t *lumas,
	                        uint8_t *peaks)
	{
		const auto visit = [=](size_t at) {
			const Channels low = Unit::split(pixels + at);
			const Channels high = Unit::split(pixels + at + kLanes);
			Lanes::store(lumas + at, Unit::narrow(luma(low), luma(high)));
			Lanes::store(peaks + at, Unit::narrow(peak(low), peak(high)));
		};
		if (!forEachGroup<kBytes>(count, visit))
			kPlainKernels.lumaAndPeak(pixels, count, lumas, peaks);
	}

	static void lumaAndChroma(const uint32_t *pixels, size_t count, uint8_t *lumas,
	                          uint8_t *blueness, uint8_t *redness)
	{
		const auto visit = [=](size_t at) {
			const Channels low = Unit::split(pixels + at);
			const Channels high = Unit::split(pixels + at + kLanes);
			const auto chroma = [&](Halves Channels::*channel) {
				return Unit::narrow((512 + low.*channel - luma(low)) >> 2,
				                    (512 + high.*channel - luma(high)) >> 2);
			};
			Lanes::store(lumas + at, Unit::narrow(luma(low), luma(high)));
			Lanes::store(blueness + at, chroma(&Channels::blue));
			Lanes::store(redness + at, chroma(&Channels::red));
		};
		if (!forEachGroup<kBytes>(count, visit))
			kPlainKernels.lumaAndChroma(pixels, count, lumas, blueness, redness);
	}

	// These are the weighted sums of the low and the high bytes of each 16-bit lane.
	struct ByteSums {
		// The first holds the high bytes' sum too, which is cheaper to take out at the end.
		Halves both{}, high{};

		void add(Halves bytes, uint16_t weight)
		{
			both += bytes * weight;
			high += (bytes >> 8) * weight;
		}

		Halves average() const
		{
			return (both - (high << 8) + 128) >> 8 | ((high + 128) & 0xff00);
		}
	};

	static void blendRows(Rows<const uint8_t> rows, const uint16_t *weights, size_t rowCount,
	                      size_t width, uint32_t *pixels)
	{
		const auto visit = [=](size_t x) {
			ByteSums left;
			ByteSums right;
			for (size_t row = 0; row < rowCount; row++) {
				const uint8_t *bytes =
					rows.first + ptrdiff_t(row) * rows.stride + 4 * x;
				left.add(load(bytes), weights[row]);
				right.add(load(bytes + kBytes), weights[row]);
			}
			auto *bytes = reinterpret_cast<uint8_t *>(pixels + x);
			Lanes::store(bytes, Bytes(left.average()));
			Lanes::store(bytes + kBytes, Bytes(right.average()));
		};
		if (!forEachGroup<2 * kBytes / 4>(width, visit))
			kPlainKernels.blendRows(rows, weights, rowCount, width, pixels);
	}

	// Cells are moved eight at a time on every unit, since AVX2 shuffles within halves only.
	using Eight [[gnu::vector_size(16)]] = uint16_t;

	static Eight loadEight(const uint8_t *cells)
	{
		Eight eight;
		__builtin_memcpy(&eight, cells, sizeof(eight));
		return eight;
	}

	static void storeEight(uint8_t *cells, Eight eight)
	{
		__builtin_memcpy(cells, &eight, sizeof(eight));
	}

	static void reverseCells(const uint8_t *cells, size_t count, uint8_t *reversed)
	{
		const auto visit = [=](size_t at) {
			const Eight eight = loadEight(cells + 2 * (count - 8 - at));
			storeEight(reversed + 2 * at,
			           __builtin_shufflevector(eight, eight, 7, 6, 5, 4, 3, 2, 1, 0));
		};
		if (!forEachGroup<8>(count, visit))
			kPlainKernels.reverseCells(cells, count, reversed);
	}

	// Interleaving the upper four rows with the lower four, three times, transposes them.
	static void transposeBlock(Rows<const uint8_t> from, Rows<uint8_t> to)
	{
		// NOLINTNEXTLINE(modernize-avoid-c-arrays): std::array's functions are shared
		Eight rounds[4][8];
		for (int row = 0; row < 8; row++)
			rounds[0][row] = loadEight(from.first + row * from.stride);
		for (int round = 1; round < 4; round++) {
			for (size_t row = 0; row < 4; row++) {
				const Eight upper = rounds[round - 1][row];
				const Eight lower = rounds[round - 1][row + 4];
				rounds[round][2 * row] = __builtin_shufflevector(
					upper, lower, 0, 8, 1, 9, 2, 10, 3, 11);
				rounds[round][2 * row + 1] = __builtin_shufflevector(
					upper, lower, 4, 12, 5, 13, 6, 14, 7, 15);
			}
		}
		for (int row = 0; row < 8; row++)
			storeEight(to.first + row * to.stride, rounds[3][row]);
	}

	static void transposeCells(Rows<const uint8_t> from, size_t width, size_t height,
	                           Rows<uint8_t> to)
	{
		if (width < 8 || height < 8)
			return kPlainKernels.transposeCells(from, width, height, to);

		forEachGroup<8>(width, [=](ptrdiff_t x) {
			forEachGroup<8>(height, [=](ptrdiff_t y) {
				transposeBlock({from.first + y * from.stride + 2 * x, from.stride},
				               {to.first + x * to.stride + 2 * y, to.stride});
			});
		});
	}
};

} // namespace glcd
