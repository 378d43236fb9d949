// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * The memory behind /dev/fbN. Like DRM's own fbdev emulation, it is shown by a
 * DRM client inside the kernel, which yields to any program that is the card's
 * master. It is a dumb buffer, so writes to a mapping are noticed as they are
 * for any other client.
 */

#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "glcd_fbdev.h"

struct drm_framebuffer *glcd_pages_view(struct glcd_pages *pages, unsigned int bpp)
{
	return bpp == 16 ? pages->rgb565 : pages->xrgb8888;
}

/* Puts @fb on the screen from row @y on, or with NULL what was there last. */
int glcd_pages_show(struct glcd_pages *pages, struct drm_framebuffer *fb, unsigned int y)
{
	struct drm_client_dev *client = &pages->client;
	int ret = -ENODEV;

	if (oops_in_progress)
		return -EBUSY;

	mutex_lock(&pages->lock);
	if (pages->has_client) {
		mutex_lock(&client->modeset_mutex);
		if (fb && client->modesets->mode) {
			client->modesets->fb = fb;
			client->modesets->y = y;
		}
		mutex_unlock(&client->modeset_mutex);
		ret = drm_client_modeset_commit(client);
	}
	mutex_unlock(&pages->lock);

	/* With a master on the screen, the change shows once that has gone. */
	return ret == -EBUSY ? 0 : ret;
}

/* Shows the framebuffer again, unless the card has a master. */
void glcd_pages_restore(struct glcd_display *glcd)
{
	/* Pairs with glcd_pages_create(). */
	struct glcd_pages *pages = smp_load_acquire(&glcd->pages);

	if (pages)
		glcd_pages_show(pages, NULL, 0);
}

void glcd_pages_set_power(struct glcd_pages *pages, bool on)
{
	mutex_lock(&pages->lock);
	if (pages->has_client)
		drm_client_modeset_dpms(&pages->client, on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
	mutex_unlock(&pages->lock);
}

static const struct drm_framebuffer_funcs glcd_view_funcs = {
	.destroy = drm_gem_fb_destroy,
	.create_handle = drm_gem_fb_create_handle,
};

/* A view has both pages in one format. Returns NULL on failure. */
static struct drm_framebuffer *glcd_pages_create_view(struct glcd_pages *pages, u32 format)
{
	struct drm_framebuffer *fb = kzalloc(sizeof(*fb), GFP_KERNEL);

	if (!fb)
		return NULL;

	fb->dev = &pages->glcd->drm;
	fb->format = drm_format_info(format);
	fb->width = pages->glcd->mode.hdisplay;
	fb->height = pages->glcd->mode.vdisplay * GLCD_PAGES;
	fb->pitches[0] = fb->width * fb->format->cpp[0];
	fb->obj[0] = pages->memory;
	if (drm_framebuffer_init(fb->dev, fb, &glcd_view_funcs)) {
		kfree(fb);
		return NULL;
	}

	drm_gem_object_get(pages->memory);
	return fb;
}

/* Runs when the last user of the DRM device or the framebuffer has gone. */
static void glcd_pages_free(struct drm_device *drm, void *data)
{
	struct glcd_pages *pages = data;

	if (!iosys_map_is_null(pages->map))
		drm_gem_fb_vunmap(pages->xrgb8888, pages->map);
	if (pages->rgb565)
		drm_framebuffer_put(pages->rgb565);
	if (pages->xrgb8888)
		drm_framebuffer_put(pages->xrgb8888);
	drm_gem_object_put(pages->memory);
}

/* The memory is sized for 32 bits, so that mappings outlive a change of depth. */
static int glcd_pages_create_memory(struct glcd_pages *pages)
{
	const struct drm_display_mode *mode = &pages->glcd->mode;
	size_t size = sizeof(u32) * mode->hdisplay * mode->vdisplay * GLCD_PAGES;
	struct drm_gem_shmem_object *shmem = drm_gem_shmem_create(&pages->glcd->drm, size);

	if (IS_ERR(shmem))
		return PTR_ERR(shmem);

	pages->memory = &shmem->base;
	pages->xrgb8888 = glcd_pages_create_view(pages, DRM_FORMAT_XRGB8888);
	pages->rgb565 = glcd_pages_create_view(pages, DRM_FORMAT_RGB565);
	if (!pages->xrgb8888 || !pages->rgb565)
		return -ENOMEM;

	return drm_gem_fb_vmap(pages->xrgb8888, pages->map, NULL);
}

/* The memory can still be drawn on afterwards, but is never shown again. */
void glcd_pages_unplug(struct glcd_pages *pages)
{
	mutex_lock(&pages->lock);
	pages->has_client = false;
	mutex_unlock(&pages->lock);
	drm_client_release(&pages->client);
}

struct glcd_pages *glcd_pages_create(struct glcd_display *glcd)
{
	struct drm_device *drm = &glcd->drm;
	struct glcd_pages *pages = drmm_kzalloc(drm, sizeof(*pages), GFP_KERNEL);
	int ret;

	if (!pages)
		return ERR_PTR(-ENOMEM);

	pages->glcd = glcd;
	mutex_init(&pages->lock);
	ret = drmm_add_action(drm, glcd_pages_free, pages) ?: glcd_pages_create_memory(pages) ?:
	      drm_client_init(drm, &pages->client, "fbdev", NULL);
	if (ret)
		return ERR_PTR(ret);

	ret = drm_client_modeset_probe(&pages->client, glcd->mode.hdisplay, glcd->mode.vdisplay);
	if (ret) {
		drm_client_release(&pages->client);
		return ERR_PTR(ret);
	}

	/* A program that closes the card commits this mode, perhaps before fbdev has set a depth. */
	if (pages->client.modesets->mode)
		pages->client.modesets->fb = pages->xrgb8888;

	pages->has_client = true;
	/* Pairs with glcd_pages_restore(): programs can open and close the card already. */
	smp_store_release(&glcd->pages, pages);
	return pages;
}
