// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The DRM device: one plane, CRTC and connector, with one mode. */

#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "glcd.h"
#include "glcd_compat.h"

static const u32 glcd_formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565 };
static const u64 glcd_modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };

/* The plane must cover the screen exactly, which the copy to the daemon relies on. */
static int glcd_plane_check(struct drm_plane *plane, glcd_commit_t *commit)
{
	struct drm_plane_state *state = drm_atomic_get_new_plane_state(commit, plane);

	return drm_atomic_helper_check_plane_state(state,
		state->crtc ? drm_atomic_get_new_crtc_state(commit, state->crtc) : NULL,
		DRM_PLANE_NO_SCALING, DRM_PLANE_NO_SCALING, false, false);
}

/* Returns NULL if the plane is off, or shows another device's buffer. */
static struct drm_gem_shmem_object *glcd_own_buffer(const struct drm_plane_state *state)
{
	if (!state->fb || state->fb->obj[0]->import_attach)
		return NULL;

	return to_drm_gem_shmem_obj(state->fb->obj[0]);
}

/*
 * A buffer of any size has no pages until somebody needs them. Pinning it here
 * leaves the cost, and a failure, with the client. Otherwise the daemon would
 * bear them when it fetches.
 */
static int glcd_plane_prepare(struct drm_plane *plane, struct drm_plane_state *state)
{
	struct drm_gem_shmem_object *buffer = glcd_own_buffer(state);

	return drm_gem_plane_helper_prepare_fb(plane, state) ?:
	       buffer ? drm_gem_shmem_pin(buffer) : 0;
}

static void glcd_plane_cleanup(struct drm_plane *plane, struct drm_plane_state *state)
{
	struct drm_gem_shmem_object *buffer = glcd_own_buffer(state);

	if (buffer)
		drm_gem_shmem_unpin(buffer);
}

static void glcd_plane_update(struct drm_plane *plane, glcd_commit_t *commit)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(commit, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(commit, plane);
	bool on = new->visible && drm_atomic_get_new_crtc_state(commit, new->crtc)->active;
	struct drm_rect damage = {};

	if (!drm_atomic_helper_damage_merged(old, new, &damage))
		damage = (struct drm_rect){};
	glcd_scanout_set(&to_glcd(plane->dev)->scanout, on ? new->fb : NULL,
			 new->src.x1 >> 16, new->src.y1 >> 16, &damage);
}

static const struct drm_plane_helper_funcs glcd_plane_helper_funcs = {
	.prepare_fb = glcd_plane_prepare,
	.cleanup_fb = glcd_plane_cleanup,
	.atomic_check = glcd_plane_check,
	.atomic_update = glcd_plane_update,
};

static const struct drm_plane_funcs glcd_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	.reset = drm_atomic_helper_plane_reset,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

static enum drm_mode_status glcd_crtc_mode_valid(struct drm_crtc *crtc,
						 const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_glcd(crtc->dev)->mode);
}

static int glcd_crtc_check(struct drm_crtc *crtc, glcd_commit_t *commit)
{
	/* An ioctl that began before the unplugging must not undo glcd_kms_destroy()'s shutdown. */
	if (drm_dev_is_unplugged(crtc->dev) &&
	    drm_atomic_get_new_crtc_state(commit, crtc)->enable &&
	    !drm_atomic_get_old_crtc_state(commit, crtc)->enable)
		return -ENODEV;

	/* DPMS changes only the CRTC, but it is the plane's update that tells the daemon. */
	return drm_atomic_add_affected_planes(commit, crtc);
}

static void glcd_crtc_enable(struct drm_crtc *crtc, glcd_commit_t *commit)
{
	drm_crtc_vblank_on(crtc);
}

static void glcd_crtc_disable(struct drm_crtc *crtc, glcd_commit_t *commit)
{
	drm_crtc_vblank_off(crtc);
}

/* A client may be pacing itself by a flip, but not by a commit that only reports damage. */
static bool glcd_is_flip(struct drm_crtc *crtc, glcd_commit_t *commit,
			 const struct drm_pending_vblank_event *event)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(commit, crtc->primary);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(commit, crtc->primary);

	return event->base.file_priv || event->base.fence || (new && new->fb != old->fb);
}

/* The picture is already on its way, but a flip ends only at the next vertical blank. */
static void glcd_crtc_flush(struct drm_crtc *crtc, glcd_commit_t *commit)
{
	struct drm_crtc_state *state = drm_atomic_get_new_crtc_state(commit, crtc);
	struct drm_pending_vblank_event *event = state->event;

	if (!event)
		return;
	state->event = NULL;

	spin_lock_irq(&crtc->dev->event_lock);
	if (glcd_is_flip(crtc, commit, event) && !drm_crtc_vblank_get(crtc))
		drm_crtc_arm_vblank_event(crtc, event);
	else
		drm_crtc_send_vblank_event(crtc, event);
	spin_unlock_irq(&crtc->dev->event_lock);
}

static const struct drm_crtc_helper_funcs glcd_crtc_helper_funcs = {
	.mode_valid = glcd_crtc_mode_valid,
	.atomic_check = glcd_crtc_check,
	.atomic_enable = glcd_crtc_enable,
	.atomic_disable = glcd_crtc_disable,
	.atomic_flush = glcd_crtc_flush,
};

static const struct drm_crtc_funcs glcd_crtc_funcs = {
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.destroy = drm_crtc_cleanup,
	.reset = drm_atomic_helper_crtc_reset,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = glcd_vblank_enable,
	.disable_vblank = glcd_vblank_disable,
	.get_vblank_counter = glcd_vblank_counter,
	.get_vblank_timestamp = glcd_vblank_timestamp,
};

static const struct drm_encoder_funcs glcd_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int glcd_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_glcd(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs glcd_connector_helper_funcs = {
	.get_modes = glcd_connector_get_modes,
};

static const struct drm_connector_funcs glcd_connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* The helper's own tail would wait for a vertical blank after every commit, DIRTYFB too. */
static void glcd_commit_tail(glcd_commit_t *commit)
{
	struct drm_device *drm = commit->dev;

	drm_atomic_helper_commit_modeset_disables(drm, commit);
	drm_atomic_helper_commit_modeset_enables(drm, commit);
	drm_atomic_helper_commit_planes(drm, commit, 0);
	drm_atomic_helper_commit_hw_done(commit);
	drm_atomic_helper_wait_for_flip_done(drm, commit);
	drm_atomic_helper_cleanup_planes(drm, commit);
}

static const struct drm_mode_config_helper_funcs glcd_mode_config_helper_funcs = {
	.atomic_commit_tail = glcd_commit_tail,
};

static const struct drm_mode_config_funcs glcd_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/* DRM's own clients return only with the last close, which any idle process can put off. */
static void glcd_postclose(struct drm_device *drm, struct drm_file *file)
{
	if (file->was_master)
		glcd_pages_restore(to_glcd(drm));
}

DEFINE_DRM_GEM_FOPS(glcd_drm_fops);

static const struct drm_driver glcd_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &glcd_drm_fops,
	.postclose = glcd_postclose,
	.gem_create_object = glcd_gem_create_object,
	DRM_GEM_SHMEM_DRIVER_OPS,
	GLCD_DRIVER_DATE
	.name = "glcd",
	.desc = "Graphic LCD driven by glcdd",
	.major = 1,
};

static int glcd_init_pipe(struct glcd_display *glcd)
{
	struct drm_device *drm = &glcd->drm;
	int ret;

	ret = drm_universal_plane_init(drm, &glcd->plane, 0, &glcd_plane_funcs, glcd_formats,
				       ARRAY_SIZE(glcd_formats), glcd_modifiers,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&glcd->plane, &glcd_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&glcd->plane);

	ret = drm_plane_create_blend_mode_property(&glcd->plane, BIT(DRM_MODE_BLEND_PREMULTI));
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(drm, &glcd->crtc, &glcd->plane, NULL, &glcd_crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&glcd->crtc, &glcd_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &glcd->encoder, &glcd_encoder_funcs, DRM_MODE_ENCODER_VIRTUAL,
			       NULL);
	if (ret)
		return ret;
	glcd->encoder.possible_crtcs = drm_crtc_mask(&glcd->crtc);

	ret = drm_connector_init(drm, &glcd->connector, &glcd_connector_funcs,
				 DRM_MODE_CONNECTOR_VIRTUAL);
	if (ret)
		return ret;
	drm_connector_helper_add(&glcd->connector, &glcd_connector_helper_funcs);

	return drm_connector_attach_encoder(&glcd->connector, &glcd->encoder);
}

/* The clock is in whole kHz. With a multiple of 1000 pixels a frame, the rate is still exact. */
static void glcd_init_mode(struct drm_display_mode *mode, const struct glcd_attach_sized *request)
{
	*mode = (struct drm_display_mode){
		DRM_MODE_INIT(GLCD_REFRESH_HZ, request->attach.width, request->attach.height,
			      request->width_mm, request->height_mm)
	};
	mode->htotal = roundup(mode->hdisplay, 40);
	mode->vtotal = roundup(mode->vdisplay, 25);
	mode->clock = mode->htotal * mode->vtotal / 1000 * GLCD_REFRESH_HZ;
}

static struct glcd_display *glcd_register(struct device *parent,
					  const struct glcd_attach_sized *request)
{
	struct glcd_display *glcd;
	struct drm_device *drm;
	int ret;

	glcd = devm_drm_dev_alloc(parent, &glcd_driver, struct glcd_display, drm);
	if (IS_ERR(glcd))
		return glcd;
	drm = &glcd->drm;

	glcd_init_mode(&glcd->mode, request);
	ret = glcd_scanout_init(glcd) ?: drmm_mode_config_init(drm) ?: glcd_vblank_init(glcd);
	if (ret)
		return ERR_PTR(ret);

	/* A larger framebuffer can be panned. */
	drm->mode_config.min_width = glcd->mode.hdisplay;
	drm->mode_config.min_height = glcd->mode.vdisplay;
	drm->mode_config.max_width = 2 * GLCD_MAX_SIDE;
	drm->mode_config.max_height = 2 * GLCD_MAX_SIDE;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &glcd_mode_config_funcs;
	drm->mode_config.helper_private = &glcd_mode_config_helper_funcs;

	ret = glcd_init_pipe(glcd);
	if (ret)
		return ERR_PTR(ret);
	drm_mode_config_reset(drm);

	ret = drm_dev_register(drm, 0);
	return ret ? ERR_PTR(ret) : glcd;
}

/* The parent device is there for its name, from which udev makes the links. */
struct glcd_display *glcd_kms_create(const struct glcd_attach_sized *request)
{
	char name[sizeof("glcd-") + GLCD_NAME_SIZE];
	struct glcd_display *glcd = ERR_PTR(-ENOMEM);
	struct platform_device *parent;

	snprintf(name, sizeof(name), "glcd-%s", request->attach.name);
	parent = platform_device_register_simple(name, PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(parent))
		return ERR_CAST(parent);

	/* Imported buffers need no bounce buffer: only the CPU reads them. */
	dma_coerce_mask_and_coherent(&parent->dev, DMA_BIT_MASK(64));

	if (devres_open_group(&parent->dev, parent, GFP_KERNEL)) {
		glcd = glcd_register(&parent->dev, request);
		if (!IS_ERR(glcd))
			return glcd;
		devres_release_group(&parent->dev, parent);
	}
	platform_device_unregister(parent);
	return glcd;
}

void glcd_kms_set_size(struct glcd_display *glcd, u16 width_mm, u16 height_mm)
{
	mutex_lock(&glcd->drm.mode_config.mutex);
	glcd->mode.width_mm = width_mm;
	glcd->mode.height_mm = height_mm;
	glcd->connector.display_info.width_mm = width_mm;
	glcd->connector.display_info.height_mm = height_mm;
	mutex_unlock(&glcd->drm.mode_config.mutex);
}

/* Clients that have it open keep the memory alive, and get ENODEV. */
void glcd_kms_destroy(struct glcd_display *glcd)
{
	struct platform_device *parent = to_platform_device(glcd->drm.dev);

	drm_dev_unplug(&glcd->drm);
	drm_atomic_helper_shutdown(&glcd->drm);
	devres_release_group(&parent->dev, parent);
	platform_device_unregister(parent);
}
