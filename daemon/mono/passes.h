// SPDX-License-Identifier: MIT
// What the passes of mono conversion hand to each other: planes of one byte for each pixel.
#pragma once

#include "simd/kernels.h"

namespace glcd {

// In the order in which they are made. lane_passes.h explains the terms.
enum class Plane {
	Luma,
	Blueness, // blue less luma, at a quarter of luma's scale and 128 for a grey
	Redness,
	Peak = Blueness, // `text` keeps the strongest channel here instead

	Grain = Redness + 1,
	RowGrain,
	IsGrainy,
	JoinsRight,
	JoinsDown,

	GroundLuma,
	GroundBlueness,
	GroundRedness,

	Distance,  // from the ground's colour, or 0 if the pixel cannot be ink
	Strongest, // the greatest such distance among the pixel and its eight neighbours

	Dots, // FFh for on, 0 for off
};

constexpr unsigned kPlanes = unsigned(Plane::Dots) + 1;

// No pass reads further than this from its pixel, in any direction.
constexpr unsigned kPlaneMargin = 4;

// A row is divided into blocks as wide as the widest vector, and a mask has a bit for each.
constexpr unsigned kBlockWidth = 32;
using BlockMask = uint64_t;

// What a pass is to work on. The planes of a row follow each other, and then the next row's.
struct PlaneBlocks {
	uint8_t *first; // pixel of the first plane
	ptrdiff_t pitch;
	const BlockMask *masks; // one for each row
	size_t rows;
	const uint8_t *thresholds; // for a block in each of 8 rows, after which they repeat
};

using MonoPass = void (*)(const PlaneBlocks &blocks);

struct MonoPasses {
	// Whether any luma in these whole blocks is neither 0 nor 255.
	bool (*hasGreys)(const uint8_t *lumas, size_t count);

	MonoPass threshold;
	MonoPass text;

	// The passes of `auto`.
	MonoPass findGrain;
	MonoPass sumGrain;
	MonoPass findJoins;
	MonoPass measureInk;
	MonoPass chooseInk;
	MonoPass ditherPhoto;
};

extern const MonoPasses kPasses128;
extern const MonoPasses kPasses256;

// Returns the passes for the vector unit that these kernels use.
const MonoPasses &passesFor(const Kernels &kernels);

} // namespace glcd
