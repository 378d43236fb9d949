// SPDX-License-Identifier: MIT
// What the passes of mono conversion hand to each other: planes of one byte for each pixel.
#pragma once

#include "simd/kernels.h"

namespace glcd {

// The planes are made in this order. lane_passes.h explains the terms.
enum class Plane {
	Luma,
	Blueness,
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

// No pass reads further than this from its pixel, in any direction. Nor do the passes up to
// JoinsDown together.
constexpr unsigned kPlaneMargin = 4;

// Text on a coloured bar or on a dither needs a solid border this wide to be legible.
constexpr unsigned kHaloReach = 2;

// A row is divided into blocks as wide as the widest vector, and a mask has a bit for each.
constexpr unsigned kBlockWidth = 32;
using BlockMask = uint64_t;

// The pattern of a dither repeats after this many rows.
constexpr unsigned kThresholdRows = 8;

// This is what a pass works on. The planes of a row follow each other, and then the next row's.
struct PlaneBlocks {
	uint8_t *first; // pixel of the first plane
	ptrdiff_t pitch;
	const BlockMask *masks; // one for each row
	size_t rows;
	const uint8_t *thresholds; // for one block in each of kThresholdRows
};

using MonoPass = void (*)(const PlaneBlocks &blocks);

struct MonoPasses {
	// Returns whether any luma in these whole blocks is neither 0 nor 255.
	bool (*hasGreys)(const uint8_t *lumas, size_t count);

	MonoPass threshold;
	MonoPass text;

	// Only `auto` uses these.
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
