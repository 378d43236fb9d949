/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/* What the files of the framebuffer device share. */
#ifndef GLCD_FBDEV_H
#define GLCD_FBDEV_H

#include <linux/fb.h>
#include <linux/iosys-map.h>

#include <drm/drm_client.h>
#include <drm/drm_fourcc.h>

#include "glcd.h"

#define GLCD_PAGES	2

/* The pixels of a display's framebuffer. They live as long as its DRM device. */
struct glcd_pages {
	struct glcd_display *glcd;

	struct drm_gem_object *memory;
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
	struct drm_framebuffer *xrgb8888;	/* two views of that memory */
	struct drm_framebuffer *rgb565;

	struct mutex lock;			/* protects the next two */
	struct drm_client_dev client;
	bool has_client;
};

/* This is the "par" of an fb_info. It serves one display after another until the module goes. */
struct glcd_fbdev {
	struct fb_info *info;
	struct device *dev;			/* NULL without CONFIG_FB_DEVICE */
	struct list_head spare;

	/* This holds a reference to its DRM device. A change takes the console lock too. */
	struct glcd_pages *pages;
	spinlock_t pages_lock;

	/* These change under the console lock. */
	u64 flip_frame;				/* of the last pan */
	bool has_replayed;			/* see glcd_console_follow() */
	bool terminals_lag;			/* see GLCD_FBIO_TERMINALS_LAG */

	bool leaving;				/* is being unregistered */
	u32 palette[16];
	atomic_t holds;				/* from GLCD_FBIO_HOLD_CONSOLE */
};

struct glcd_pages *glcd_pages_create(struct glcd_display *glcd);
void glcd_pages_unplug(struct glcd_pages *pages);
struct drm_framebuffer *glcd_pages_view(struct glcd_pages *pages, unsigned int bpp);
int glcd_pages_show(struct glcd_pages *pages, struct drm_framebuffer *view, unsigned int y);
void glcd_pages_set_power(struct glcd_pages *pages, bool on);

int glcd_console_hold(struct fb_info *info);
void glcd_console_follow(struct fb_info *info);
bool glcd_console_ignores_mode(struct fb_info *info, const struct fb_var_screeninfo *request,
			       const struct fb_var_screeninfo *described);
bool glcd_console_ignores_pan(struct fb_info *info, const struct fb_var_screeninfo *request);
bool glcd_console_ignores_blank(struct fb_info *info);

int glcd_console_set_color(unsigned int index, unsigned int red, unsigned int green,
			   unsigned int blue, unsigned int alpha, struct fb_info *info);
void glcd_console_fill(struct fb_info *info, const struct fb_fillrect *request);
void glcd_console_copy(struct fb_info *info, const struct fb_copyarea *area);
void glcd_console_blit(struct fb_info *info, const struct fb_image *image);

void glcd_sysfs_init(struct fb_info *info);
void glcd_sysfs_move(struct fb_info *info, struct device *parent);

#endif
