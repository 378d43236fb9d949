// SPDX-License-Identifier: MIT
#include "mono/lane_passes.h"
#include "simd/unit_256.h"

constexpr glcd::MonoPasses glcd::kPasses256 = LanePasses<VectorLanes<Unit256>>::table();
