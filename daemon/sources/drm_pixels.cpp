// SPDX-License-Identifier: MIT
#include "sources/drm_pixels.h"

#include <array>
#include <cstdlib>
#include <cstring>

#include <drm_fourcc.h>
#include <xf86drm.h>

#include "base/error.h"
#include "base/handle.h"
#include "base/text.h"
#include "base/units.h"

namespace glcd {

namespace {

// Nothing lies behind a primary plane, so alpha means nothing.
constexpr std::array<std::pair<uint32_t, pixman_format_code_t>, 18> kFormats{{
	{DRM_FORMAT_XRGB8888, PIXMAN_x8r8g8b8},
	{DRM_FORMAT_ARGB8888, PIXMAN_x8r8g8b8},
	{DRM_FORMAT_XBGR8888, PIXMAN_x8b8g8r8},
	{DRM_FORMAT_ABGR8888, PIXMAN_x8b8g8r8},
	{DRM_FORMAT_BGRX8888, PIXMAN_b8g8r8x8},
	{DRM_FORMAT_BGRA8888, PIXMAN_b8g8r8x8},
	{DRM_FORMAT_RGBX8888, PIXMAN_r8g8b8x8},
	{DRM_FORMAT_RGBA8888, PIXMAN_r8g8b8x8},
	{DRM_FORMAT_XRGB2101010, PIXMAN_x2r10g10b10},
	{DRM_FORMAT_ARGB2101010, PIXMAN_x2r10g10b10},
	{DRM_FORMAT_XBGR2101010, PIXMAN_x2b10g10r10},
	{DRM_FORMAT_ABGR2101010, PIXMAN_x2b10g10r10},
	{DRM_FORMAT_RGB888, PIXMAN_r8g8b8},
	{DRM_FORMAT_BGR888, PIXMAN_b8g8r8},
	{DRM_FORMAT_RGB565, PIXMAN_r5g6b5},
	{DRM_FORMAT_BGR565, PIXMAN_b5g6r5},
	{DRM_FORMAT_XRGB1555, PIXMAN_x1r5g5b5},
	{DRM_FORMAT_ARGB1555, PIXMAN_x1r5g5b5},
}};

std::string modifierName(uint64_t modifier)
{
	const Handle<char, std::free> vendor(drmGetFormatModifierVendor(modifier));
	const Handle<char, std::free> name(drmGetFormatModifierName(modifier));
	if (!vendor || !name)
		return fmt::format("modifier {:#018x}", modifier);
	return fmt::format("{} {}", vendor.get(), name.get());
}

} // namespace

pixman_format_code_t readableFormat(const drmModeFB2 &framebuffer)
{
	if (framebuffer.flags & DRM_MODE_FB_MODIFIERS &&
	    framebuffer.modifier != DRM_FORMAT_MOD_LINEAR)
		throw InputError("its buffer is tiled or compressed ({}); have the application use "
		                 "linear buffers, or draw on --source virtual",
		                 modifierName(framebuffer.modifier));
	if (std::max(framebuffer.width, framebuffer.height) > kMaxPictureSide)
		throw InputError("its buffer is {}x{}; choose a mode with sides up to {}",
		                 framebuffer.width, framebuffer.height, kMaxPictureSide);

	for (const auto &[fourcc, format] : kFormats)
		if (fourcc == framebuffer.pixel_format)
			return format;

	std::string code(sizeof(framebuffer.pixel_format), ' ');
	std::memcpy(code.data(), &framebuffer.pixel_format, code.size());
	throw InputError("its pixels are in the format {}; have the application use RGB",
	                 quote(trim(code)));
}

} // namespace glcd
