// SPDX-License-Identifier: MIT
#include "mono/lane_passes.h"

namespace glcd {

const MonoPasses &passesFor([[maybe_unused]] const Kernels &kernels)
{
#ifdef __x86_64__
	if (&kernels == &kKernels256)
		return kPasses256;
#endif
#if defined(__x86_64__) || defined(__aarch64__) || defined(__arm__)
	if (&kernels == &kKernels128)
		return kPasses128;
#endif
#ifdef __ARM_FEATURE_SIMD32
	static constexpr MonoPasses wordPasses = LanePasses<WordLanes>::table();
	if (&kernels != &kPlainKernels)
		return wordPasses;
#endif
	static constexpr MonoPasses plainPasses = LanePasses<PlainLanes>::table();
	return plainPasses;
}

} // namespace glcd
