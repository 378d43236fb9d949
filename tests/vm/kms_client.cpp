// SPDX-License-Identifier: MIT
#include "kms_client.h"

#include <cstring>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <xf86drm.h>

#include "base/error.h"

namespace glcd::test {

namespace {

// Each row has this many spare pixels, so that a wrong pitch shows.
constexpr unsigned kPadding = 16;

unsigned bytesPerPixel(uint32_t format)
{
	return format == DRM_FORMAT_RGB565 ? 2 : 4;
}

void check(int result, const char *what)
{
	if (result < 0)
		throw RuntimeError("{} failed: {}", what, errorText());
}

} // namespace

void storePixels(const Image &image, std::span<uint8_t> memory, size_t pitch, size_t bytes)
{
	for (size_t y = 0; y < image.size.height; y++) {
		for (size_t x = 0; x < image.size.width; x++) {
			Color pixel = image.at(x, y);
			if (bytes == 2)
				pixel = redOf(pixel) >> 3 << 11 | greenOf(pixel) >> 2 << 5 |
				        blueOf(pixel) >> 3;
			std::memcpy(&memory[y * pitch + x * bytes], &pixel, bytes);
		}
	}
}

void KmsClient::Buffer::draw(const Image &image, unsigned top) const
{
	// Alpha must make no difference, whatever it is.
	Image stored = image;
	for (size_t at = 0; format == DRM_FORMAT_ARGB8888 && at < stored.pixels.size(); at++)
		stored.pixels[at] |= static_cast<Color>(at) << 24;
	storePixels(stored, memory.bytes().subspan(size_t{top} * pitch), pitch,
	            bytesPerPixel(format));
}

KmsClient::KmsClient(const std::string &card) : card_(openFile(card, O_RDWR))
{
	const Handle<drmModeRes, drmModeFreeResources> parts(drmModeGetResources(card_.get()));
	if (!parts)
		throw RuntimeError("{} is no card: {}", card, errorText());
	crtc_ = parts->crtcs[0];
	connector_.reset(drmModeGetConnector(card_.get(), parts->connectors[0]));
}

KmsClient::Buffer &KmsClient::addFramebuffer(uint32_t handle, Size size, uint32_t format,
                                             uint64_t modifier)
{
	drm_mode_fb_cmd2 layout{.width = size.width,
	                        .height = size.height,
	                        .pixel_format = format,
	                        .flags = modifier ? DRM_MODE_FB_MODIFIERS : 0U,
	                        .handles = {handle},
	                        .pitches = {(size.width + kPadding) * bytesPerPixel(format)},
	                        .modifier = {modifier}};
	check(drmIoctl(card_.get(), DRM_IOCTL_MODE_ADDFB2, &layout), "ADDFB2");
	buffers_.push_back({layout.fb_id, handle, format, layout.pitches[0]});
	return buffers_.back();
}

KmsClient::Buffer &KmsClient::add(const Image &image, uint32_t format, uint64_t modifier)
{
	drm_mode_create_dumb dumb{.height = image.size.height,
	                          .width = image.size.width + kPadding,
	                          .bpp = 8 * bytesPerPixel(format)};
	check(drmIoctl(card_.get(), DRM_IOCTL_MODE_CREATE_DUMB, &dumb), "CREATE_DUMB");
	drm_mode_map_dumb map{.handle = dumb.handle};
	check(drmIoctl(card_.get(), DRM_IOCTL_MODE_MAP_DUMB, &map), "MAP_DUMB");

	Buffer &buffer = addFramebuffer(dumb.handle, image.size, format, modifier);
	buffer.memory = Mapping(card_, off_t(map.offset), dumb.size, Access::ReadWrite);
	buffer.draw(image);
	return buffer;
}

UniqueFd KmsClient::share(const Buffer &buffer) const
{
	int shared = -1;
	check(drmPrimeHandleToFD(card_.get(), buffer.handle, DRM_RDWR | DRM_CLOEXEC, &shared),
	      "PRIME_HANDLE_TO_FD");
	return UniqueFd(shared);
}

KmsClient::Buffer &KmsClient::import(const UniqueFd &shared, Size size)
{
	uint32_t handle = 0;
	check(drmPrimeFDToHandle(card_.get(), shared.get(), &handle), "PRIME_FD_TO_HANDLE");
	return addFramebuffer(handle, size, DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_LINEAR);
}

void KmsClient::setMode(const Buffer &buffer, unsigned left, unsigned top, Size size)
{
	for (drmModeModeInfo &mode : std::span(connector_->modes, connector_->count_modes))
		if (!size.width || size == Size{mode.hdisplay, mode.vdisplay})
			return check(drmModeSetCrtc(card_.get(), crtc_, buffer.id, left, top,
			                            &connector_->connector_id, 1, &mode),
			             "SETCRTC");
	throw RuntimeError("there is no such mode");
}

KmsClient::Vblank KmsClient::flip(const Buffer &buffer) const
{
	check(drmModePageFlip(card_.get(), crtc_, buffer.id, DRM_MODE_PAGE_FLIP_EVENT, nullptr),
	      "PAGE_FLIP");
	pollfd ready{.fd = card_.get(), .events = POLLIN};
	drm_event_vblank event{};
	poll(&ready, 1, 60000);
	check(static_cast<int>(read(card_.get(), &event, sizeof(event))), "the flip's event");
	return {event.sequence, event.tv_sec * 1s + event.tv_usec * 1us};
}

KmsClient::Vblank KmsClient::waitForVblank(unsigned count) const
{
	drmVBlank wait{.request = {.type = DRM_VBLANK_RELATIVE, .sequence = count}};
	check(drmWaitVBlank(card_.get(), &wait), "WAIT_VBLANK");
	return {wait.reply.sequence, wait.reply.tval_sec * 1s + wait.reply.tval_usec * 1us};
}

void KmsClient::markDirty(const Buffer &buffer, drmModeClip area) const
{
	check(drmModeDirtyFB(card_.get(), buffer.id, &area, 1), "DIRTYFB");
}

void KmsClient::setPower(bool on) const
{
	for (const uint32_t id : std::span(connector_->props, connector_->count_props)) {
		const Handle<drmModePropertyRes, drmModeFreeProperty> property(
			drmModeGetProperty(card_.get(), id));
		if (property->name == std::string_view("DPMS"))
			check(drmModeConnectorSetProperty(card_.get(), connector_->connector_id, id,
			                                  on ? DRM_MODE_DPMS_ON
			                                     : DRM_MODE_DPMS_OFF),
			      "DPMS");
	}
}

} // namespace glcd::test
