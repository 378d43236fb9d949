// SPDX-License-Identifier: MIT
// The frames of an animation, one after the other, as a browser shows them.
#pragma once

#include <memory>

#include "image/decode.h"

namespace glcd {

class Animation
{
public:
	Animation() = default;
	Animation(const Animation &) = delete;
	Animation &operator=(const Animation &) = delete;
	virtual ~Animation() = default;

	// Returns false after the last frame, and at one that is damaged.
	virtual bool next() = 0;

	// Every frame has the same size, and is otherwise as decodePicture() describes.
	const Image &image() const { return image_; }

	// Many files ask for no time at all, and rely on browsers to take a tenth of a second.
	Duration delay() const { return delay_ > 10ms ? delay_ : 100ms; }

	// The file asks to be played so many times, or for ever if this is zero.
	unsigned plays() const { return plays_; }

protected:
	Image image_;
	Duration delay_{};
	unsigned plays_ = 1;
};

// Decodes the first frame of a GIF or an animated WebP, or throws an InputError. Returns null for
// any other file, and takes nothing from it. The file must outlive the animation.
std::unique_ptr<Animation> openAnimation(PictureFile &file);

} // namespace glcd
