// SPDX-License-Identifier: MIT
#include "vector/kernels.h"

#include <algorithm>
#include <cstring>
#include <sys/auxv.h>
#include <vector>

#include "base/image.h"

namespace glcd {

namespace {

size_t equalPrefix(const uint8_t *one, const uint8_t *other, size_t bytes)
{
	// The C library's is fast even where there is no vector unit.
	constexpr size_t block = 256;
	size_t equal = 0;
	while (equal + block <= bytes && std::memcmp(one + equal, other + equal, block) == 0)
		equal += block;
	return std::mismatch(one + equal, one + bytes, other + equal).first - one;
}

void markChanges(const uint8_t *one, const uint8_t *other, size_t cells, uint64_t *bits)
{
	std::fill_n(bits, (cells + 63) / 64, 0);
	for (size_t cell = 0; cell < cells; cell++)
		if (std::memcmp(one + 2 * cell, other + 2 * cell, 2) != 0)
			bits[cell / 64] |= uint64_t{1} << cell % 64;
}

void toRgb565(const uint32_t *pixels, size_t count, uint16_t flip, uint8_t *cells)
{
	for (const Color color : std::span(pixels, count)) {
		const uint16_t cell =
			(redOf(color) >> 3 << 11 | greenOf(color) >> 2 << 5 | blueOf(color) >> 3) ^
			flip;
		std::memcpy(cells, &cell, sizeof(cell));
		cells += sizeof(cell);
	}
}

void measure(const uint32_t *pixels, size_t count, uint8_t *brightnesses, uint8_t *peak)
{
	for (const Color color : std::span(pixels, count)) {
		*brightnesses++ = brightness(color);
		*peak++ = std::max({redOf(color), greenOf(color), blueOf(color)});
	}
}

std::vector<const Kernels *> findKernels()
{
	std::vector<const Kernels *> found{&kPlainKernels};
#if defined(__x86_64__)
	found.push_back(&kKernels128);
	if (__builtin_cpu_supports("avx2"))
		found.push_back(&kKernels256);
#elif defined(__aarch64__)
	found.push_back(&kKernels128);
#elif defined(__arm__)
	// The Pi Zero and Pi 1 have none.
	if (getauxval(AT_HWCAP) & HWCAP_ARM_NEON)
		found.push_back(&kKernels128);
#endif
	return found;
}

} // namespace

constexpr Kernels kPlainKernels{"plain", equalPrefix, markChanges, toRgb565, measure};

std::span<const Kernels *const> usableKernels()
{
	static const std::vector<const Kernels *> usable = findKernels();
	return usable;
}

const Kernels &fastestKernels()
{
	return *usableKernels().back();
}

} // namespace glcd
