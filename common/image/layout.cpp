// SPDX-License-Identifier: MIT
#include "image/layout.h"

#include <algorithm>
#include <cstdlib>

#include "image/fitter.h"
#include "image/reducer.h"

namespace glcd {

namespace {

bool isSolid(Color color)
{
	return alphaOf(color) >= 128;
}

// A stencil has one colour on a transparent ground, as most icons do. All that it says is in its
// alpha.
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

// Afterwards the ground is black, as the margins will be, so a picture on white is a negative.
void flatten(Image &image, Color ground)
{
	for (Color &pixel : image.pixels) {
		if (alphaOf(pixel) == 255) {
			pixel = (pixel ^ ground) & kWhite;
			continue;
		}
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

// A halftone or a hatching has two tones too, but turns into shades when it shrinks.
bool isHalftone(const Image &image, const Tones &tones, Size canvas)
{
	const Image smooth = fitted(image, scaleToFit(image.size, canvas));
	const unsigned tolerance = (tones.light - tones.dark) / 8;
	const size_t shades = std::ranges::count_if(smooth.pixels, [&](Color color) {
		return brightness(color) > tones.dark + tolerance &&
		       brightness(color) < tones.light - tolerance;
	});
	return shades > smooth.pixels.size() / 2;
}

Color colorOfOff(Glass glass)
{
	return glass == Glass::Positive ? kWhite : kBlack;
}

} // namespace

Filmstrip::Filmstrip(Image still) : frame(still.size), frames(std::move(still)) {}

Filmstrip::Filmstrip(Animation &animation) : Filmstrip(animation.image())
{
	while (isWhole && animation.next()) {
		isWhole = frames.size.area() + frame.area() <= kMostPixels;
		if (isWhole) {
			const std::vector<Color> &pixels = animation.image().pixels;
			frames.pixels.insert(frames.pixels.end(), pixels.begin(), pixels.end());
			frames.size.height += frame.height;
		}
	}
}

// The treatments of a stencil and of line art would spoil any other frame. So an animation gets
// them only if all of it has been seen.
PictureLayout::PictureLayout(Filmstrip strip, const LayoutOptions &options)
	: options_(options), frame_(strip.frame), usualGround_(colorOfOff(options.glass))
{
	Image &frames = strip.frames;

	// The margins of an opaque picture stay off, but those of any other belong to its ground.
	if (options.isInverted && !std::ranges::all_of(frames.pixels, isSolid))
		usualGround_ ^= kWhite;
	isStencil_ = strip.isWhole && options.glass != Glass::Tft && isStencil(frames);
	recolor(frames);
	ground_ = chooseGround(frames, usualGround_);
	flatten(frames, ground_);

	tones_ = strip.isWhole ? twoTonesOf(frames) : std::nullopt;
	if (!tones_)
		return;
	grid_ = findGrid(frames, frame_, *tones_, options.canvas);

	frames.size = frame_;
	frames.pixels.resize(frame_.area());
	sharpens_ = !grid_ && wantsBlackAndWhite() && tones_->isOneInk &&
	            !isHalftone(frames, *tones_, options.canvas);
}

Image PictureLayout::layOut(Image frame) const
{
	recolor(frame);
	flatten(frame, ground_);
	Image result = scale(frame);
	for (Color &pixel : result.pixels)
		pixel = (pixel ^ ground_ ^ colorOfOff(options_.glass)) & kWhite;
	return result;
}

// A mono panel draws a stencil with dots that are on, whatever its colour.
void PictureLayout::recolor(Image &image) const
{
	if (isStencil_)
		for (Color &pixel : image.pixels)
			pixel = (pixel & kOpaque) | (usualGround_ ^ kWhite);
	else if (options_.isInverted)
		for (Color &pixel : image.pixels)
			pixel ^= kWhite;
}

Image PictureLayout::scale(const Image &image) const
{
	const Size canvas = options_.canvas;

	// The margins are added afterwards, so that they are not taken for part of the art.
	if (sharpens_)
		return fitted(sharpen(fitted(image, scaleToFit(image.size, canvas)), *tones_),
		              canvas);

	// A file that is rewritten while it plays may change its size.
	if (!grid_ || image.size != frame_)
		return fitted(image, canvas);

	Image squares = drawSquares(image, *grid_, canvas);
	if (wantsBlackAndWhite())
		for (Color &pixel : squares.pixels)
			pixel = tones_->isLight(pixel) ? kWhite : kBlack;
	return squares;
}

bool PictureLayout::wantsBlackAndWhite() const
{
	return options_.glass != Glass::Tft && options_.art == LineArt::BlackAndWhite;
}

Image layOutPicture(Image image, Size canvas, Glass glass)
{
	const PictureLayout layout(Filmstrip(image), {canvas, glass});
	return layout.layOut(std::move(image));
}

} // namespace glcd
