// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <memory>

#include "image/animation.h"

struct GifFileType;

namespace glcd {

bool isGif(PictureFile &file);

class GifFrames : public Animation
{
public:
	explicit GifFrames(PictureFile &file);

	bool next() override;

private:
	struct Closer {
		void operator()(GifFileType *gif) const;
	};

	// What the extension before a frame says of it.
	struct Control {
		int disposal = 0;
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
	Area area_;    // of the frame
	Image before_; // kept only for a frame that asks to be undone
};

} // namespace glcd
