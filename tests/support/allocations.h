// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>

namespace glcd::test {

// The calls of malloc, calloc and realloc so far, those of libraries and of "new" included.
uint64_t allocationCount();

} // namespace glcd::test
