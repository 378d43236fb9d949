// SPDX-License-Identifier: MIT
// A framebuffer program that does only what the test tells it to.
#pragma once

#include <linux/fb.h>

#include "base/image.h"
#include "base/mapping.h"

namespace glcd::test {

class FbdevClient
{
public:
	// Maps all of the device's memory.
	explicit FbdevClient(const std::string &path);

	fb_var_screeninfo mode() const;

	// It draws in the depth that the framebuffer has now.
	void draw(const Image &image, unsigned top = 0) const;

	// These return errno, or 0.
	int setMode(fb_var_screeninfo mode) const;
	int pan(unsigned top) const;
	int waitForVsync() const;

private:
	fb_fix_screeninfo layout() const;
	int request(unsigned long command, void *argument) const;

	UniqueFd device_;
	Mapping memory_;
};

} // namespace glcd::test
