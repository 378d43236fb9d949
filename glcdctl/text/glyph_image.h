// SPDX-License-Identifier: MIT
// The dots of a glyph, and a cache for them.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "base/image.h"

namespace glcd {

struct GlyphImage {
	int left = 0; // from the pen
	int top = 0;  // from the baseline, downwards
	Size size;
	std::vector<uint8_t> coverage; // row by row, from 0 to 255
	std::vector<Color> colors;     // empty unless the glyph has colours of its own
};

// Scales the picture of an emoji, whose pixels are premultiplied by the alpha in their top byte.
GlyphImage scaleColorGlyph(const Image &picture, Size size);

// Makes a glyph of one ink from one with colours. Its dark details, such as the eyes of a face,
// become holes.
GlyphImage withoutColors(GlyphImage glyph);

// A command may run for a year and meet every letter in every size, so the cache starts afresh
// whenever it is full.
class GlyphCache
{
public:
	// The result is valid until the next call.
	template<typename Render>
	const GlyphImage &find(uint64_t key, Render render)
	{
		if (const auto known = images_.find(key); known != images_.end())
			return known->second;

		if (bytes_ > kMostBytes) {
			images_.clear();
			bytes_ = 0;
		}
		const GlyphImage &image = images_[key] = render();
		bytes_ += sizeof(image) + image.coverage.capacity() +
		          sizeof(Color) * image.colors.capacity();
		return image;
	}

private:
	// This holds the glyphs of several full screens of the largest panel.
	static constexpr size_t kMostBytes = 512 << 10;

	std::unordered_map<uint64_t, GlyphImage> images_;
	size_t bytes_ = 0;
};

} // namespace glcd
