// SPDX-License-Identifier: MIT
#include "support/allocations.h"

#include <cstddef>

namespace {

uint64_t allocations = 0;

} // namespace

// NOLINTBEGIN(readability-identifier-naming): the libraries chose these names.
extern "C" {
#if GLCDD_SANITIZED

void __sanitizer_malloc_hook(const volatile void * /*memory*/, size_t /*bytes*/)
{
	allocations++;
}

#else

void *__libc_malloc(size_t bytes);
void *__libc_calloc(size_t count, size_t bytes);
void *__libc_realloc(void *memory, size_t bytes);

void *malloc(size_t bytes) noexcept
{
	allocations++;
	return __libc_malloc(bytes);
}

void *calloc(size_t count, size_t bytes) noexcept
{
	allocations++;
	return __libc_calloc(count, bytes);
}

void *realloc(void *memory, size_t bytes) noexcept
{
	allocations++;
	return __libc_realloc(memory, bytes);
}

#endif
}
// NOLINTEND(readability-identifier-naming)

uint64_t glcd::test::allocationCount()
{
	return allocations;
}
