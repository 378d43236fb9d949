# shellcheck shell=bash
# SPDX-License-Identifier: MIT
# For ./dev: fetching and cross-building what the emulated Pis and BeagleBones run.

arm_guest_packages=(qemu-system-arm g++-aarch64-linux-gnu g++-arm-linux-gnueabihf cpio kmod make)

# The keys are Debian's names for the architectures. The Pi Zero's kernel and libraries are armel's.
declare -A triplets=([arm64]=aarch64-linux-gnu [armhf]=arm-linux-gnueabihf [armel]=arm-linux-gnueabi)
declare -A kernel_flavours=([arm64]=arm64 [armhf]=armmp [armel]=rpi)

# The guests' programs are compiled as the packages' are.
package_flags='-O2 -fstack-protector-strong -D_FORTIFY_SOURCE=2'

# fetch_arm_kernel ARCH
fetch_arm_kernel() {
	fetch "kernel-$1" bookworm "$1" linux-{image,headers}-"${kernel_flavours[$1]}+"
}

# Debian's kernel packages lack the PRU's drivers, and device trees that take overlays.
fetch_linux_source() {
	[ -e "$GLCDD_CACHE/linux-source/pru" ] || rm -rf "$GLCDD_CACHE/linux-source"
	fetch linux-source bookworm amd64 linux-source-6.1
	tests/vm/build-trees "$GLCDD_CACHE/linux-source"
}

# cross_build_modules ARCH NAME SOURCE: builds a copy of that folder in build/modules-ARCH/NAME.
cross_build_modules() {
	local kernel=$GLCDD_CACHE/kernel-$1 output=$GLCDD_BUILD/modules-$1/$2 version
	version=$(ls "$kernel/lib/modules")

	# The headers need their common part, and build tools that run on this machine.
	local kbuild=$GLCDD_CACHE/kbuild common=linux-headers-${version%-*}-common
	fetch kbuild bookworm amd64 "$common" linux-kbuild-6.1
	ln -sfn "$kbuild/usr/lib/linux-kbuild-6.1" "$kernel/usr/lib/linux-kbuild-6.1"

	mkdir -p "$output"
	cp -pr "$3"/. "$output"
	make -s -j "$(job_count)" -C "$kernel/usr/src/linux-headers-$version" \
		-f "$kbuild/usr/src/$common/Makefile" M="$output" CROSS_COMPILE="${triplets[$1]}-" \
		CC="${triplets[$1]}-gcc" KCFLAGS='-Werror -g0' modules
}

# fetch_raspbian SUITE: a stand-in for Raspbian's libraries, in GLCDD_CACHE/raspbian-SUITE.
# Debian's armel libraries also run on an ARM1176, and lay a shared_ptr out in the same way.
fetch_raspbian() {
	local folder=$GLCDD_CACHE/raspbian-$1 libraries=usr/lib/arm-linux-gnueabi
	need g++-arm-linux-gnueabihf
	need_armv6_packages
	fetch raspbian-bookworm bookworm armel --with-depends busybox-static libstdc++6 libgpiod-dev \
		"${library_packages[@]}"

	# Only the libraries whose interface has changed are Debian 13's own, and the rest Debian 12's.
	if [ "$1" = trixie ]; then
		fetch raspbian-trixie trixie armel busybox-static libc6-armel-cross libfmt10 libfontconfig1 \
			libgcc-s1 libgpiod3 libstdc++6
		cp -a "$folder"/usr/arm-linux-gnueabi/lib/* "$folder/$libraries/"
		tar -c -C "$GLCDD_CACHE/raspbian-bookworm" --exclude='*.a' $libraries |
			tar -x --skip-old-files -C "$folder"
	fi
	tests/vm/arm/add-bridge "$folder"
}

# cross_build ARCH [LIBGPIOD [PROGRAM...]]: puts glcdd and those programs, with their libraries, in
# build/root-ARCH-LIBGPIOD. Changing between libgpiod1 and libgpiod2 compiles only one component again.
cross_build() {
	local arch=$1 library=${2:-libgpiod1} programs=(glcdd "${@:3}") triplet=${triplets[$1]}
	fetch "sysroot-$arch" "$(own_suite)" "$arch" --with-depends busybox-static libc6-dev libstdc++6 \
		"${library_packages[@]}"
	fetch_libgpiod "$library" "$arch"

	local flags=$package_flags
	if [ "$arch" = armhf ]; then
		need_armv6_packages
		flags+=" $(packaging/armv6 flags build/armv6)"
	fi

	# pkg-config puts the sysroot before every path, and this library is beside it.
	mkdir -p "build/$arch/pkgconfig"
	sed "s|=/usr|=/../$library-$arch/usr|" \
		"$GLCDD_CACHE/$library-$arch/usr/lib/$triplet/pkgconfig/libgpiod.pc" \
		>"build/$arch/pkgconfig/libgpiod.pc"
	PKG_CONFIG_PATH=$PWD/build/$arch/pkgconfig configure "$arch" -U '*gpiod*' --no-warn-unused-cli \
		--toolchain tests/vm/arm/toolchain.cmake -DGUEST_ARCH="$arch" -DGUEST_TRIPLET="$triplet" \
		-DCMAKE_PROJECT_glcdd_INCLUDE="$PWD/tests/vm/arm/cross.cmake" \
		-DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="$flags" \
		-DCMAKE_COMPILE_WARNING_AS_ERROR=ON -DCMAKE_UNITY_BUILD=ON
	compile "$arch" --target glcd-firmware "${programs[@]}"
	tests/vm/arm/make-root "build/root-$arch-$library" "$triplet" \
		"$GLCDD_CACHE/$library-$arch:$GLCDD_CACHE/sysroot-$arch" "build/$arch" "${programs[@]}"
}

prepare_arm_guests() {
	need "${arm_guest_packages[@]}"
	fetch_linux_source

	fetch_arm_kernel arm64
	cross_build arm64 libgpiod1
	cross_build arm64 libgpiod2 glcdd-drm-example

	fetch_arm_kernel armhf
	cross_build_modules armhf glcd drivers/kernel
	cross_build_modules armhf pru "$GLCDD_CACHE/linux-source/pru"
	cross_build armhf libgpiod1 glcdd-drm-example am335x-standin
}

# The tests with the label "boards" need this. QEMU is Debian 13's, since 12's has no Pi 4.
prepare_more_boards() {
	prepare_arm_guests
	need gcc-arm-linux-gnueabi
	fetch qemu-trixie trixie amd64 --with-depends qemu-system-arm
	cross_build_modules arm64 glcd drivers/kernel

	fetch_arm_kernel armel
	cross_build_modules armel glcd drivers/kernel
	fetch_raspbian "$(own_suite)"
	fetch_libgpiod libgpiod1 armel
	tests/vm/arm/make-root build/root-raspbian arm-linux-gnueabi \
		"$GLCDD_CACHE/libgpiod1-armel:$GLCDD_CACHE/raspbian-$(own_suite)" build/armhf glcdd glcdd-drm-example
}
