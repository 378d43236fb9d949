// SPDX-License-Identifier: MIT
// Prepares a picture file for a panel, so that it looks there as it does on a monitor.
#pragma once

#include "image/animation.h"
#include "image/line_art.h"

namespace glcd {

enum class Glass {
	Positive, // a dot that is on is dark
	Negative, // a dot that is on is light
	Tft,
};

// What becomes of a picture of two tones on mono glass.
enum class LineArt { BlackAndWhite, AsItIs };

struct LayoutOptions {
	Size canvas;
	Glass glass = Glass::Tft;
	LineArt art = LineArt::BlackAndWhite;
	bool isInverted = false;

	bool operator==(const LayoutOptions &) const = default;
};

// A still, or the first frames of an animation, one below the other.
struct Filmstrip {
	explicit Filmstrip(Image still);
	explicit Filmstrip(Animation &animation);

	Size frame;
	Image frames;
	bool isWhole = true;
};

// Decides once how a picture is to lie on the panel, so that an animation stands still wherever its
// frames do.
class PictureLayout
{
public:
	PictureLayout(Filmstrip strip, const LayoutOptions &options);

	const LayoutOptions &options() const { return options_; }

	// The result is centred, and has the canvas's size. On mono glass white is a dot that is
	// on, and any colours are left for the daemon to convert.
	Image layOut(Image frame) const;

private:
	void recolor(Image &image) const;
	Image scale(const Image &image) const;
	bool wantsBlackAndWhite() const;

	LayoutOptions options_;
	Size frame_;
	Color usualGround_;
	Color ground_ = kBlack;
	bool isStencil_ = false;
	std::optional<Tones> tones_;
	std::optional<Grid> grid_;
	bool sharpens_ = false;
};

// Lays out a still with the usual options.
Image layOutPicture(Image image, Size canvas, Glass glass);

} // namespace glcd
