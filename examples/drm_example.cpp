// SPDX-License-Identifier: MIT
// An application that flips between two dumb buffers, as it would on any DRM device.
//
//     glcdd --module wf28e &
//     glcdd-drm-example /dev/dri/glcd-wf28e
//
// The kernel frees all that it takes when it ends.

#include <cstdio>
#include <cstdlib>
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <unistd.h>

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "scene.h"

namespace {

struct Buffer {
	uint32_t id;
	uint32_t pitch;
	uint8_t *memory;
};

void require(bool succeeded, const char *action)
{
	if (!succeeded) {
		std::perror(action);
		std::exit(1);
	}
}

Buffer createBuffer(int card, const drmModeModeInfo &mode)
{
	drm_mode_create_dumb dumb{.height = mode.vdisplay, .width = mode.hdisplay, .bpp = 32};
	require(drmIoctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb) == 0, "cannot create a buffer");

	Buffer buffer{.pitch = dumb.pitch};
	const std::array<uint32_t, 4> handles{dumb.handle};
	const std::array<uint32_t, 4> pitches{dumb.pitch};
	const std::array<uint32_t, 4> offsets{};
	require(drmModeAddFB2(card, dumb.width, dumb.height, DRM_FORMAT_XRGB8888, handles.data(),
	                      pitches.data(), offsets.data(), &buffer.id, 0) == 0,
	        "cannot make a framebuffer");

	drm_mode_map_dumb map{.handle = dumb.handle};
	require(drmIoctl(card, DRM_IOCTL_MODE_MAP_DUMB, &map) == 0, "cannot find the buffer");
	void *memory = mmap(nullptr, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, card,
	                    static_cast<off_t>(map.offset));
	require(memory != MAP_FAILED, "cannot map the buffer");
	buffer.memory = static_cast<uint8_t *>(memory);
	return buffer;
}

void flip(int card, uint32_t crtc, const Buffer &buffer)
{
	require(drmModePageFlip(card, crtc, buffer.id, DRM_MODE_PAGE_FLIP_EVENT, nullptr) == 0,
	        "cannot flip");

	// Once the event has come, the other buffer is free to draw into.
	pollfd event{.fd = card, .events = POLLIN};
	drmEventContext ignored{.version = 2};
	require(poll(&event, 1, 10000) == 1 && drmHandleEvent(card, &ignored) == 0,
	        "the flip did not end");
}

} // namespace

int main(int argc, char **argv)
{
	if (argc < 2) {
		std::fputs("usage: glcdd-drm-example CARD [FRAMES]\n"
		           "After FRAMES, the picture stays until Ctrl-C.\n",
		           stderr);
		return 2;
	}
	const int64_t frames = argc > 2 ? std::strtol(argv[2], nullptr, 10) : 0;

	const int card = open(argv[1], O_RDWR | O_CLOEXEC);
	require(card >= 0, argv[1]);
	const drmModeRes *parts = drmModeGetResources(card);
	require(parts && parts->count_connectors && parts->count_crtcs, "the card has no output");
	drmModeConnector *connector = drmModeGetConnector(card, parts->connectors[0]);
	require(connector && connector->count_modes, "the output has no mode");

	drmModeModeInfo &mode = connector->modes[0];
	const uint32_t crtc = parts->crtcs[0];
	const std::array buffers{createBuffer(card, mode), createBuffer(card, mode)};
	require(drmModeSetCrtc(card, crtc, buffers[1].id, 0, 0, &connector->connector_id, 1,
	                       &mode) == 0,
	        "cannot set the mode; stop any other program that uses the card");

	Canvas canvas{.width = mode.hdisplay, .height = mode.vdisplay};
	canvas.pixels.resize(size_t{mode.hdisplay} * mode.vdisplay);
	for (int64_t frame = 0; frames == 0 || frame < frames; frame++) {
		drawScene(canvas, static_cast<double>(frame) / 60);

		const Buffer &back = buffers.at(frame % 2);
		for (size_t y = 0; y < mode.vdisplay; y++)
			std::copy_n(&canvas.pixels[y * mode.hdisplay], mode.hdisplay,
			            reinterpret_cast<uint32_t *>(back.memory + y * back.pitch));
		flip(card, crtc, back);
	}
	pause();
}
