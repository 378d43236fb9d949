// SPDX-License-Identifier: MIT
#include "image/layout.h"

#include <algorithm>
#include <cstdlib>

#include "image/fitter.h"
#include "image/line_art.h"

namespace glcd {

namespace {

bool isSolid(Color color)
{
	return alphaOf(color) >= 128;
}

// One colour on a transparent ground, as most icons are. All that it says is in its alpha.
bool isStencil(const Image &image)
{
	const auto ink = std::ranges::find_if(image.pixels, isSolid);
	if (ink == image.pixels.end() || std::ranges::all_of(image.pixels, isSolid))
		return false;

	return std::ranges::all_of(image.pixels, [ink](Color color) {
		const auto differs = [&](auto part) {
			return std::abs(int(part(color)) - int(part(*ink))) > 32;
		};
		return !isSolid(color) || !(differs(redOf) || differs(greenOf) || differs(blueOf));
	});
}

// What is transparent becomes the panel's own ground, black or white, unless the outline of the
// picture would be lost in that.
Color chooseGround(const Image &image, Color usual)
{
	constexpr unsigned leastContrast = 64;

	size_t outline = 0;
	size_t lostOnUsual = 0;
	size_t lostOnOther = 0;
	const auto weigh = [&](Color one, Color other) {
		if (isSolid(one) == isSolid(other))
			return;
		const unsigned contrast = brightness((isSolid(one) ? one : other) ^ usual);
		outline++;
		lostOnUsual += contrast < leastContrast;
		lostOnOther += 255 - contrast < leastContrast;
	};
	for (unsigned y = 0; y < image.size.height; y++) {
		for (unsigned x = 0; x < image.size.width; x++) {
			weigh(image.at(x, y), image.at(x ? x - 1 : 0, y));
			weigh(image.at(x, y), image.at(x, y ? y - 1 : 0));
		}
	}
	return lostOnUsual > lostOnOther && lostOnUsual > outline / 8 ? usual ^ kWhite : usual;
}

// Afterwards the ground is black, as the margins will be. So on a white one it is a negative.
void flatten(Image &image, Color ground)
{
	for (Color &pixel : image.pixels) {
		const auto mix = [&](auto part) {
			return (part(pixel ^ ground) * alphaOf(pixel) + 127) / 255;
		};
		pixel = rgb(mix(redOf), mix(greenOf), mix(blueOf));
	}
}

Image fitted(const Image &image, Size canvas)
{
	return Fitter(canvas, Fit::Scale).draw(Picture(image));
}

Image scaleForPanel(const Image &image, Size canvas, bool blackAndWhite)
{
	const auto tones = twoTonesOf(image);
	if (!tones)
		return fitted(image, canvas);

	if (auto squares = scaleByWholeNumber(image, *tones, canvas)) {
		for (Color &pixel : squares->pixels)
			if (blackAndWhite)
				pixel = tones->isLight(pixel) ? kWhite : kBlack;
		return *squares;
	}
	if (!blackAndWhite || !tones->isOneInk)
		return fitted(image, canvas);

	// A halftone or a hatching has two tones too, but turns into shades when it shrinks.
	const Image smooth = fitted(image, scaleToFit(image.size, canvas));
	const size_t shades = std::ranges::count_if(smooth.pixels, [&tones](Color color) {
		const unsigned tolerance = (tones->light - tones->dark) / 8;
		return brightness(color) > tones->dark + tolerance &&
		       brightness(color) < tones->light - tolerance;
	});
	return fitted(shades > smooth.pixels.size() / 2 ? smooth : sharpen(smooth, *tones), canvas);
}

} // namespace

Image layOutPicture(Image image, Size canvas, Glass glass, LineArt art)
{
	const bool mono = glass != Glass::Tft;
	const Color dotOff = glass == Glass::Positive ? kWhite : kBlack;

	// A mono panel draws a stencil with dots that are on, whatever its colour.
	if (mono && isStencil(image))
		for (Color &pixel : image.pixels)
			pixel = (pixel & kOpaque) | (dotOff ^ kWhite);

	const Color ground = chooseGround(image, dotOff);
	flatten(image, ground);

	Image result = scaleForPanel(image, canvas, mono && art == LineArt::BlackAndWhite);
	for (Color &pixel : result.pixels)
		pixel = (pixel ^ ground ^ dotOff) & kWhite;
	return result;
}

} // namespace glcd
