// SPDX-License-Identifier: MIT
#include "mono/converter.h"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace glcd {

namespace {

constexpr unsigned kMostBlocks = 64;

// This is the 8x8 Bayer matrix, spread over 2 to 254 so that black and white stay solid.
unsigned ditherThreshold(unsigned x, unsigned y)
{
	unsigned rank = 0;
	for (unsigned bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return rank * 4 + 2;
}

} // namespace

MonoConverter::MonoConverter(Size size, MonoMode mode, unsigned threshold)
	: size_(size), mode_(mode), planes_(size), dots_(size), changed_(size.height),
	  near_(size.height), hasGreys_(size.height)
{
	if (size.width > kMostBlocks * kBlockWidth)
		throw std::logic_error("the picture is wider than a mask of blocks");
	for (unsigned y = 0; y < kThresholdRows; y++)
		for (unsigned x = 0; x < kBlockWidth; x++)
			planes_.setThreshold(x, y,
			                     mode == MonoMode::Threshold ? threshold
			                                                 : ditherThreshold(x, y));
	if (mode == MonoMode::Auto)
		auto_.emplace(size);
}

Area MonoConverter::convert(PixelRows pixels, const Area &changed)
{
	const bool hadGreys = rowsWithGreys_;
	const bool isFirst = pixels_.empty();
	if (isFirst) {
		pixels_.resize(size_.area());
		for (unsigned y = 0; y < size_.height; y++)
			measure(pixels[y], y, 0, size_.width);
		markEverything();
	} else {
		std::ranges::fill(changed_, 0);
		near_ = changed_;
		const Area part = changed.within(size_);
		for (unsigned y = part.top; y < part.bottom; y++)
			takeRow(pixels[y], y, part.left, part.right);
	}
	planes_.fillMargins(Plane::Luma, auto_ ? Plane::Redness : Plane::Peak, changed_);

	// Black and white come out the same in every mode, so they can take the cheapest pass. The
	// later planes are not kept up meanwhile.
	if (hadGreys != bool(rowsWithGreys_))
		markEverything();
	if (!rowsWithGreys_) {
		if (auto_)
			auto_->forget();
		return applyPass(passes_.threshold, changed_);
	}
	if (std::ranges::count(changed_, 0) == std::ssize(changed_))
		return {};
	if (auto_) {
		const Area altered = auto_->convert(planes_, near_, dots_);
		return isFirst ? kEverything.within(size_) : altered;
	}
	spreadToRows(near_, kHaloReach);
	return applyPass(passes_.text, near_);
}

// Cuts the columns down to the blocks from the row's first change to its last.
void MonoConverter::takeRow(const uint32_t *pixels, unsigned y, unsigned left, unsigned right)
{
	const auto *fresh = reinterpret_cast<const uint8_t *>(pixels + left);
	const auto *old =
		reinterpret_cast<const uint8_t *>(pixels_.data() + size_t{y} * size_.width + left);
	const size_t bytes = (right - left) * sizeof(*pixels);
	const size_t before = kernels_.equalPrefix(fresh, old, bytes);
	if (before == bytes)
		return;
	const size_t after = kernels_.equalSuffix(fresh, old, bytes);
	left += before / sizeof(*pixels);
	right -= after / sizeof(*pixels);

	changed_[y] = blocksOf(left, right);
	near_[y] = blocksOf(left - std::min(left, kPlaneMargin),
	                    std::min(right + kPlaneMargin, size_.width));
	measure(pixels, y, left / kBlockWidth * kBlockWidth,
	        std::min(roundUp(right, kBlockWidth), size_.width));
}

void MonoConverter::measure(const uint32_t *pixels, unsigned y, unsigned left, unsigned right)
{
	std::copy(pixels + left, pixels + right, &pixels_[size_t{y} * size_.width + left]);

	uint8_t *luma = planes_.row(Plane::Luma, int(y));
	uint8_t *blueness = planes_.row(Plane::Blueness, int(y));
	uint8_t *redness = planes_.row(Plane::Redness, int(y));
	if (auto_)
		kernels_.lumaAndChroma(pixels + left, right - left, luma + left, blueness + left,
		                       redness + left);
	else
		kernels_.lumaAndPeak(pixels + left, right - left, luma + left,
		                     planes_.row(Plane::Peak, int(y)) + left);
	if (right == size_.width)
		for (uint8_t *plane : {luma, blueness, redness})
			std::fill(plane + right, plane + planes_.width(), plane[right - 1]);

	// The other modes treat a grey like any other pixel.
	if (mode_ == MonoMode::Auto || mode_ == MonoMode::Text) {
		const bool hasGreys = passes_.hasGreys(luma, planes_.width());
		rowsWithGreys_ += hasGreys - hasGreys_[y];
		hasGreys_[y] = hasGreys;
	}
}

void MonoConverter::markEverything()
{
	std::ranges::fill(changed_, blocksOf(0, size_.width));
	near_ = changed_;
}

Area MonoConverter::applyPass(MonoPass pass, const Blocks &blocks)
{
	planes_.run(pass, blocks);
	planes_.pack(Plane::Dots, blocks, dots_);
	Area area;
	for (unsigned y = 0; y < size_.height; y++)
		if (const BlockMask row = blocks[y])
			area = area.joinedWith({std::countr_zero(row) * kBlockWidth, y,
			                        unsigned(std::bit_width(row)) * kBlockWidth,
			                        y + 1});
	return area.within(size_);
}

} // namespace glcd
