// SPDX-License-Identifier: GPL-2.0 OR MIT
/* DRM's own fbdev emulation, and what it lacks to serve as a main display. */

#include <drm/drm_framebuffer.h>

#include "glcd.h"
#include "glcd_compat.h"

/*
 * Up to 6.12 at least, the helper computes empty damage for a write that lies
 * in one row and reaches its end. Copying that row onto itself reports it.
 */
static ssize_t glcd_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
				loff_t *ppos)
{
	struct glcd_display *glcd = container_of(info->fbops, struct glcd_display, fbops);
	ssize_t written = glcd->helper_fbops->fb_write(info, buf, count, ppos);
	u32 pitch = info->fix.line_length;
	u32 end = *ppos;

	if (written > 0 && written <= pitch && end % pitch == 0) {
		u32 y = end / pitch - 1;
		struct fb_copyarea row = { .sy = y, .dy = y, .width = info->var.xres, .height = 1 };

		glcd->helper_fbops->fb_copyarea(info, &row);
	}
	return written;
}

/*
 * Where the framebuffer is a dumb buffer, it is watched like any other. Deferred
 * I/O would be slower, and in 6.12 it leaves pages that hang whoever frees them.
 */
static int glcd_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct drm_fb_helper *helper = info->par;

	return glcd_gem_map(helper->fb->obj[0], vma);
}

/* Elsewhere, the default delay of 50 ms would hold a client to 20 frames a second. */
static int glcd_fbdev_shorten_delay(struct glcd_display *glcd, struct fb_info *info)
{
	if (!GLCD_DEFIO_IS_SHARED) {
		info->fbdefio->delay = GLCD_SETTLE_JIFFIES;
		return 0;
	}

	/* Someone opened it in the moment since it appeared, and may have mapped it. */
	if (refcount_read(&info->count) > 1)
		return -EBUSY;

	glcd->defio.delay = GLCD_SETTLE_JIFFIES;
	glcd->defio.deferred_io = info->fbdefio->deferred_io;
	fb_deferred_io_cleanup(info);
	info->fbdefio = &glcd->defio;
	return fb_deferred_io_init(info);
}

/* Returns the N of /dev/fbN, or -1. The DRM device is of use even without it. */
int glcd_fbdev_setup(struct glcd_display *glcd, unsigned int bpp)
{
	struct drm_fb_helper *helper;
	struct fb_info *info;
	int ret = 0;

	glcd_emulate_fbdev(&glcd->drm, bpp);
	helper = glcd->drm.fb_helper;
	info = helper ? glcd_fb_info(helper) : NULL;
	if (!info || !info->fbdefio)
		return -1;

	lock_fb_info(info);
	glcd->helper_fbops = info->fbops;
	glcd->fbops = *info->fbops;
	glcd->fbops.fb_write = glcd_fbdev_write;
	if (GLCD_FBDEV_HAS_SHADOW)
		ret = glcd_fbdev_shorten_delay(glcd, info);
	else
		glcd->fbops.fb_mmap = glcd_fbdev_mmap;
	/* Writers take no lock, and must not see the table before its content. */
	smp_store_release(&info->fbops, &glcd->fbops);
	unlock_fb_info(info);
	if (ret)
		dev_warn(glcd->drm.dev, "mapped writes will show late (%d)\n", ret);

	/* The helper leaves the first mode set to fbcon, which may be on another screen. */
	drm_client_modeset_commit(&helper->client);
	return info->node;
}
