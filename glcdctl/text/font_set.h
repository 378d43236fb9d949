// SPDX-License-Identifier: MIT
// Holds the sizes among which a text may choose, and the fonts that fill their gaps.
#pragma once

#include <map>

#include "text/face.h"

namespace glcd {

// A bitmap stays crisp if it is enlarged by a whole number.
struct ScaledFace {
	Face *face = nullptr;
	int scale = 1;

	unsigned height() const { return face->height() * scale; }
	bool operator==(const ScaledFace &) const = default;
};

struct FontChoice {
	std::string name;  // as searchFont() takes it; empty for Spleen
	unsigned size = 0; // in dots; 0 for whichever fits
	Rendering rendering = Rendering::Sharp;

	// A log keeps one small size, so that its lines stay in place and the panel can scroll.
	bool isForLog = false;
};

// Fonts are opened when they are first needed, so plain text pays for one small file.
class FontSet
{
public:
	FontSet(const FontChoice &choice, Size canvas);

	// A size is an index, and 0 is the largest.
	size_t sizeCount() const { return sizes_.size(); }
	ScaledFace primary(size_t size) const
	{
		return {sizes_.at(size).face.get(), sizes_.at(size).scale};
	}

	// Returns the face that suits that size best, of those that have all these characters. It
	// is taller than the primary one if nothing as small has them, and null if none has.
	ScaledFace covering(size_t size, std::u32string_view characters);

private:
	struct PrimarySize {
		std::unique_ptr<Face> face;
		int scale = 1;
	};
	struct Fallback;

	void addSpleenSizes(unsigned wanted);
	void addSizesOfFile(const FontChoice &choice);
	ScaledFace open(const Fallback &fallback, unsigned height);

	Size canvas_;
	std::vector<PrimarySize> sizes_;
	std::map<const Fallback *, std::unique_ptr<Face>> fallbacks_; // null if not installed
};

} // namespace glcd
