// SPDX-License-Identifier: MIT
#include "sources/drm_card.h"

#include <algorithm>
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <set>
#include <sys/stat.h>

#include <xf86drm.h>

#include "base/error.h"
#include "base/handle.h"
#include "base/text.h"
#include "sources/drm_pixels.h"

namespace glcd {

namespace {

// This is enough for triple buffering. A mapping keeps its buffer alive, so we keep no more.
constexpr size_t kBuffersKept = 3;

// Each query makes new handles, which we must close. Planes in one buffer share a handle.
struct FramebufferReleaser {
	int card;

	void operator()(drmModeFB2 *layout) const
	{
		for (const uint32_t handle :
		     std::set(std::begin(layout->handles), std::end(layout->handles)))
			if (handle)
				drmCloseBufferHandle(card, handle);
		drmModeFreeFB2(layout);
	}
};

void synchronize(const UniqueFd &dmaBuf, uint64_t phase)
{
	dma_buf_sync request{.flags = phase | DMA_BUF_SYNC_READ};
	if (dmaBuf)
		drmIoctl(dmaBuf.get(), DMA_BUF_IOCTL_SYNC, &request);
}

} // namespace

DrmCard::DrmCard(std::string path) : path_(std::move(path))
{
	reopen();
}

void DrmCard::reopen()
{
	buffers_.clear();
	card_ = UniqueFd();
	card_ = openFile(path_, O_RDWR);
	if (!card_)
		throw RuntimeError("cannot open the card {}: {}; {}", quote(path_), errorText(),
		                   errno == EACCES
		                           ? "join the group 'video'"
		                           : "see /dev/dri/by-path for the cards that exist");

	// The kernel makes the first to open a card its master, unasked.
	if (drmIsMaster(card_.get()))
		drmDropMaster(card_.get());

	if (drmSetClientCap(card_.get(), DRM_CLIENT_CAP_ATOMIC, 1) < 0)
		throw InputError("{} is not a card with outputs and atomic mode setting; give "
		                 "another /dev/dri/cardN, or use fb:DEVICE",
		                 quote(path_));
}

DrmCard::Properties DrmCard::propertiesOf(uint32_t object, uint32_t type)
{
	const Handle<drmModeObjectProperties, drmModeFreeObjectProperties> list(
		drmModeObjectGetProperties(card_.get(), object, type));

	Properties properties;
	for (uint32_t i = 0; list && i < list->count_props; i++) {
		std::string &name = propertyNames_[list->props[i]];
		if (name.empty())
			if (const Handle<drmModePropertyRes, drmModeFreeProperty> property{
				    drmModeGetProperty(card_.get(), list->props[i])})
				name = property->name;
		properties[name] = list->prop_values[i];
	}
	return properties;
}

std::optional<DrmCard::Scanout> DrmCard::scanout()
{
	const Handle<drmModePlaneRes, drmModeFreePlaneResources> planes(
		drmModeGetPlaneResources(card_.get()));
	if (!planes)
		throw RuntimeError("cannot read the card {}: {}; check that it still exists",
		                   quote(path_), errorText());

	std::optional<Scanout> found;
	for (const uint32_t id : std::span(planes->planes, planes->count_planes)) {
		// The vc4 has dozens of planes, and this costs less than reading their properties.
		const Handle<drmModePlane, drmModeFreePlane> brief(
			drmModeGetPlane(card_.get(), id));
		if (!brief || !brief->fb_id)
			continue;

		Properties plane = propertiesOf(id, DRM_MODE_OBJECT_PLANE);
		if (plane["type"] != DRM_PLANE_TYPE_PRIMARY || !plane["FB_ID"])
			continue;

		const auto pixels = [&plane](const char *name) {
			return unsigned(plane[name] >> 16);
		};
		found = {.framebuffer = static_cast<uint32_t>(plane["FB_ID"]),
		         .left = pixels("SRC_X"),
		         .top = pixels("SRC_Y"),
		         .size = {pixels("SRC_W"), pixels("SRC_H")},
		         .active = propertiesOf(plane["CRTC_ID"], DRM_MODE_OBJECT_CRTC)["ACTIVE"] !=
		                   0};
		if (found->active)
			break;
	}
	return found;
}

bool DrmCard::copy(const Scanout &scanout, Picture &picture)
{
	const std::unique_ptr<drmModeFB2, FramebufferReleaser> layout(
		drmModeGetFB2(card_.get(), scanout.framebuffer), {card_.get()});
	if (!layout || !scanout.size.area() || scanout.left + scanout.size.width > layout->width ||
	    scanout.top + scanout.size.height > layout->height)
		return false;
	if (!layout->handles[0])
		throw RuntimeError("the kernel hides the pixels of {} from us; run with "
		                   "CAP_SYS_ADMIN, or use fb:DEVICE",
		                   quote(path_));

	const pixman_format_code_t format = readableFormat(*layout);
	const Buffer &buffer = map(*layout);
	const size_t pitch = layout->pitches[0];
	const size_t corner = layout->offsets[0] + scanout.top * pitch +
	                      scanout.left * PIXMAN_FORMAT_BPP(format) / 8;

	picture.reshape(scanout.size, format);
	synchronize(buffer.dmaBuf, DMA_BUF_SYNC_START);
	bool whole = true;
	for (unsigned y = 0; whole && y < scanout.size.height; y++)
		whole = buffer.memory.read(corner + y * pitch, picture.bytes(y));
	synchronize(buffer.dmaBuf, DMA_BUF_SYNC_END);

	if (!whole)
		buffers_.clear();
	return whole;
}

const DrmCard::Buffer &DrmCard::map(const drmModeFB2 &layout)
{
	// Not every card can export its buffers, and none maps those that it has imported.
	Buffer buffer{};
	drm_mode_map_dumb dumb{.handle = layout.handles[0]};
	struct stat status = {};
	if (drmIoctl(card_.get(), DRM_IOCTL_MODE_MAP_DUMB, &dumb) == 0) {
		buffer.offset = dumb.offset;
	} else if (int shared = -1;
	           drmPrimeHandleToFD(card_.get(), dumb.handle, DRM_CLOEXEC, &shared) == 0) {
		buffer.dmaBuf = UniqueFd(shared);
		fstat(shared, &status);
		buffer.inode = status.st_ino;
	}

	// The last row need not be padded.
	const size_t length = layout.offsets[0] + size_t{layout.pitches[0]} * (layout.height - 1) +
	                      size_t{layout.width} * PIXMAN_FORMAT_BPP(readableFormat(layout)) / 8;
	for (const Buffer &known : buffers_)
		if (known.offset == buffer.offset && known.inode == buffer.inode &&
		    known.memory.bytes().size() >= length)
			return known;

	buffer.memory = Mapping(buffer.offset ? card_ : buffer.dmaBuf,
	                        static_cast<off_t>(buffer.offset), length, Access::Read);
	if (!buffer.memory)
		throw InputError("its buffer cannot be mapped: {}; use fb:DEVICE", errorText());
	if (buffers_.size() == kBuffersKept)
		buffers_.pop_front();
	return buffers_.emplace_back(std::move(buffer));
}

} // namespace glcd
