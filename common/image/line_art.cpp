// SPDX-License-Identifier: MIT
// A QR code usually comes enlarged, at ten pixels a square or at some odd size such as 6.9. To
// draw it with equal squares, we find its grid again: we list the columns and rows at which the
// picture changes, look for a spacing that explains all of them, and take one pixel from the
// middle of each square.

#include "image/line_art.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace glcd {

namespace {

using Positions = std::vector<unsigned>;

// One direction of the picture.
struct Axis {
	unsigned length;
	Positions edges;   // where a column, or row, differs from the one before it
	Positions samples; // the middle of each square

	unsigned span() const { return edges.back() - edges.front(); }
};

Axis axisOf(const std::vector<bool> &isEdge)
{
	Axis axis{static_cast<unsigned>(isEdge.size())};
	for (unsigned position = 0; position < axis.length; position++)
		if (isEdge[position])
			axis.edges.push_back(position);
	return axis;
}

std::pair<Axis, Axis> findEdges(const Image &frames, Size frame, const Tones &tones)
{
	std::vector<bool> columnDiffers(frame.width);
	std::vector<bool> rowDiffers(frame.height);
	for (unsigned y = 0; y < frames.size.height; y++) {
		const unsigned row = y % frame.height;
		for (unsigned x = 0; x < frame.width; x++) {
			const bool light = tones.isLight(frames.at(x, y));
			if (x && light != tones.isLight(frames.at(x - 1, y)))
				columnDiffers[x] = true;
			if (row && light != tones.isLight(frames.at(x, y - 1)))
				rowDiffers[row] = true;
		}
	}
	return {axisOf(columnDiffers), axisOf(rowDiffers)};
}

// The squares are `pitch` pixels wide, and one of them starts at the origin.
void placeSamples(Axis &axis, double origin, double pitch)
{
	const double first = std::fmod(origin + pitch / 2, pitch);
	axis.samples.clear();
	for (unsigned i = 0; first + i * pitch < axis.length; i++)
		axis.samples.push_back(static_cast<unsigned>(first + i * pitch));
}

// Finds the largest squares that lose nothing. They may be single pixels.
void findExactGrid(Axis &across, Axis &down)
{
	unsigned pitch = std::gcd(across.length, down.length);
	for (const Axis *axis : {&across, &down})
		for (const unsigned edge : axis->edges)
			pitch = std::gcd(pitch, edge);
	placeSamples(across, 0, pitch);
	placeSamples(down, 0, pitch);
}

bool edgesLieOnGrid(const Axis &axis, unsigned squares)
{
	const double pitch = static_cast<double>(axis.span()) / squares;
	return std::ranges::all_of(axis.edges, [&](unsigned edge) {
		return std::abs(std::remainder(edge - axis.edges.front(), pitch)) <
		       std::min(pitch / 4, 1.5);
	});
}

// Looks for squares of any size, whose edges were rounded to pixels.
bool findRoundedGrid(Axis &across, Axis &down)
{
	// Fewer edges would fit some grid by chance.
	constexpr unsigned leastEdges = 8;

	if (std::min(across.edges.size(), down.edges.size()) < leastEdges)
		return false;
	for (unsigned columns = leastEdges - 1; columns <= across.span() / 2; columns++) {
		const double pitch = static_cast<double>(across.span()) / columns;
		const auto rows = static_cast<unsigned>(std::lround(down.span() / pitch));
		if (rows && edgesLieOnGrid(across, columns) && edgesLieOnGrid(down, rows)) {
			placeSamples(across, across.edges.front(), pitch);
			placeSamples(down, down.edges.front(),
			             static_cast<double>(down.span()) / rows);
			return true;
		}
	}
	return false;
}

// Samples that miss nothing change tone as often as the whole line of pixels does.
template<typename IsLight>
bool samplesCatchAll(const Axis &axis, IsLight isLight)
{
	int missed = 0;
	for (unsigned i = 1; i < axis.length; i++)
		missed += isLight(i) != isLight(i - 1);
	for (size_t i = 1; i < axis.samples.size(); i++)
		missed -= isLight(axis.samples[i]) != isLight(axis.samples[i - 1]);
	return missed == 0;
}

// The thin rules of a table lie on a grid too, but between its samples.
bool losesNothing(const Image &frames, const Tones &tones, const Axis &across, const Axis &down)
{
	for (unsigned top = 0; top < frames.size.height; top += down.length) {
		const auto isLight = [&](unsigned x, unsigned y) {
			return tones.isLight(frames.at(x, top + y));
		};
		for (const unsigned y : down.samples)
			if (!samplesCatchAll(across, [&](unsigned x) { return isLight(x, y); }))
				return false;
		for (const unsigned x : across.samples)
			if (!samplesCatchAll(down, [&](unsigned y) { return isLight(x, y); }))
				return false;
	}
	return true;
}

// A QR code that is just too large gives up some of the four blank squares around it.
bool trimToFit(Axis &axis, unsigned room)
{
	constexpr unsigned mostTrimmed = 3;

	Positions &samples = axis.samples;
	for (unsigned i = 0; i < mostTrimmed && !axis.edges.empty(); i++) {
		if (samples.size() > room && samples[1] < axis.edges.front())
			samples.erase(samples.begin());
		if (samples.size() > room && samples[samples.size() - 2] >= axis.edges.back())
			samples.pop_back();
	}
	return samples.size() <= room;
}

} // namespace

std::optional<Grid> findGrid(const Image &frames, Size frame, const Tones &tones, Size canvas)
{
	auto [across, down] = findEdges(frames, frame, tones);
	const auto fits = [canvas](Axis &columns, Axis &rows) {
		return trimToFit(columns, canvas.width) && trimToFit(rows, canvas.height);
	};

	// A picture of the panel's own size was drawn for it, dot for dot.
	if (frame != canvas && findRoundedGrid(across, down) &&
	    losesNothing(frames, tones, across, down) && fits(across, down))
		return Grid{across.samples, down.samples};

	findExactGrid(across, down);
	if (tones.exact && fits(across, down))
		return Grid{across.samples, down.samples};
	return std::nullopt;
}

Image drawSquares(const Image &image, const Grid &grid, Size canvas)
{
	const auto &[columns, rows] = grid;
	const unsigned scale = std::min(canvas.width / columns.size(), canvas.height / rows.size());
	const Size size{unsigned(columns.size()) * scale, unsigned(rows.size()) * scale};
	const Size margin{(canvas.width - size.width) / 2, (canvas.height - size.height) / 2};

	Image result(canvas);
	for (unsigned y = 0; y < size.height; y++)
		for (unsigned x = 0; x < size.width; x++)
			result.at(margin.width + x, margin.height + y) =
				image.at(columns[x / scale], rows[y / scale]);
	return result;
}

Image sharpen(const Image &image, const Tones &tones)
{
	const int contrast = int(tones.light - tones.dark);
	const int faintest = contrast / 12;
	const auto inkAt = [&](unsigned x, unsigned y) {
		if (x >= image.size.width || y >= image.size.height)
			return 0;
		const int level = int(brightness(image.at(x, y)));
		return tones.inkIsLight ? level - int(tones.dark) : int(tones.light) - level;
	};

	// A thin line is a ridge: it has more ink than the dots on both sides of it. Beside a solid
	// shape, a little ink is only that shape's edge.
	const auto isInk = [&](unsigned x, unsigned y) {
		const int ink = inkAt(x, y);
		const int left = inkAt(x - 1, y);
		const int right = inkAt(x + 1, y);
		const int above = inkAt(x, y - 1);
		const int below = inkAt(x, y + 1);
		if (2 * ink >= contrast)
			return true;
		if (ink < faintest || 4 * std::max({left, right, above, below}) >= 3 * contrast)
			return false;
		return (ink > left && ink >= right) || (ink > above && ink >= below);
	};

	Image result(image.size);
	for (unsigned y = 0; y < image.size.height; y++)
		for (unsigned x = 0; x < image.size.width; x++)
			result.at(x, y) = isInk(x, y) == tones.inkIsLight ? kWhite : kBlack;
	return result;
}

} // namespace glcd
