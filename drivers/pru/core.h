// SPDX-License-Identifier: MIT
// A PRU, as far as the ring needs one. In tests it is an interpreter.
#pragma once

#include <cstdint>
#include <span>

#include "base/units.h"

namespace glcd {

class PruCore
{
public:
	// Destroying a core stops it.
	virtual ~PruCore() = default;

	virtual void stop() = 0;

	// Loads our firmware and runs it.
	virtual void start() = 0;

	// These two reach the shared RAM.
	virtual void store(uint32_t offset, std::span<const uint32_t> words) = 0;
	virtual uint32_t load(uint32_t offset) = 0;

	virtual void sleep(Duration time) = 0;
	virtual Duration now() = 0;
};

} // namespace glcd
