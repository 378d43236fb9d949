// SPDX-License-Identifier: MIT
// Pictures of two tones, such as QR codes, logos and drawings. Smooth scaling and dithering suit
// a photograph, but they fray these.
#pragma once

#include <optional>
#include <vector>

#include "image/survey.h"

namespace glcd {

// A grid gives the middle of each square, in pixels.
struct Grid {
	std::vector<unsigned> columns;
	std::vector<unsigned> rows;
};

// The image has frames of this size, one below the other, and the grid must suit them all. Returns
// nothing if they are not made of squares, or of more than the canvas can hold.
std::optional<Grid> findGrid(const Image &frames, Size frame, const Tones &tones, Size canvas);

// Draws the picture on a black canvas, with each square the same whole number of dots wide.
Image drawSquares(const Image &image, const Grid &grid, Size canvas);

// Makes a scaled picture black and white. A line that has become thinner than a dot stays.
Image sharpen(const Image &image, const Tones &tones);

} // namespace glcd
