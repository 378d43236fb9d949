// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * glcd: displays whose pixels go to a daemon. This file is /dev/glcd.
 *
 * A display is only ever destroyed while no file is attached to it, so the
 * attached file needs no lock or reference to use it.
 */

#include <linux/ctype.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/uaccess.h>

#include <drm/drm_file.h>

#include "glcd.h"

static DEFINE_MUTEX(glcd_lock);	/* protects the list, and who is attached */
static LIST_HEAD(glcd_displays);

static bool glcd_name_is_valid(const char *name)
{
	size_t length = strnlen(name, GLCD_NAME_SIZE);
	size_t i;

	for (i = 0; i < length; i++)
		if (!isascii(name[i]) || !(isalnum(name[i]) || name[i] == '-' || name[i] == '_'))
			return false;

	return length && length < GLCD_NAME_SIZE;
}

static bool glcd_config_is_valid(const struct glcd_attach *config)
{
	return glcd_name_is_valid(config->name) && !config->flags &&
	       config->width && config->width <= GLCD_MAX_SIDE &&
	       config->height && config->height <= GLCD_MAX_SIDE &&
	       (config->fbdev_bpp == 16 || config->fbdev_bpp == 32);
}

static void glcd_remove(struct glcd_display *glcd)
{
	list_del(&glcd->node);
	glcd_fbdev_detach(glcd);
	glcd_kms_destroy(glcd);
}

static struct glcd_display *glcd_find_or_create(const struct glcd_attach_sized *request)
{
	const struct glcd_attach *config = &request->attach;
	struct glcd_display *glcd, *next;
	unsigned int others = 0;
	int fbdev;

	list_for_each_entry_safe(glcd, next, &glcd_displays, node) {
		if (strcmp(glcd->config.name, config->name))
			others++;
		else if (glcd->attached)
			return ERR_PTR(-EBUSY);
		else if (glcd->config.width == config->width &&
			 glcd->config.height == config->height &&
			 glcd->config.fbdev_bpp == config->fbdev_bpp)
			return glcd;
		else
			glcd_remove(glcd);
	}
	if (others >= GLCD_MAX_DISPLAYS)
		return ERR_PTR(-ENOSPC);

	glcd = glcd_kms_create(request);
	if (IS_ERR(glcd))
		return glcd;

	glcd->config = *config;
	glcd->config.card = glcd->drm.primary->index;

	/* The DRM device is of use even without a framebuffer. */
	fbdev = glcd_fbdev_attach(glcd, config->fbdev_bpp);
	if (fbdev < 0)
		dev_warn(glcd->drm.dev, "no framebuffer device: %pe\n", ERR_PTR(fbdev));
	glcd->config.fbdev = max(fbdev, -1);

	list_add_tail(&glcd->node, &glcd_displays);
	return glcd;
}

/* @size is that of struct glcd_attach_sized, or of the struct glcd_attach that it begins with. */
static int glcd_attach(struct file *file, void __user *arg, size_t size)
{
	struct glcd_attach_sized request = {};
	struct glcd_display *glcd;

	if (copy_from_user(&request, arg, size))
		return -EFAULT;
	if (!glcd_config_is_valid(&request.attach))
		return -EINVAL;

	mutex_lock(&glcd_lock);
	glcd = file->private_data ? ERR_PTR(-EBUSY) : glcd_find_or_create(&request);
	if (!IS_ERR(glcd)) {
		glcd->attached = true;
		glcd_kms_set_size(glcd, request.width_mm, request.height_mm);
		glcd_fbdev_update_size(glcd);
		glcd_scanout_resend(&glcd->scanout);
		/* Pairs with glcd_attached(), which takes no lock. */
		smp_store_release(&file->private_data, glcd);
	}
	mutex_unlock(&glcd_lock);
	if (IS_ERR(glcd))
		return PTR_ERR(glcd);

	request.attach.card = glcd->config.card;
	request.attach.fbdev = glcd->config.fbdev;
	return copy_to_user(arg, &request, size) ? -EFAULT : 0;
}

static struct glcd_display *glcd_attached(struct file *file)
{
	/* Pairs with glcd_attach(). */
	return smp_load_acquire(&file->private_data);
}

static int glcd_fetch(struct glcd_display *glcd, struct glcd_fetch __user *arg)
{
	struct glcd_fetch fetch;
	int ret;

	if (!glcd)
		return -ENODEV;
	if (copy_from_user(&fetch, arg, sizeof(fetch)))
		return -EFAULT;
	if (fetch.flags || fetch.pitch / 4 < glcd->config.width ||
	    fetch.size / fetch.pitch < glcd->config.height)
		return -EINVAL;

	WRITE_ONCE(glcd->fetched, true);
	ret = glcd_scanout_fetch(&glcd->scanout, &fetch);
	if (!ret && copy_to_user(arg, &fetch, sizeof(fetch))) {
		glcd_scanout_resend(&glcd->scanout);
		ret = -EFAULT;
	}
	return ret;
}

static long glcd_ioctl(struct file *file, unsigned int command, unsigned long arg)
{
	switch (command) {
	case GLCD_IOCTL_ATTACH:
		return glcd_attach(file, (void __user *)arg, sizeof(struct glcd_attach));
	case GLCD_IOCTL_ATTACH_SIZED:
		return glcd_attach(file, (void __user *)arg, sizeof(struct glcd_attach_sized));
	case GLCD_IOCTL_FETCH:
		return glcd_fetch(glcd_attached(file), (void __user *)arg);
	default:
		return -ENOTTY;
	}
}

static __poll_t glcd_poll(struct file *file, poll_table *table)
{
	struct glcd_display *glcd = glcd_attached(file);

	if (!glcd)
		return EPOLLERR;

	poll_wait(file, &glcd->scanout.wait, table);
	return READ_ONCE(glcd->scanout.pending) ? EPOLLIN | EPOLLRDNORM : 0;
}

static int glcd_open(struct inode *inode, struct file *file)
{
	file->private_data = NULL;
	return nonseekable_open(inode, file);
}

static int glcd_release(struct inode *inode, struct file *file)
{
	struct glcd_display *glcd = file->private_data;

	if (!glcd)
		return 0;

	mutex_lock(&glcd_lock);
	glcd->attached = false;
	/* A daemon that failed to start leaves no display behind. */
	if (!glcd->fetched)
		glcd_remove(glcd);
	mutex_unlock(&glcd_lock);
	return 0;
}

static const struct file_operations glcd_control_fops = {
	.owner = THIS_MODULE,
	.open = glcd_open,
	.release = glcd_release,
	.poll = glcd_poll,
	.unlocked_ioctl = glcd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

static struct miscdevice glcd_control = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "glcd",
	.fops = &glcd_control_fops,
};

static int __init glcd_init(void)
{
	return misc_register(&glcd_control);
}

static void __exit glcd_exit(void)
{
	struct glcd_display *glcd, *next;

	misc_deregister(&glcd_control);
	list_for_each_entry_safe(glcd, next, &glcd_displays, node)
		glcd_remove(glcd);
	glcd_fbdev_unregister_spares();
}

module_init(glcd_init);
module_exit(glcd_exit);

MODULE_DESCRIPTION("DRM and fbdev displays whose pixels go to glcdd");
MODULE_LICENSE("Dual MIT/GPL");
