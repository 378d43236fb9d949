// SPDX-License-Identifier: GPL-2.0 OR MIT
/* The framebuffer in sysfs. */

#include <linux/device.h>

#include "glcd_fbdev.h"

/*
 * sysfs has no file for the visible size, so luma and many scripts take
 * virtual_size for it. fbdev would count both of our pages there, and it lets no
 * program pan to a page that it does not count. We therefore replace its file
 * with one that gives the size of one page.
 */
static ssize_t virtual_size_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct fb_info *info = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u,%u\n", info->var.xres, info->var.yres);
}

/* Like FBIOPUT_VSCREENINFO, this accepts any size that fits the memory, and changes nothing. */
static ssize_t virtual_size_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	const struct fb_info *info = dev_get_drvdata(dev);
	unsigned int width, height;

	if (sscanf(buf, "%u,%u", &width, &height) != 2 ||
	    width > info->var.xres_virtual || height > info->var.yres_virtual)
		return -EINVAL;

	return count;
}

static DEVICE_ATTR_RW(virtual_size);

/* The file goes with its device, when the framebuffer is unregistered. */
void glcd_sysfs_init(struct fb_info *info)
{
	struct glcd_fbdev *fbdev = info->par;
	char name[16];
	struct device *dev;

	/* A kernel without CONFIG_FB_DEVICE has neither this device nor info->dev. */
	snprintf(name, sizeof(name), "fb%d", info->node);
	dev = device_find_child_by_name(info->device, name);
	if (!dev)
		return;

	device_remove_file(dev, &dev_attr_virtual_size);
	if (device_create_file(dev, &dev_attr_virtual_size))
		dev_warn(dev, "cannot create virtual_size\n");
	fbdev->dev = dev;
	put_device(dev);
}

/* udev names the framebuffer's link after its parent, and takes it away if there is none. */
void glcd_sysfs_move(struct fb_info *info, struct device *parent)
{
	struct glcd_fbdev *fbdev = info->par;

	if (fbdev->dev && device_move(fbdev->dev, parent, DPM_ORDER_DEV_LAST))
		dev_warn(fbdev->dev, "cannot move to another display\n");
}
