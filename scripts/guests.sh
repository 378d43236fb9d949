# shellcheck shell=bash
# SPDX-License-Identifier: MIT
# For ./dev: fetching and building what the PC guests run.

guest_packages=(qemu-system-x86 cpio kmod
	fbcat fbi fbset ffmpeg fonts-dejavu-core htop kbd libdrm-tests libinput-tools procps udev
	python3-luma.core python3-pygame libsdl1.2debian libegl1 libgles2 libgl1 libgl1-mesa-dri
	cage mpv python3-pyqt6 qt6-qpa-plugins qt6-wayland seatd weston xwayland
	x11-xserver-utils xinit xserver-xorg-core xserver-xorg-video-fbdev)

# fetch_linux SUITE: its kernel, with the compiler and the DKMS of the same release.
fetch_linux() {
	fetch "linux-$1" "$1" amd64 --with-depends linux-{headers,image}-amd64 dkms busybox-static \
		bash coreutils dash diffutils findutils grep gzip mawk sed util-linux
}

# build_shim SUITE: our kernel module, for the kernel of that suite.
build_shim() {
	fetch_linux "$1"
	tests/vm/build-shim "$GLCDD_CACHE/linux-$1" drivers/kernel build/shim
}

# No card in QEMU has tiled buffers, so a copy of ours claims to.
build_tiled_shim() {
	local source=build/shim-tiled/source
	rm -rf build/shim-tiled
	mkdir -p $source
	cp drivers/kernel/* $source
	sed -i 's/DRM_FORMAT_MOD_LINEAR,/& DRM_FORMAT_MOD_BROADCOM_VC4_T_TILED,/' $source/glcd_kms.c
	tests/vm/build-shim "$GLCDD_CACHE/linux-bookworm" $source build/shim-tiled
}

prepare_guests() {
	need "${guest_packages[@]}"

	# Installing these would start their services, so they are only unpacked.
	fetch programs "$(own_suite)" amd64 --with-depends lcdproc lcd4linux

	build_shim bookworm
	build_shim trixie
	build_tiled_shim
	prepare_arm_guests
}

# For the tests with the label "ports". Backports move, so nothing that CI needs comes from there.
prepare_guests_for_ports() {
	need "${guest_packages[@]}"
	build_shim bookworm
	build_shim trixie
	build_shim trixie-backports
}
