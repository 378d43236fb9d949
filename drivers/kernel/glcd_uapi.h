/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * The interface of /dev/glcd. A daemon opens it, attaches to one display, and
 * fetches pixels whenever poll() reports it readable.
 *
 * The layouts are the same for 32-bit and 64-bit programs.
 */
#ifndef GLCD_UAPI_H
#define GLCD_UAPI_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* NOLINTBEGIN: the daemon's linter reads this too, but it is kernel C. */

#define GLCD_MAX_DISPLAYS	16
#define GLCD_MAX_SIDE		2048
#define GLCD_NAME_SIZE		32

/**
 * struct glcd_attach - take the display of this name, and create it if need be
 * @name: letters, digits, '-' and '_', ended by a NUL
 * @width: from 1 to GLCD_MAX_SIDE
 * @height: likewise
 * @fbdev_bpp: 32 for XRGB8888 or 16 for RGB565; programs may change it
 * @flags: 0
 * @card: returns the N of /dev/dri/cardN
 * @fbdev: returns the N of /dev/fbN, or -1 if fbdev emulation is off
 *
 * A display of another size or depth is unplugged and replaced. A display
 * outlives the file, unless nothing was ever fetched from it. The /dev/fbN of a
 * display that goes stays, and the next new display takes it over.
 *
 * Fails with EBUSY if another file has the display or this file has one
 * already, and with ENOSPC if there are GLCD_MAX_DISPLAYS.
 */
struct glcd_attach {
	char name[GLCD_NAME_SIZE];
	__u32 width;
	__u32 height;
	__u32 fbdev_bpp;
	__u32 flags;
	__s32 card;
	__s32 fbdev;
};

/**
 * struct glcd_attach_sized - attach, and say how large the glass is
 * @attach: as for GLCD_IOCTL_ATTACH
 * @width_mm: the picture's width in millimetres, or 0 if that is not known
 * @height_mm: likewise
 *
 * A display that exists takes the new size. The module of glcdd 0.1 fails with
 * ENOTTY.
 */
struct glcd_attach_sized {
	struct glcd_attach attach;
	__u16 width_mm;
	__u16 height_mm;
};

/**
 * struct glcd_fetch - bring a copy of the screen up to date
 * @pixels: address of the copy
 * @size: its length in bytes; at least the display's height times @pitch
 * @pitch: bytes from row to row; at least 4 times the display's width
 * @flags: 0
 * @format: returns DRM_FORMAT_XRGB8888 or _RGB565, or 0 if the screen is off.
 *          The X byte may hold anything.
 * @x: returns the left edge of the rectangle that was copied
 * @y: its top edge
 * @width: its width, which may be 0
 * @height: its height
 *
 * The rectangle is the whole screen after attaching, after a failure, and when
 * the format changes. Fails with EIO if the CPU cannot read the client's buffer.
 */
struct glcd_fetch {
	__u64 pixels;
	__u32 size;
	__u32 pitch;
	__u32 flags;
	__u32 format;
	__u32 x;
	__u32 y;
	__u32 width;
	__u32 height;
};

#define GLCD_IOCTL_ATTACH	_IOWR('G', 0xd0, struct glcd_attach)
#define GLCD_IOCTL_FETCH	_IOWR('G', 0xd1, struct glcd_fetch)
#define GLCD_IOCTL_ATTACH_SIZED	_IOWR('G', 0xd2, struct glcd_attach_sized)

/*
 * This one is for /dev/fbN. It returns a file descriptor, and until that is
 * closed the kernel's console leaves the framebuffer alone. Then the console is
 * drawn again. Unlike KD_GRAPHICS, it needs no right to a terminal, lets the
 * user switch terminals, and ends when its holder dies.
 */
#define GLCD_FBIO_HOLD_CONSOLE	_IO('G', 0xd3)

/*
 * This one too is for /dev/fbN. It returns 1 if terminals there may still have the
 * size of a former display, and otherwise 0. FBIOPUT_VSCREENINFO with
 * FB_ACTIVATE_ALL and FB_ACTIVATE_FORCE mends that, which no module can do itself.
 * A module that fails with ENOTTY never reuses a framebuffer.
 */
#define GLCD_FBIO_TERMINALS_LAG	_IO('G', 0xd4)

/* NOLINTEND */

#endif
