// SPDX-License-Identifier: MIT
#include "sources/drm_pixels.h"

#include <drm_fourcc.h>
#include <gmock/gmock.h>

#include "support/rig.h"

namespace glcd::test {
namespace {

using testing::HasSubstr;

std::string refusalOf(uint32_t format, uint64_t modifier)
{
	return messageOf<InputError>([&] {
		readableFormat({.pixel_format = format,
		                .modifier = modifier,
		                .flags = DRM_MODE_FB_MODIFIERS});
	});
}

TEST(DrmPixels, WhatCannotBeReadIsNamed)
{
	EXPECT_THAT(refusalOf(DRM_FORMAT_XRGB8888, DRM_FORMAT_MOD_BROADCOM_UIF),
	            HasSubstr("BROADCOM UIF"));
	EXPECT_THAT(refusalOf(DRM_FORMAT_XRGB8888,
	                      DRM_FORMAT_MOD_ARM_AFBC(AFBC_FORMAT_MOD_BLOCK_SIZE_16x16)),
	            HasSubstr("ARM BLOCK_SIZE=16x16"));
	EXPECT_THAT(refusalOf(DRM_FORMAT_XRGB8888, uint64_t{0xee} << 56),
	            HasSubstr("0xee00000000000000"));
	EXPECT_THAT(refusalOf(DRM_FORMAT_NV12, DRM_FORMAT_MOD_LINEAR), HasSubstr("'NV12'"));
}

TEST(DrmPixels, AModifierCountsOnlyWithItsFlag)
{
	EXPECT_EQ(readableFormat({.pixel_format = DRM_FORMAT_ABGR8888,
	                          .modifier = DRM_FORMAT_MOD_INVALID}),
	          PIXMAN_x8b8g8r8);
}

} // namespace
} // namespace glcd::test
