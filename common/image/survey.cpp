// SPDX-License-Identifier: MIT
#include "image/survey.h"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace glcd {

namespace {

using Histogram = std::array<unsigned, 256>;

Area withoutMargins(const Image &image)
{
	Area content{image.size.width, image.size.height, 0, 0};
	for (unsigned y = 0; y < image.size.height; y++)
		for (unsigned x = 0; x < image.size.width; x++)
			if (image.at(x, y) != kBlack)
				content = content.unitedWith({x, y, x + 1, y + 1});
	return content;
}

// Removes the three neighbouring levels that have most pixels, and returns how many those are.
unsigned takePeak(Histogram &levels)
{
	const auto around = [&levels](size_t at) {
		return levels[at - 1] + levels[at] + levels[at + 1];
	};
	size_t peak = 1;
	for (size_t at = 2; at + 1 < levels.size(); at++)
		if (around(at) > around(peak))
			peak = at;
	const unsigned count = around(peak);
	std::fill_n(&levels[peak - 1], 3, 0);
	return count;
}

// Two plain areas may differ, but too little for one to be the ink and one the paper.
bool hasPlainShades(const Image &image)
{
	constexpr unsigned faintest = 8;
	constexpr unsigned strongest = 95;

	Histogram plain{};
	for (unsigned y = 1; y < image.size.height; y++) {
		for (unsigned x = 1; x < image.size.width; x++) {
			const Color color = image.at(x, y);
			if (color == image.at(x - 1, y) && color == image.at(x, y - 1))
				plain[brightness(color)]++;
		}
	}

	const auto isCommon = [&](unsigned level) {
		return level < plain.size() && plain[level] > image.pixels.size() / 50;
	};
	for (unsigned level = 0; level < plain.size(); level++)
		for (unsigned step = faintest; step <= strongest && isCommon(level); step++)
			if (isCommon(level + step))
				return true;
	return false;
}

// Red figures among white ones, for example, would be lost beside the brighter ink.
bool hasOtherHues(const Image &image, Color dark, Color light)
{
	constexpr int sameHue = 64;

	const int contrast = int(brightness(light) - brightness(dark));
	const size_t others = std::ranges::count_if(image.pixels, [&](Color color) {
		const int ink = int(brightness(color) - brightness(dark));
		const auto strays = [&](auto part) {
			const int mixed =
				int(part(dark)) + int(part(light) - part(dark)) * ink / contrast;
			return std::abs(int(part(color)) - mixed) > sameHue;
		};
		return strays(redOf) || strays(greenOf) || strays(blueOf);
	});
	return others > image.pixels.size() / 500;
}

} // namespace

bool looksDrawn(const Image &image)
{
	constexpr int edgeStep = 24;

	const Area content = withoutMargins(image);
	Histogram levels{};
	unsigned all = 0;
	unsigned edges = 0;
	for (unsigned y = content.top; y < content.bottom; y++) {
		for (unsigned x = content.left; x < content.right; x++, all++) {
			const int level = int(brightness(image.at(x, y)));
			const int before = int(brightness(
				image.at(x - (x > content.left), y - (y > content.top))));
			levels[level]++;
			edges += std::abs(level - before) >= edgeStep;
		}
	}
	const unsigned commonest = takePeak(levels);
	return 10 * (commonest + takePeak(levels)) >= 3 * all && 500 * edges > all;
}

std::optional<Tones> twoTonesOf(const Image &image)
{
	constexpr int leastContrast = 96;
	constexpr int sameTone = 24;
	constexpr int flat = 8;

	const auto [darkest, lightest] = std::ranges::minmax(image.pixels, {}, brightness);
	Tones tones{brightness(darkest), brightness(lightest), false, true, false};
	if (tones.light - tones.dark < leastContrast)
		return std::nullopt;

	// A pixel between the tones is a soft edge, unless its neighbours are like it.
	size_t light = 0;
	size_t between = 0;
	size_t shaded = 0;
	for (unsigned y = 0; y < image.size.height; y++) {
		for (unsigned x = 0; x < image.size.width; x++) {
			const Color color = image.at(x, y);
			const auto differenceTo = [color](Color other) {
				return std::abs(int(brightness(color)) - int(brightness(other)));
			};
			light += tones.isLight(color);
			tones.exact &= color == darkest || color == lightest;
			if (std::min(differenceTo(darkest), differenceTo(lightest)) <= sameTone)
				continue;
			between++;
			shaded += x && y && differenceTo(image.at(x - 1, y)) < flat &&
			          differenceTo(image.at(x, y - 1)) < flat;
		}
	}

	const size_t all = image.pixels.size();
	tones.isOneInk = !hasOtherHues(image, darkest, lightest) && !hasPlainShades(image);
	tones.inkIsLight = light < all / 2;
	return between > all / 5 * 2 || shaded > all / 200 ? std::nullopt : std::optional(tones);
}

} // namespace glcd
