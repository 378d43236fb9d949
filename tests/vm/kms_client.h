// SPDX-License-Identifier: MIT
// A DRM client that does only what the test tells it to.
#pragma once

#include <deque>

#include <drm_fourcc.h>
#include <xf86drmMode.h>

#include "base/handle.h"
#include "base/image.h"
#include "base/mapping.h"

namespace glcd::test {

// Two bytes a pixel mean RGB565, and four mean XRGB8888.
void storePixels(const Image &image, std::span<uint8_t> memory, size_t pitch, size_t bytes);

class KmsClient
{
public:
	struct Buffer {
		uint32_t id;
		uint32_t handle;
		uint32_t format;
		uint32_t pitch;
		Mapping memory;

		void draw(const Image &image, unsigned top = 0) const;
	};

	struct Vblank {
		unsigned sequence;
		Duration time;
	};

	explicit KmsClient(const std::string &card);

	const drmModeConnector &connector() const { return *connector_; }

	// The new buffer holds the picture.
	Buffer &add(const Image &image, uint32_t format = DRM_FORMAT_XRGB8888,
	            uint64_t modifier = DRM_FORMAT_MOD_LINEAR);

	// Buffers travel between cards as dma-bufs.
	UniqueFd share(const Buffer &buffer) const;
	Buffer &import(const UniqueFd &shared, Size size);

	// Without a size, it takes the connector's first mode.
	void setMode(const Buffer &buffer, unsigned left = 0, unsigned top = 0, Size size = {});

	// These return the vertical blank at which they ended.
	Vblank flip(const Buffer &buffer) const;
	Vblank waitForVblank(unsigned count = 1) const;

	void markDirty(const Buffer &buffer, drmModeClip area) const;
	void setPower(bool on) const;

private:
	Buffer &addFramebuffer(uint32_t handle, Size size, uint32_t format, uint64_t modifier);

	UniqueFd card_;
	uint32_t crtc_;
	Handle<drmModeConnector, drmModeFreeConnector> connector_;
	std::deque<Buffer> buffers_;
};

} // namespace glcd::test
