// SPDX-License-Identifier: MIT
// The frames of a GIF, one after the other, as a browser shows them.
#pragma once

#include <functional>
#include <memory>

#include "image/decode.h"

struct GifFileType;

namespace glcd {

bool isGif(PictureFile &file);

class GifFrames
{
public:
	// Decodes the first frame, or throws an InputError. The file must outlive this.
	explicit GifFrames(PictureFile &file);

	GifFrames(const GifFrames &) = delete;
	GifFrames &operator=(const GifFrames &) = delete;

	// False after the last frame, and at one that is damaged.
	bool next();

	// With alpha in the top byte.
	const Image &image() const { return image_; }

	// For how long it is shown.
	Duration delay() const;

	// How often the file asks to be played. Zero is for ever.
	unsigned plays() const { return plays_; }

private:
	struct Closer {
		void operator()(GifFileType *gif) const;
	};

	// What the extension before a frame says of it.
	struct Control {
		int disposal = 0;
		int hundredths = 0;
		int transparentIndex = -1;
	};

	static int read(GifFileType *gif, uint8_t *buffer, int size);

	bool findFrame();
	bool readExtension();
	void dispose();
	Area reducedArea() const;
	bool readRows(const std::function<void(const Color *, unsigned)> &take);
	void overlay(const Color *row, unsigned y);

	PictureFile &file_;
	bool hasEnded_ = false;
	std::unique_ptr<GifFileType, Closer> gif_;
	Control control_;
	Size size_; // of the screen
	unsigned reduction_ = 1;
	Area area_; // of the frame
	Image image_;
	Image before_; // kept only for a frame that asks to be undone
	unsigned plays_ = 1;
};

} // namespace glcd
