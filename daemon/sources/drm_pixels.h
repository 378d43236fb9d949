// SPDX-License-Identifier: MIT
// How a DRM framebuffer stores its pixels.
#pragma once

#include <pixman.h>
#include <xf86drmMode.h>

namespace glcd {

// Throws an InputError that names the format or layout, if we cannot read it.
pixman_format_code_t readableFormat(const drmModeFB2 &framebuffer);

} // namespace glcd
