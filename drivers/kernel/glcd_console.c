// SPDX-License-Identifier: GPL-2.0 OR MIT
/* How fbcon, the kernel's console, draws on the framebuffer, and how a program holds it off. */

#include <linux/anon_inodes.h>
#include <linux/console.h>
#include <linux/module.h>
#include <linux/sched/task_stack.h>
#include <linux/vt_kern.h>

#include "glcd_fbdev.h"

static bool glcd_console_is_held(struct fb_info *info)
{
	struct glcd_fbdev *fbdev = info->par;

	return atomic_read(&fbdev->holds);
}

/*
 * A console that is held off must not change the depth, the page or the power
 * either, as it would on a switch of terminals. fbdev gives fbcon and programs
 * the same operations for that, and fbcon also acts in the middle of a program's
 * ioctl. So the next functions go by the request, not by who is running.
 *
 * fbcon replays a mode that we once described, but does not remember its colour
 * space. A program either edits the present mode, which has one, or makes up its
 * own, which differs from our description in more than that.
 */
static bool glcd_console_is_replay(const struct fb_var_screeninfo *request,
				   const struct fb_var_screeninfo *described)
{
	return !request->colorspace && !request->width == !described->width &&
	       !memcmp(&request->red, &described->red, sizeof(request->red));
}

/* A terminal that remembers a former display's mode must not bring back that depth either. */
bool glcd_console_ignores_mode(struct fb_info *info, const struct fb_var_screeninfo *request,
			       const struct fb_var_screeninfo *described)
{
	struct glcd_fbdev *fbdev = info->par;

	if (!glcd_console_is_replay(request, described)) {
		if (request->activate & FB_ACTIVATE_ALL)
			WRITE_ONCE(fbdev->terminals_lag, false);
		return false;
	}

	/* FB_ACTIVATE_ALL passes over terminals in graphics mode, which are found out here. */
	if (request->xres_virtual != described->xres_virtual ||
	    request->yres_virtual != described->yres_virtual)
		WRITE_ONCE(fbdev->terminals_lag, true);
	fbdev->has_replayed = true;
	return fbdev->terminals_lag || glcd_console_is_held(info);
}

/*
 * fbcon pans with a structure that it keeps. A program's request is a copy on
 * the stack, or else part of a mode that has been accepted.
 */
bool glcd_console_ignores_pan(struct fb_info *info, const struct fb_var_screeninfo *request)
{
	return glcd_console_is_held(info) && request != &info->var && !object_is_on_stack(request);
}

/* The console's idle timer blanks from a work item. Anything else is somebody's wish. */
bool glcd_console_ignores_blank(struct fb_info *info)
{
	return glcd_console_is_held(info) && current_work();
}

/*
 * Draws the console on new pages. fbcon tells no module which terminals are on a
 * framebuffer, but it replays a mode only if the active one is. That one gets its
 * new size here, so that it fits even under a daemon that never mends the others.
 */
void glcd_console_follow(struct fb_info *info)
{
	struct vc_data *vc = IS_ENABLED(CONFIG_VT) ? vc_cons[fg_console].d : NULL;
	struct glcd_fbdev *fbdev = info->par;

	WRITE_ONCE(fbdev->terminals_lag, true);
	fbdev->has_replayed = false;
	fb_set_suspend(info, 0);
	if (vc && fbdev->has_replayed)
		vc_resize(vc, info->var.xres / vc->vc_font.width,
			  info->var.yres / vc->vc_font.height);
}

static int glcd_console_release(struct inode *inode, struct file *file)
{
	struct glcd_fbdev *fbdev = file->private_data;

	/* fbcon draws its terminal afresh when a framebuffer resumes. */
	console_lock();
	if (atomic_dec_and_test(&fbdev->holds))
		fb_set_suspend(fbdev->info, 0);
	console_unlock();
	return 0;
}

static const struct file_operations glcd_console_hold_fops = {
	.owner = THIS_MODULE,
	.release = glcd_console_release,
};

/* Returns the descriptor of GLCD_FBIO_HOLD_CONSOLE. */
int glcd_console_hold(struct fb_info *info)
{
	struct glcd_fbdev *fbdev = info->par;
	int fd;

	atomic_inc(&fbdev->holds);
	fd = anon_inode_getfd("glcd-hold", &glcd_console_hold_fops, fbdev, O_CLOEXEC);
	if (fd < 0)
		atomic_dec(&fbdev->holds);
	return fd;
}

static u32 glcd_console_channel(unsigned int value, const struct fb_bitfield *field)
{
	return value >> (16 - field->length) << field->offset;
}

int glcd_console_set_color(unsigned int index, unsigned int red, unsigned int green,
			   unsigned int blue, unsigned int alpha, struct fb_info *info)
{
	struct glcd_fbdev *fbdev = info->par;

	if (index >= ARRAY_SIZE(fbdev->palette))
		return -EINVAL;

	fbdev->palette[index] = glcd_console_channel(red, &info->var.red) |
				glcd_console_channel(green, &info->var.green) |
				glcd_console_channel(blue, &info->var.blue);
	return 0;
}

static void glcd_console_drawn(struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	struct glcd_fbdev *fbdev = info->par;

	glcd_scanout_drawn(&fbdev->pages->glcd->scanout, fbdev->pages->memory,
			   DRM_RECT_INIT(x, y, width, height));
}

/*
 * fbcon may draw anywhere: if its font is too large for the screen, a terminal
 * keeps the size that it had. The sys_*() functions check nothing.
 */
static bool glcd_console_fits(const struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	return width && (u64)x + width <= info->var.xres_virtual &&
	       height && (u64)y + height <= info->var.yres_virtual;
}

void glcd_console_fill(struct fb_info *info, const struct fb_fillrect *request)
{
	struct fb_fillrect rect = *request;

	if (glcd_console_is_held(info) || !glcd_console_fits(info, rect.dx, rect.dy, 1, 1))
		return;

	rect.width = min(rect.width, info->var.xres_virtual - rect.dx);
	rect.height = min(rect.height, info->var.yres_virtual - rect.dy);
	if (!rect.width || !rect.height)
		return;

	sys_fillrect(info, &rect);
	glcd_console_drawn(info, rect.dx, rect.dy, rect.width, rect.height);
}

void glcd_console_copy(struct fb_info *info, const struct fb_copyarea *area)
{
	if (glcd_console_is_held(info) ||
	    !glcd_console_fits(info, area->sx, area->sy, area->width, area->height) ||
	    !glcd_console_fits(info, area->dx, area->dy, area->width, area->height))
		return;

	sys_copyarea(info, area);
	glcd_console_drawn(info, area->dx, area->dy, area->width, area->height);
}

/* An image's width is also its pitch, so it cannot be cut to fit. */
void glcd_console_blit(struct fb_info *info, const struct fb_image *image)
{
	if (glcd_console_is_held(info) ||
	    !glcd_console_fits(info, image->dx, image->dy, image->width, image->height))
		return;

	sys_imageblit(info, image);
	glcd_console_drawn(info, image->dx, image->dy, image->width, image->height);
}
