// SPDX-License-Identifier: MIT
#pragma once

#include <memory>

namespace glcd {

template<auto Release>
struct Releaser {
	template<typename T>
	void operator()(T *handle) const
	{
		Release(handle);
	}
};

// This is the move-only owner of a C library's handle.
template<typename T, auto Release>
using Handle = std::unique_ptr<T, Releaser<Release>>;

} // namespace glcd
