// SPDX-License-Identifier: MIT
// A run is a stretch of writes that differ only in their values, as the pixels of a patch do.
// Nothing but the data lines and the strobe moves during one, so a port can send it by itself.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "bus/bus.h"

namespace glcd {

// All but the value, as one number. It is the same throughout a run.
inline uint64_t runKey(const Write &write)
{
	static_assert(sizeof(Write) == sizeof(uint64_t) && offsetof(Write, value) == 0 &&
	              std::endian::native == std::endian::little);

	uint64_t bits = 0;
	std::memcpy(&bits, &write, sizeof(bits));
	return bits & ~uint64_t{wire::Data};
}

// Appends a run to a batch. It must be called with exactly `count` values, before the batch is
// used.
class RunWriter
{
public:
	RunWriter(Batch &batch, const Write &model, size_t count) : key_(runKey(model))
	{
		batch.resize(batch.size() + count);
		next_ = batch.data() + batch.size() - count;
	}

	// Given a Write, the compiler would store its fields one by one.
	void operator()(uint16_t value)
	{
		const uint64_t bits = key_ | value;
		std::memcpy(static_cast<void *>(next_++), &bits, sizeof(bits));
	}

private:
	uint64_t key_;
	Write *next_;
};

} // namespace glcd
