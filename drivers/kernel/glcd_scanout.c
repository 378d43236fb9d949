// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * Collects damage, and copies pixels out of the client's own buffer when the
 * daemon asks. Clients never wait for the daemon, or notice that there is none.
 */

#include <linux/dma-direction.h>
#include <linux/iosys-map.h>
#include <linux/uaccess.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>

#include "glcd.h"

static void glcd_add_damage(struct glcd_scanout *scanout, struct drm_rect area)
{
	struct drm_rect *damage = &scanout->damage;

	lockdep_assert_held(&scanout->lock);

	if (!drm_rect_intersect(&area, &scanout->screen))
		return;

	if (drm_rect_visible(damage)) {
		area.x1 = min(area.x1, damage->x1);
		area.y1 = min(area.y1, damage->y1);
		area.x2 = max(area.x2, damage->x2);
		area.y2 = max(area.y2, damage->y2);
	}
	*damage = area;
}

static void glcd_report_damage(struct glcd_scanout *scanout)
{
	lockdep_assert_held(&scanout->lock);

	if (drm_rect_visible(&scanout->damage)) {
		WRITE_ONCE(scanout->pending, true);
		wake_up_interruptible(&scanout->wait);
	}
}

/* Shows @fb, or with NULL nothing. @damage is in the coordinates of @fb. */
void glcd_scanout_set(struct glcd_scanout *scanout, struct drm_framebuffer *fb,
		      int src_x, int src_y, const struct drm_rect *damage)
{
	struct drm_rect area = *damage;
	struct drm_framebuffer *old;

	if (fb)
		drm_framebuffer_get(fb);
	drm_rect_translate(&area, -src_x, -src_y);

	spin_lock_irq(&scanout->lock);
	old = scanout->fb;
	if (fb != old || src_x != scanout->src_x || src_y != scanout->src_y)
		area = scanout->screen;
	scanout->fb = fb;
	scanout->src_x = src_x;
	scanout->src_y = src_y;
	glcd_add_damage(scanout, area);
	glcd_report_damage(scanout);
	spin_unlock_irq(&scanout->lock);

	if (old)
		drm_framebuffer_put(old);
}

/* @area is in the coordinates of the framebuffer on screen. The report waits for more. */
static void glcd_add_unreported(struct glcd_scanout *scanout, struct drm_rect area)
{
	drm_rect_translate(&area, -scanout->src_x, -scanout->src_y);
	if (!drm_rect_intersect(&area, &scanout->screen))
		return;

	glcd_add_damage(scanout, area);
	schedule_delayed_work(&scanout->settle, GLCD_SETTLE_JIFFIES);
}

/* The kernel has drawn on this area of a buffer. Any context will do. */
void glcd_scanout_drawn(struct glcd_scanout *scanout, struct drm_gem_object *obj,
			struct drm_rect area)
{
	unsigned long flags;

	spin_lock_irqsave(&scanout->lock, flags);
	if (scanout->fb && scanout->fb->obj[0] == obj)
		glcd_add_unreported(scanout, area);
	spin_unlock_irqrestore(&scanout->lock, flags);
}

/* A client has written to these bytes of a buffer, or is about to. */
void glcd_scanout_written(struct glcd_scanout *scanout, struct drm_gem_object *obj,
			  u64 offset, size_t length)
{
	struct drm_framebuffer *fb;

	spin_lock_irq(&scanout->lock);
	fb = scanout->fb;
	if (fb && fb->obj[0] == obj) {
		s64 first = (s64)offset - fb->offsets[0];
		s64 top = div64_s64(first, fb->pitches[0]);
		s64 bottom = div64_s64(first + length - 1, fb->pitches[0]) + 1;

		glcd_add_unreported(scanout, (struct drm_rect){
			.x2 = fb->width,
			.y1 = clamp_t(s64, top, 0, fb->height),
			.y2 = clamp_t(s64, bottom, 0, fb->height),
		});
	}
	spin_unlock_irq(&scanout->lock);
}

static void glcd_settled(struct work_struct *work)
{
	struct glcd_scanout *scanout = container_of(work, struct glcd_scanout, settle.work);

	spin_lock_irq(&scanout->lock);
	glcd_report_damage(scanout);
	spin_unlock_irq(&scanout->lock);
}

/* This is for when the daemon's copy is new, or may have missed something. */
void glcd_scanout_resend(struct glcd_scanout *scanout)
{
	spin_lock_irq(&scanout->lock);
	glcd_add_damage(scanout, scanout->screen);
	glcd_report_damage(scanout);
	spin_unlock_irq(&scanout->lock);
}

static int glcd_copy_rows(const struct glcd_fetch *fetch, const u8 *from,
			  const struct drm_framebuffer *fb)
{
	unsigned int cpp = fb->format->cpp[0];
	u8 __user *to = u64_to_user_ptr(fetch->pixels);
	size_t y;

	for (y = fetch->y; y < fetch->y + fetch->height; y++)
		if (copy_to_user(to + y * fetch->pitch + fetch->x * cpp,
				 from + y * fb->pitches[0] + fetch->x * cpp, fetch->width * cpp))
			return -EFAULT;

	return 0;
}

/* DRM has checked that the screen lies inside @fb, and @fb inside its buffer. */
static int glcd_copy(const struct glcd_fetch *fetch, struct drm_framebuffer *fb,
		     size_t src_x, size_t src_y)
{
	size_t corner = src_y * fb->pitches[0] + src_x * fb->format->cpp[0];
	struct iosys_map map[DRM_FORMAT_MAX_PLANES], data[DRM_FORMAT_MAX_PLANES];
	int ret = -EIO;

	if (drm_gem_fb_vmap(fb, map, data))
		return ret;

	if (!data[0].is_iomem && !drm_gem_fb_begin_cpu_access(fb, DMA_FROM_DEVICE)) {
		ret = glcd_copy_rows(fetch, data[0].vaddr + corner, fb);
		drm_gem_fb_end_cpu_access(fb, DMA_FROM_DEVICE);
	}

	drm_gem_fb_vunmap(fb, map);
	return ret;
}

/* Makes the next write to each page fault, through DRM and dma-buf mappings alike. */
static void glcd_watch_for_writes(struct drm_gem_object *obj)
{
	drm_vma_node_unmap(&obj->vma_node, obj->dev->anon_inode->i_mapping);
}

int glcd_scanout_fetch(struct glcd_scanout *scanout, struct glcd_fetch *fetch)
{
	struct drm_framebuffer *fb;
	struct drm_rect area;
	int src_x, src_y;
	int ret;

	spin_lock_irq(&scanout->lock);
	fb = scanout->fb;
	if (fb)
		drm_framebuffer_get(fb);
	src_x = scanout->src_x;
	src_y = scanout->src_y;
	area = scanout->damage;
	scanout->damage = (struct drm_rect){};
	WRITE_ONCE(scanout->pending, false);
	spin_unlock_irq(&scanout->lock);

	*fetch = (struct glcd_fetch){
		.pixels = fetch->pixels, .size = fetch->size, .pitch = fetch->pitch,
	};
	if (!fb)
		return 0;

	/* Colours come multiplied by their alpha, so over black they are what is seen. */
	fetch->format = fb->format->has_alpha ? DRM_FORMAT_XRGB8888 : fb->format->format;
	fetch->x = area.x1;
	fetch->y = area.y1;
	fetch->width = drm_rect_width(&area);
	fetch->height = drm_rect_height(&area);

	/* This comes before the copy, so that a write that the copy misses is noticed. */
	glcd_watch_for_writes(fb->obj[0]);
	ret = glcd_copy(fetch, fb, src_x, src_y);
	drm_framebuffer_put(fb);

	/* The damage waits for the next change, as a fetch now would only fail again. */
	if (ret) {
		spin_lock_irq(&scanout->lock);
		glcd_add_damage(scanout, scanout->screen);
		spin_unlock_irq(&scanout->lock);
	}
	return ret;
}

static void glcd_scanout_release(struct drm_device *drm, void *unused)
{
	cancel_delayed_work_sync(&to_glcd(drm)->scanout.settle);
}

int glcd_scanout_init(struct glcd_display *glcd)
{
	struct glcd_scanout *scanout = &glcd->scanout;

	drm_rect_init(&scanout->screen, 0, 0, glcd->mode.hdisplay, glcd->mode.vdisplay);
	init_waitqueue_head(&scanout->wait);
	INIT_DELAYED_WORK(&scanout->settle, glcd_settled);
	spin_lock_init(&scanout->lock);

	return drmm_add_action(&glcd->drm, glcd_scanout_release, NULL);
}
