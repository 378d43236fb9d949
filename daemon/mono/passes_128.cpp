// SPDX-License-Identifier: MIT
#include "mono/lane_passes.h"
#include "simd/unit_128.h"

constexpr glcd::MonoPasses glcd::kPasses128 = LanePasses<VectorLanes<Unit128>>::table();
