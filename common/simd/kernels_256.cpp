// SPDX-License-Identifier: MIT
#include "simd/unit_256.h"
#include "simd/vector_kernels.h"

constexpr glcd::Kernels glcd::kKernels256 = VectorKernels<Unit256>::table("256-bit");
