# shellcheck shell=bash
# SPDX-License-Identifier: MIT
# For ./dev: the stages that test the Debian packages.

# The first release needs libstb-dev.
package_packages=(qemu-system-x86 cpio git kmod libstb-dev mmdebstrap lintian)
pi_packages=(qemu-system-arm qemu-user-static binfmt-support arch-test cpio e2fsprogs kmod mmdebstrap
	mawk netpbm time)

# An upgrade must work from both. What the releases between them stored is in tests/packaging/stored.
first_release=b8e4543
last_release=db76ad2

check_debs() {
	lintian --fail-on error "$@"
}

# build_old_release COMMIT ARCH SUITE: leaves its packages in GLCDD_CACHE/release-COMMIT-ARCH.
build_old_release() {
	local folder=$GLCDD_CACHE/release-$1-$2
	[ ! -e "$folder/.built" ] || return 0
	rm -rf "$folder/source"
	mkdir -p "$folder/source"
	git archive "$1" | tar -x -C "$folder/source"

	DEB_CXXFLAGS_APPEND=-g0 DEB_BUILD_OPTIONS='noautodbgsym noopt unity' \
		build_debs "$folder/source" "$2" "$3" build/deb
	mv "$folder/source/build/deb"/*.deb "$folder"
	touch "$folder/.built"
}

runs_package_guest() {
	[ "$(own_suite)" != bookworm ] || return 0
	echo "SKIPPED: the first release's packages are built here, so this must be Debian 12."
	return 1
}

prepare_package_guest() {
	runs_package_guest || return 0
	need "${package_packages[@]}"
	DEB_BUILD_OPTIONS='noautodbgsym noopt unity' deb amd64 bookworm
	check_debs build/deb/bookworm/glcdd{_*_amd64,-dkms_*}.deb

	# The first release built its firmware with GNU's assembler.
	need_pru_tools
	build_old_release $first_release amd64 bookworm
	build_old_release $last_release amd64 bookworm
	fetch_linux bookworm
	tests/vm/build-shim "$GLCDD_CACHE/linux-bookworm" \
		"$GLCDD_CACHE/release-$last_release-amd64"{/source/drivers/kernel,/module}
}

run_package_guest() {
	runs_package_guest || return 0
	as_root env GLCDD_CACHE="$GLCDD_CACHE" tests/packaging/run-package build/deb/bookworm \
		"$GLCDD_CACHE/release-$first_release-amd64" "$GLCDD_CACHE/release-$last_release-amd64"
}

test_package() {
	runs_guests || return 0
	prepare_package_guest
	run_package_guest
}

# register_qemu NAME...: lets this machine run programs of those architectures.
register_qemu() {
	local name
	for name; do
		as_root update-binfmts --enable "qemu-$name"
	done
}

# This builds as a board would, and fails if a small one would run out of memory.
build_arm64_debs() {
	local root megabytes
	root=$(build_root trixie arm64)
	rm -rf build/deb/trixie
	mkdir -p build
	/usr/bin/time -f %M -o build/deb-kilobytes ./dev deb arm64 trixie
	megabytes=$(($(cat build/deb-kilobytes) * 1024 / 1000000))
	echo "The largest process of the build in $root took $megabytes MB"
	((megabytes > 100 && megabytes <= 400))
}

prepare_pi() {
	local version
	need "${pi_packages[@]}"
	register_qemu aarch64
	build_arm64_debs
	fetch pi-kernel trixie arm64 linux-image-arm64+ linux-headers-arm64+
	version=$(ls "$GLCDD_CACHE/pi-kernel/lib/modules")
	fetch pi-headers trixie arm64 "linux-headers-${version%-arm64}-common" "linux-kbuild-${version%-arm64}"
	as_root env GLCDD_CACHE="$GLCDD_CACHE" tests/packaging/make-pi-card build/deb/trixie build/pi
	as_root chown -R "$(id -u)" build/pi
}

test_pi() {
	runs_guests || return 0
	prepare_pi
	run_guests '^pi$'
}

# The stages release and ports build with these options, so that they share their packages.
shared_build_options='noautodbgsym unity'

# try_port SUITE ARCH: installs the packages in a clean root, and uses them under qemu-user.
try_port() {
	local root=$GLCDD_CACHE/root-$1-$2
	check_debs build/deb/"$1"/glcdd_*_"$2".deb
	make_root "$root" "$1" "$2" netpbm,xz-utils
	in_root "$root" tests/packaging/try-installed ./build/deb/"$1"/glcdd_*_"$2".deb
	if [ "$2" = armhf ]; then
		tests/packaging/find-shared-pointers "$root"/usr/bin/{glcdd,glcdctl}
		as_root tests/packaging/make-zero "$root" "$GLCDD_CACHE/raspbian-$1"
		in_root "$root" tests/packaging/try-on-arm1176
	fi
	in_root "$root" tests/packaging/build-installed ./build/deb/"$1"/glcdd-dkms_*.deb
}

try_armhf_ports() {
	try_port bookworm armhf
	try_port trixie armhf
}

try_arm64_ports() {
	try_port bookworm arm64
	try_port trixie arm64
}

# This is too slow for every change, and depends on a suite that moves.
test_ports() {
	local suite arch root
	need "${pi_packages[@]}" lintian
	register_qemu aarch64 arm
	for suite in bookworm trixie; do
		fetch_raspbian $suite
		for arch in arm64 armhf; do
			DEB_BUILD_OPTIONS=$shared_build_options deb $arch $suite
		done
	done
	say "The packages under qemu-user, after $SECONDS s"
	beside try_armhf_ports try_arm64_ports

	say "The other kernels, after $SECONDS s"
	prepare_guests_for_ports
	run_guests ports

	say "The quick tests on Debian 13, after $SECONDS s"
	root=$(build_root trixie amd64)
	in_root "$root" sh -c \
		'rm -rf /tmp/tree && mkdir /tmp/tree && tar -c --exclude=./build . | tar -x -C /tmp/tree &&
		/tmp/tree/dev test'
}
