// SPDX-License-Identifier: MIT
// The memory that the passes of mono conversion work in.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>
#include <vector>

#include "mono/mask.h"
#include "mono/passes.h"
#include "mono/yuv.h"

namespace glcd {

static_assert(Mask::kWordBits == kBlockWidth);

// A set of blocks, as one mask for each row of the picture.
using Blocks = std::vector<BlockMask>;

// Returns the blocks that hold any of these columns.
inline BlockMask blocksOf(unsigned left, unsigned right)
{
	return (BlockMask{2} << (right - 1) / kBlockWidth) - (BlockMask{1} << left / kBlockWidth);
}

// Adds each row's blocks to the rows within this reach above and below it.
inline void spreadToRows(Blocks &masks, unsigned reach)
{
	// Every step doubles how far a mask has got, first upwards and then downwards.
	for (unsigned done = 0; done < reach;) {
		const unsigned step = std::min(done + 1, reach - done);
		for (size_t y = 0; y + step < masks.size(); y++)
			masks[y] |= masks[y + step];
		for (size_t y = masks.size(); y-- > step;)
			masks[y] |= masks[y - step];
		done += step;
	}
}

// Each plane has a margin that repeats its outermost pixels, so no pass has to test for an edge.
class Planes
{
public:
	// One spare block between two rows holds the margins of both.
	explicit Planes(Size size)
		: width_(roundUp(size.width, kBlockWidth)), height_(size.height),
		  pitch_(width_ + kBlockWidth),
		  blocks_(pitch_ / kBlockWidth * kPlanes * (height_ + 2 * kPlaneMargin) + 1)
	{}

	// This is the picture's width, padded to whole blocks.
	unsigned width() const { return width_; }
	ptrdiff_t pitch() const { return pitch_; }

	uint8_t *row(Plane plane, int y)
	{
		return reinterpret_cast<uint8_t *>(&blocks_[1]) + offsetOf(plane, y);
	}

	const uint8_t *row(Plane plane, int y) const
	{
		return reinterpret_cast<const uint8_t *>(&blocks_[1]) + offsetOf(plane, y);
	}

	Yuv yuvAt(int x, int y) const
	{
		return {row(Plane::Luma, y)[x], row(Plane::Blueness, y)[x],
		        row(Plane::Redness, y)[x]};
	}

	// Sets the luma that turns a dot on. The pattern is one block wide, and repeats.
	void setThreshold(unsigned x, unsigned y, uint8_t luma)
	{
		thresholds_[y * kBlockWidth + x] = luma;
	}

	void run(MonoPass pass, const Blocks &blocks)
	{
		pass({row(Plane::Luma, 0), pitch(), blocks.data(), blocks.size(),
		      thresholds_.data()});
	}

	// Copies these blocks of a plane that holds only 0 and FFh into a mask.
	void pack(Plane plane, const Blocks &blocks, Mask &mask) const
	{
		const auto packBits = fastestKernels().packBits;
		for (unsigned y = 0; y < height_; y++) {
			for (BlockMask left = blocks[y]; left;) {
				const unsigned first = std::countr_zero(left);
				const size_t count = std::countr_one(left >> first);
				const size_t x = size_t{first} * kBlockWidth;
				packBits(row(plane, int(y)) + x, count * kBlockWidth,
				         mask.bytes(y) + x / 8);
				left &= left + (BlockMask{1} << first);
			}
		}
	}

	// This must follow each writing of the planes from `first` to `last`.
	void fillMargins(Plane first, Plane last, const Blocks &written)
	{
		const size_t width = width_;
		const size_t pitch = pitch_;
		const size_t length = (unsigned(last) - unsigned(first) + 1) * pitch;
		for (size_t y = 0; y < written.size(); y++) {
			uint8_t *pixels = row(first, int(y));
			if (written[y] & 1)
				for (size_t at = 0; at < length; at += pitch)
					std::memset(pixels + at - kPlaneMargin, pixels[at],
					            kPlaneMargin);
			if (written[y] >> (width / kBlockWidth - 1))
				for (size_t at = width; at < length; at += pitch)
					std::memset(pixels + at, pixels[at - 1], kPlaneMargin);
		}
		if (written.front())
			repeat(first, 0, -1, length);
		if (written.back())
			repeat(first, int(height_) - 1, 1, length);
	}

private:
	struct alignas(kBlockWidth) Block {
		std::array<uint8_t, kBlockWidth> bytes;
	};

	size_t offsetOf(Plane plane, int y) const
	{
		return ((y + kPlaneMargin) * kPlanes + unsigned(plane)) * pitch_;
	}

	void repeat(Plane plane, int y, int step, size_t length)
	{
		for (int copy = 1; copy <= int(kPlaneMargin); copy++)
			std::memcpy(row(plane, y + copy * step) - kPlaneMargin,
			            row(plane, y) - kPlaneMargin, length);
	}

	unsigned width_;
	unsigned height_;
	size_t pitch_;
	std::vector<Block> blocks_;
	std::array<uint8_t, size_t{kThresholdRows} * kBlockWidth> thresholds_{};
};

} // namespace glcd
