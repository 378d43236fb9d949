// SPDX-License-Identifier: MIT
#include "simd/unit_128.h"
#include "simd/vector_kernels.h"

constexpr glcd::Kernels glcd::kKernels128 = VectorKernels<Unit128>::table("128-bit");
