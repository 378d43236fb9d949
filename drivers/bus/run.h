// SPDX-License-Identifier: MIT
// A run is a stretch of writes that differ only in their values, as the pixels of a patch do.
// It is held as bytes in the order in which they go out. On 16 lines each write takes two of them,
// the upper one first.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "bus/bus.h"

namespace glcd {

// Each write of the run that Bus::sendPart() takes is like this one.
constexpr Write dataWrite(uint16_t value)
{
	return {.value = value, .dc = true};
}

inline uint16_t valueAt(const uint8_t *bytes, unsigned width)
{
	return width == 16 ? bytes[0] << 8 | bytes[1] : bytes[0];
}

inline uint16_t lastValueOf(std::span<const uint8_t> run, unsigned width)
{
	return valueAt(run.last(width / 8).data(), width);
}

template<typename Visit>
void forEachValue(std::span<const uint8_t> run, unsigned width, Visit visit)
{
	for (size_t index = 0; index < run.size(); index += width / 8)
		visit(valueAt(&run[index], width));
}

inline void appendRun(Batch &batch, std::span<const uint8_t> run, unsigned width)
{
	forEachValue(run, width, [&batch](uint16_t value) { batch.push_back(dataWrite(value)); });
}

// Moves the run with which the writes start into `room`, as far as it fits, and returns it.
inline std::span<const uint8_t> takeRun(std::span<const Write> &writes, unsigned width,
                                        std::span<uint8_t> room)
{
	const Write first = writes.front();
	size_t size = 0;
	for (; !writes.empty() && size + width / 8 <= room.size(); writes = writes.subspan(1)) {
		const Write &write = writes.front();
		if (write.dc != first.dc || write.chips != first.chips ||
		    write.readyMask != first.readyMask || write.wait != first.wait)
			break;
		if (width == 16)
			room[size++] = write.value >> 8;
		room[size++] = write.value & 0xff;
	}
	return room.first(size);
}

} // namespace glcd
