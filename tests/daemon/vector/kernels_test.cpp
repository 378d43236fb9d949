// SPDX-License-Identifier: MIT
// Also built by itself for 32-bit and 64-bit ARM, to run under qemu-user.

#include "vector/kernels.h"

#include <algorithm>
#include <random>
#include <vector>

#include <gtest/gtest.h>

namespace glcd {
namespace {

// All that the kernels make of these pixels, and of a copy that differs here and there.
std::vector<uint64_t> resultsOf(const Kernels &kernels, unsigned count, unsigned offset)
{
	std::mt19937 random(count * 8 + offset);
	std::vector<uint32_t> pixels(offset + count + 1);
	std::ranges::generate(pixels, random);

	// What lies beyond each output must stay as it is.
	std::vector<uint8_t> bytes(offset + 4 * count + 2, 0xaa);
	uint8_t *cells = &bytes[offset];
	uint8_t *levels = cells + size_t{2} * count;
	kernels.toRgb565(&pixels[offset], count, offset % 2 * 0xffff, cells);
	kernels.measure(&pixels[offset], count, levels, levels + count);
	std::vector<uint64_t> results(bytes.begin(), bytes.end());

	std::vector<uint8_t> other(cells, levels + 1);
	for (unsigned changes = 0; changes < 6; changes++) {
		std::vector<uint64_t> bits(count / 64 + 2, 0xaa);
		kernels.markChanges(cells, other.data(), count, bits.data());
		results.insert(results.end(), bits.begin(), bits.end());
		results.push_back(kernels.equalPrefix(cells, other.data(), size_t{2} * count));
		other[random() % other.size()] ^= 1 << random() % 8;
	}
	return results;
}

TEST(Kernels, GiveWhatThePlainOnesGiveAtEveryLengthAndAlignment)
{
	if (usableKernels().size() == 1)
		GTEST_SKIP() << "this processor has no vector unit";

	for (const Kernels *kernels : usableKernels().subspan(1))
		for (unsigned count = 0; count < 400; count++)
			for (unsigned offset = 0; offset < 4; offset++)
				ASSERT_TRUE(resultsOf(*kernels, count, offset) ==
				            resultsOf(kPlainKernels, count, offset))
					<< kernels->name << ": " << count << " from " << offset;
}

} // namespace
} // namespace glcd
