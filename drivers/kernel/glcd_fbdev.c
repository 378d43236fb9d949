// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * /dev/fbN, with two pages and a choice of two depths. DRM's own emulation has
 * one depth, and one page unless a parameter changes that for every card.
 *
 * A framebuffer stays registered until the module goes. fbcon drops its lock in
 * the middle of letting go of one, and crashes if FBIOPUT_CON2FBMAP, which needs
 * no privilege, comes just then. So the framebuffer of a display that goes
 * becomes a spare, and the next new display gives it other pages.
 */

#include <linux/console.h>
#include <linux/module.h>
#include <linux/videodev2.h>

#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>

#include "glcd_fbdev.h"

/* The newest is first, so a display that is replaced keeps its number. glcd_lock protects it. */
static LIST_HEAD(glcd_spares);

/* This is for the operations that fbdev calls without the console lock. */
static struct glcd_pages *glcd_fbdev_get_pages(struct glcd_fbdev *fbdev)
{
	struct glcd_pages *pages;

	spin_lock(&fbdev->pages_lock);
	pages = fbdev->pages;
	drm_dev_get(&pages->glcd->drm);
	spin_unlock(&fbdev->pages_lock);
	return pages;
}

static void glcd_fbdev_put_pages(struct glcd_pages *pages)
{
	drm_dev_put(&pages->glcd->drm);
}

/* Fills in all but where the screen is panned to, and when the change is to apply. */
static void glcd_fbdev_describe(struct glcd_fbdev *fbdev, struct fb_var_screeninfo *var,
				unsigned int bpp)
{
	const struct drm_display_mode *mode = &fbdev->pages->glcd->mode;

	*var = (struct fb_var_screeninfo){
		.xres = mode->hdisplay,
		.yres = mode->vdisplay,
		.xres_virtual = mode->hdisplay,
		.yres_virtual = mode->vdisplay * GLCD_PAGES,
		.yoffset = var->yoffset,
		.bits_per_pixel = bpp,
		.red = { .offset = bpp == 16 ? 11 : 16, .length = bpp == 16 ? 5 : 8 },
		.green = { .offset = bpp == 16 ? 5 : 8, .length = bpp == 16 ? 6 : 8 },
		.blue = { .length = bpp == 16 ? 5 : 8 },
		.activate = var->activate,
		.width = mode->width_mm,
		.height = mode->height_mm,
		.colorspace = V4L2_COLORSPACE_SRGB,	/* see glcd_console_is_replay() */
	};
}

/* As usual in fbdev, a size that is too small is rounded up and one too large is refused. */
static int glcd_fbdev_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct fb_var_screeninfo *now = &info->var;
	unsigned int bpp = var->bits_per_pixel ?: now->bits_per_pixel;
	struct fb_var_screeninfo request = *var;

	glcd_fbdev_describe(info->par, var, bpp);
	if (glcd_console_ignores_mode(info, &request, var)) {
		var->yoffset = now->yoffset;
		glcd_fbdev_describe(info->par, var, now->bits_per_pixel);
	}

	if (request.xres > now->xres || request.xres_virtual > now->xres_virtual ||
	    request.yres > now->yres || request.yres_virtual > now->yres_virtual ||
	    request.yoffset > now->yres_virtual - now->yres || (bpp != 16 && bpp != 32))
		return -EINVAL;
	return 0;
}

static int glcd_fbdev_set_par(struct fb_info *info)
{
	struct glcd_fbdev *fbdev = info->par;
	struct drm_framebuffer *fb = glcd_pages_view(fbdev->pages, info->var.bits_per_pixel);

	info->fix.line_length = fb->pitches[0];
	info->fix.smem_len = fb->pitches[0] * fb->height;

	/* A failure would make fbdev take the old depth back, but not the old pitch. */
	glcd_pages_show(fbdev->pages, fb, info->var.yoffset);
	return 0;
}

/*
 * Only a second flip in one frame waits. So a program gets the mode's rate both
 * if it paces itself by panning, and if it also calls FBIO_WAITFORVSYNC.
 */
static int glcd_fbdev_pan(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct glcd_fbdev *fbdev = info->par;
	struct glcd_pages *pages = fbdev->pages;

	if (glcd_console_ignores_pan(info, var))
		return -EBUSY;

	if (var->yoffset != info->var.yoffset) {
		glcd_wait_for_frame_end(fbdev->flip_frame);
		fbdev->flip_frame = glcd_current_frame();
	}
	return glcd_pages_show(pages, glcd_pages_view(pages, info->var.bits_per_pixel),
			       var->yoffset);
}

static int glcd_fbdev_blank(int blank, struct fb_info *info)
{
	struct glcd_fbdev *fbdev = info->par;

	if (oops_in_progress)
		return -EBUSY;
	if (blank != FB_BLANK_UNBLANK && glcd_console_ignores_blank(info))
		return 0;

	/* A master keeps its screen. That is no failure, on which fbcon would paint it black. */
	glcd_pages_set_power(fbdev->pages, blank == FB_BLANK_UNBLANK);
	return 0;
}

/* No command reads its argument, so this serves 32-bit programs too. */
static int glcd_fbdev_ioctl(struct fb_info *info, unsigned int command, unsigned long arg)
{
	struct glcd_fbdev *fbdev = info->par;

	switch (command) {
	case FBIO_WAITFORVSYNC:
		glcd_wait_for_frame_end(glcd_current_frame());
		return 0;
	case GLCD_FBIO_HOLD_CONSOLE:
		return glcd_console_hold(info);
	case GLCD_FBIO_TERMINALS_LAG:
		return READ_ONCE(fbdev->terminals_lag);
	default:
		return -ENOTTY;
	}
}

/* The length in the mode may already be that of the next display's pages. */
static size_t glcd_fbdev_length(struct fb_info *info, struct glcd_pages *pages)
{
	return min_t(size_t, READ_ONCE(info->fix.smem_len), pages->memory->size);
}

static ssize_t glcd_fbdev_read(struct fb_info *info, char __user *buf, size_t count, loff_t *ppos)
{
	struct glcd_pages *pages = glcd_fbdev_get_pages(info->par);
	ssize_t ret = simple_read_from_buffer(buf, count, ppos, pages->map->vaddr,
					      glcd_fbdev_length(info, pages));

	glcd_fbdev_put_pages(pages);
	return ret;
}

static ssize_t glcd_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
				loff_t *ppos)
{
	struct glcd_pages *pages = glcd_fbdev_get_pages(info->par);
	size_t length = glcd_fbdev_length(info, pages);
	loff_t start = *ppos;
	ssize_t ret = simple_write_to_buffer(pages->map->vaddr, length, ppos, buf, count);

	/* A copy that faults fills the rest with zeros, so it too has changed pixels. */
	if (ret)
		glcd_scanout_written(&pages->glcd->scanout, pages->memory, start,
				     min(count, length));
	else if (count)
		ret = start > length ? -EFBIG : -ENOSPC;

	glcd_fbdev_put_pages(pages);
	return ret;
}

static int glcd_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct glcd_pages *pages = glcd_fbdev_get_pages(info->par);
	int ret = glcd_gem_map(pages->memory, vma);

	glcd_fbdev_put_pages(pages);
	return ret;
}

static int glcd_fbdev_open(struct fb_info *info, int user)
{
	struct glcd_fbdev *fbdev = info->par;

	/* fbcon would crash on a terminal that was moved here in the middle of the removal. */
	if (READ_ONCE(fbdev->leaving))
		return -ENODEV;

	/* Only programs pin the module. If fb_ops had an owner, fbcon would pin it for good. */
	return !user || try_module_get(THIS_MODULE) ? 0 : -ENODEV;
}

static int glcd_fbdev_close(struct fb_info *info, int user)
{
	if (user)
		module_put(THIS_MODULE);
	return 0;
}

static void glcd_fbdev_destroy(struct fb_info *info)
{
	struct glcd_fbdev *fbdev = info->par;

	glcd_fbdev_put_pages(fbdev->pages);
	put_device(info->device);
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
}

static const struct fb_ops glcd_fbdev_ops = {
	.fb_open = glcd_fbdev_open,
	.fb_release = glcd_fbdev_close,
	.fb_destroy = glcd_fbdev_destroy,
	.fb_read = glcd_fbdev_read,
	.fb_write = glcd_fbdev_write,
	.fb_mmap = glcd_fbdev_mmap,
	.fb_check_var = glcd_fbdev_check_var,
	.fb_set_par = glcd_fbdev_set_par,
	.fb_pan_display = glcd_fbdev_pan,
	.fb_blank = glcd_fbdev_blank,
	.fb_ioctl = glcd_fbdev_ioctl,
	.fb_compat_ioctl = glcd_fbdev_ioctl,
	.fb_setcolreg = glcd_console_set_color,
	.fb_fillrect = glcd_console_fill,
	.fb_copyarea = glcd_console_copy,
	.fb_imageblit = glcd_console_blit,
};

/* Returns the pages that it had, whose reference is now the caller's. */
static struct glcd_pages *glcd_fbdev_set_pages(struct glcd_fbdev *fbdev, struct glcd_pages *pages,
					       unsigned int bpp)
{
	struct fb_info *info = fbdev->info;

	drm_dev_get(&pages->glcd->drm);
	info->screen_buffer = pages->map->vaddr;
	spin_lock(&fbdev->pages_lock);
	swap(fbdev->pages, pages);
	spin_unlock(&fbdev->pages_lock);

	/* The first mode set cannot be left to fbcon, which may be on another screen. */
	info->var.yoffset = 0;
	glcd_fbdev_describe(fbdev, &info->var, bpp);
	glcd_fbdev_set_par(info);
	return pages;
}

static struct glcd_fbdev *glcd_fbdev_create(struct glcd_pages *pages, unsigned int bpp)
{
	struct fb_info *info = framebuffer_alloc(sizeof(struct glcd_fbdev), pages->glcd->drm.dev);
	struct glcd_fbdev *fbdev;
	int ret;

	if (!info)
		return ERR_PTR(-ENOMEM);

	/* fbdev keeps this pointer for longer than the first display may last. */
	get_device(info->device);
	info->fbops = &glcd_fbdev_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->skip_vt_switch = true;
	info->fix = (struct fb_fix_screeninfo){
		.id = "glcddrmfb",
		.type = FB_TYPE_PACKED_PIXELS,
		.visual = FB_VISUAL_TRUECOLOR,
		.ypanstep = 1,
	};

	fbdev = info->par;
	fbdev->info = info;
	info->pseudo_palette = fbdev->palette;
	spin_lock_init(&fbdev->pages_lock);
	glcd_fbdev_set_pages(fbdev, pages, bpp);

	ret = fb_alloc_cmap(&info->cmap, 256, 0) ?: register_framebuffer(info);
	if (ret) {
		glcd_fbdev_destroy(info);
		return ERR_PTR(ret);
	}

	glcd_sysfs_init(info);
	return fbdev;
}

/* Programs that have mapped the former pages keep those. */
static struct glcd_fbdev *glcd_fbdev_reuse(struct glcd_pages *pages, unsigned int bpp)
{
	struct glcd_fbdev *fbdev = list_first_entry(&glcd_spares, struct glcd_fbdev, spare);
	struct fb_info *info = fbdev->info;
	struct fb_modelist *entry;
	struct glcd_pages *former;

	list_del(&fbdev->spare);

	console_lock();
	lock_fb_info(info);
	former = glcd_fbdev_set_pages(fbdev, pages, bpp);
	/* Terminals point at the one mode in this list, so it is changed and never freed. */
	list_for_each_entry(entry, &info->modelist, list)
		fb_var_to_videomode(&entry->mode, &info->var);
	unlock_fb_info(info);
	glcd_console_follow(info);
	console_unlock();

	glcd_fbdev_put_pages(former);
	glcd_sysfs_move(info, pages->glcd->drm.dev);
	return fbdev;
}

/* Gives the display a framebuffer. Returns the N of /dev/fbN, or an error. */
int glcd_fbdev_attach(struct glcd_display *glcd, unsigned int bpp)
{
	struct glcd_pages *pages = glcd_pages_create(glcd);
	struct glcd_fbdev *fbdev;

	if (IS_ERR(pages))
		return PTR_ERR(pages);

	fbdev = list_empty(&glcd_spares) ? glcd_fbdev_create(pages, bpp) :
					   glcd_fbdev_reuse(pages, bpp);
	if (IS_ERR(fbdev)) {
		glcd_pages_unplug(pages);
		return PTR_ERR(fbdev);
	}

	glcd->fbdev = fbdev;
	return fbdev->info->node;
}

/* The spare keeps the pages, since fbcon and programs may go on drawing. */
void glcd_fbdev_detach(struct glcd_display *glcd)
{
	if (!glcd->fbdev)
		return;

	glcd_pages_unplug(glcd->pages);
	glcd_sysfs_move(glcd->fbdev->info, NULL);
	list_add(&glcd->fbdev->spare, &glcd_spares);
}

/* The module can go only while no program has any of them open. */
void glcd_fbdev_unregister_spares(void)
{
	struct glcd_fbdev *fbdev, *next;

	list_for_each_entry_safe(fbdev, next, &glcd_spares, spare) {
		WRITE_ONCE(fbdev->leaving, true);
		unregister_framebuffer(fbdev->info);
	}
}

/* Takes the size in millimetres from the DRM mode again. */
void glcd_fbdev_update_size(struct glcd_display *glcd)
{
	struct fb_info *info;

	if (!glcd->fbdev)
		return;

	info = glcd->fbdev->info;
	lock_fb_info(info);
	info->var.width = glcd->mode.width_mm;
	info->var.height = glcd->mode.height_mm;
	unlock_fb_info(info);
}
