// SPDX-License-Identifier: MIT
// Also built by itself for 32-bit and 64-bit ARM, to run under qemu-user.

#include "simd/kernels.h"

#include <algorithm>
#include <array>
#include <random>
#include <vector>

#include <gtest/gtest.h>

#include "mono/planes.h"

namespace glcd {
namespace {

// Returns all that the kernels make of these pixels, and of a copy that differs here and there.
std::vector<uint64_t> resultsOf(const Kernels &kernels, unsigned count, unsigned offset)
{
	std::mt19937 random(count * 8 + offset);
	std::vector<uint32_t> pixels(offset + count + 1);
	std::ranges::generate(pixels, random);
	for (size_t at = 1; at < pixels.size(); at += 5)
		pixels[at] = pixels[at - 1];

	// What lies beyond each output must stay as it is.
	std::vector<uint8_t> bytes(offset + 7 * count + 2, 0xaa);
	uint8_t *cells = &bytes[offset];
	uint8_t *levels = cells + size_t{2} * count;
	kernels.toRgb565(&pixels[offset], count, offset % 2 * 0xffff, cells);
	kernels.lumaAndPeak(&pixels[offset], count, levels, levels + count);
	kernels.lumaAndChroma(&pixels[offset], count, levels + size_t{2} * count,
	                      levels + size_t{3} * count, levels + size_t{4} * count);
	std::vector<uint64_t> results(bytes.begin(), bytes.end());

	kernels.fromRgb(cells, count, &pixels[offset]);
	results.insert(results.end(), pixels.begin(), pixels.end());

	std::vector<uint8_t> other(cells, levels + 1);
	for (unsigned changes = 0; changes < 6; changes++) {
		std::vector<uint64_t> bits(count / 64 + 2, 0xaa);
		kernels.markChanges(cells, other.data(), count, bits.data());
		results.insert(results.end(), bits.begin(), bits.end());
		results.push_back(kernels.equalPrefix(cells, other.data(), size_t{2} * count));
		results.push_back(kernels.equalSuffix(cells, other.data(), size_t{2} * count));

		std::vector<uint8_t> changed(count + 1, 0xaa);
		std::vector<uint8_t> known(count + 1, 0xff);
		known[random() % known.size()] = 0;
		kernels.changedBits(cells, other.data(), known.data(), count, changed.data());
		results.insert(results.end(), changed.begin(), changed.end());
		kernels.packBits(changed.data(), size_t{count} / 8 * 8, known.data());
		results.insert(results.end(), known.begin(), known.end());
		other[random() % other.size()] ^= 1 << random() % 8;
	}
	return results;
}

// Returns what the kernels for scaling and turning make of a block of random cells.
std::vector<uint32_t> blockResultsOf(const Kernels &kernels, size_t width, size_t height)
{
	std::mt19937 random(width * 64 + height);
	const auto stride = ptrdiff_t(4 * width + 1);
	std::vector<uint8_t> block(stride * height);
	std::ranges::generate(block, random);
	std::vector<uint16_t> weights(height, 256 / height);
	weights[0] += 256 % height;

	std::vector<uint32_t> results(width * (height + 2), 0xaa);
	auto *turned = reinterpret_cast<uint8_t *>(&results[width]);
	kernels.blendRows({block.data(), stride}, weights.data(), height, width, results.data());
	kernels.reverseCells(block.data(), width, turned);
	kernels.transposeCells({&block[stride * (height - 1)], -stride}, width, height,
	                       {turned + 2 * width, ptrdiff_t(2 * height + 2)});
	return results;
}

// Each pass gets planes of a few values, some close and some far apart, so that all its rules
// apply.
std::vector<uint8_t> monoResultsOf(const Kernels &kernels, unsigned count, unsigned seed)
{
	std::mt19937 random(seed);
	const std::array<unsigned, 4> lumas{unsigned(random()), unsigned(random()), 0, 255};
	Planes planes({count, 1});
	uint8_t *const begin = planes.row(Plane::Luma, -int(kPlaneMargin)) - kPlaneMargin;
	const size_t pitch = planes.pitch();
	for (size_t at = 0; at < pitch * kPlanes * (2 * kPlaneMargin + 1); at++) {
		const auto plane = Plane(at / pitch % kPlanes);
		if (plane == Plane::Grain || plane == Plane::RowGrain)
			begin[at] = random() % 15;
		else if (plane == Plane::IsGrainy)
			begin[at] = random() % 2 * 255;
		else
			begin[at] =
				lumas[random() % (1 + seed % 4)] ^ (seed % 3 ? 0 : random() % 16);
	}

	std::array<uint8_t, kBlockWidth> thresholds{};
	std::ranges::generate(thresholds, random);
	const BlockMask mask = (1U << count / kBlockWidth) - 1 - seed % 2;
	uint8_t *const row = planes.row(Plane::Luma, 0);

	const MonoPasses &mono = passesFor(kernels);
	std::vector<uint8_t> results{mono.hasGreys(row, count)};
	for (const MonoPass pass :
	     {mono.ditherPhoto, mono.chooseInk, mono.measureInk, mono.findJoins, mono.sumGrain,
	      mono.findGrain, mono.text, mono.threshold}) {
		pass({row, planes.pitch(), &mask, 1, thresholds.data()});
		results.insert(results.end(), row, row + pitch * kPlanes);
	}
	return results;
}

TEST(Kernels, GiveWhatThePlainOnesGiveAtEveryLengthAndAlignment)
{
	if (usableKernels().size() == 1)
		GTEST_SKIP() << "this processor has no vector unit";

	for (const Kernels *kernels : usableKernels().subspan(1)) {
		SCOPED_TRACE(kernels->name);
		const auto agree = [kernels](auto results, unsigned size, unsigned variant) {
			return results(*kernels, size, variant) ==
			       results(kPlainKernels, size, variant);
		};
		for (unsigned count = 0; count < 400; count++)
			for (unsigned offset = 0; offset < 4; offset++)
				ASSERT_TRUE(agree(resultsOf, count, offset))
					<< count << " from " << offset;
		ASSERT_TRUE(agree(resultsOf, 3000, 1));
		for (unsigned width = 1; width < 40; width++)
			for (const unsigned height : {1, 2, 8, 9, 19})
				ASSERT_TRUE(agree(blockResultsOf, width, height))
					<< width << "x" << height;
		for (unsigned seed = 0; seed < 60; seed++)
			ASSERT_TRUE(agree(monoResultsOf, 96, seed)) << seed;
	}
}

} // namespace
} // namespace glcd
