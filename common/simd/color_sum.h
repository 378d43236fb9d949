// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>

namespace glcd {

// This averages pixels whose weights add up to 256. Each word holds two channels' sums.
class ColorSum
{
public:
	void add(uint32_t pixel, unsigned weight)
	{
		even_ += (pixel & kChannels) * weight;
		odd_ += (pixel >> 8 & kChannels) * weight;
	}

	uint32_t average() const { return (even_ >> 8 & kChannels) | (odd_ & ~kChannels); }

private:
	static constexpr uint32_t kChannels = 0x00ff00ff;
	static constexpr uint32_t kRounding = 0x00800080;

	uint32_t even_ = kRounding;
	uint32_t odd_ = kRounding;
};

} // namespace glcd
