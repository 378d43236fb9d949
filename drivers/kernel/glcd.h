/* SPDX-License-Identifier: GPL-2.0 OR MIT */
#ifndef GLCD_H
#define GLCD_H

#include <linux/hrtimer.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_plane.h>
#include <drm/drm_rect.h>

#include "glcd_uapi.h"

#define GLCD_REFRESH_HZ		60

/*
 * How long after an unreported write the daemon is told: time to finish
 * drawing, but well inside a frame at 60 Hz.
 */
#define GLCD_SETTLE_JIFFIES	msecs_to_jiffies(4)

/* What a display controller would scan out, and how much of it is new. */
struct glcd_scanout {
	struct drm_rect screen;
	wait_queue_head_t wait;
	struct delayed_work settle;

	spinlock_t lock;		/* protects the rest; printk() takes it too */
	struct drm_framebuffer *fb;	/* NULL while the screen is off */
	int src_x, src_y;		/* the screen's corner in fb */
	struct drm_rect damage;
	bool pending;			/* poll() reports readable */
};

struct glcd_vblank {
	struct hrtimer timer;
	bool enabled;
};

struct glcd_display {
	struct drm_device drm;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct glcd_scanout scanout;
	struct glcd_vblank vblank;
	struct glcd_pages *pages;
	struct glcd_fbdev *fbdev;	/* NULL if there is no /dev/fbN */

	/* These belong to glcd_control.c. */
	struct list_head node;
	struct glcd_attach config;
	bool attached;
	bool fetched;
};

#define to_glcd(device) container_of(device, struct glcd_display, drm)

struct glcd_display *glcd_kms_create(const struct glcd_attach_sized *request);
void glcd_kms_set_size(struct glcd_display *glcd, u16 width_mm, u16 height_mm);
void glcd_kms_destroy(struct glcd_display *glcd);

#ifdef CONFIG_DRM_FBDEV_EMULATION
int glcd_fbdev_attach(struct glcd_display *glcd, unsigned int bpp);
void glcd_fbdev_detach(struct glcd_display *glcd);
void glcd_fbdev_unregister_spares(void);
void glcd_fbdev_update_size(struct glcd_display *glcd);
void glcd_pages_restore(struct glcd_display *glcd);
#else
static inline int glcd_fbdev_attach(struct glcd_display *glcd, unsigned int bpp)
{
	return -EOPNOTSUPP;
}

static inline void glcd_fbdev_detach(struct glcd_display *glcd) {}
static inline void glcd_fbdev_unregister_spares(void) {}
static inline void glcd_fbdev_update_size(struct glcd_display *glcd) {}
static inline void glcd_pages_restore(struct glcd_display *glcd) {}
#endif

struct drm_gem_object *glcd_gem_create_object(struct drm_device *drm, size_t size);
int glcd_gem_map(struct drm_gem_object *obj, struct vm_area_struct *vma);

int glcd_scanout_init(struct glcd_display *glcd);
void glcd_scanout_set(struct glcd_scanout *scanout, struct drm_framebuffer *fb,
		      int src_x, int src_y, const struct drm_rect *damage);
void glcd_scanout_drawn(struct glcd_scanout *scanout, struct drm_gem_object *obj,
			struct drm_rect area);
void glcd_scanout_written(struct glcd_scanout *scanout, struct drm_gem_object *obj,
			  u64 offset, size_t length);
void glcd_scanout_resend(struct glcd_scanout *scanout);
int glcd_scanout_fetch(struct glcd_scanout *scanout, struct glcd_fetch *fetch);

int glcd_vblank_init(struct glcd_display *glcd);
int glcd_vblank_enable(struct drm_crtc *crtc);
void glcd_vblank_disable(struct drm_crtc *crtc);
u32 glcd_vblank_counter(struct drm_crtc *crtc);
bool glcd_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
u64 glcd_current_frame(void);
void glcd_wait_for_frame_end(u64 frame);

#endif
