# shellcheck shell=bash
# SPDX-License-Identifier: MIT
# For ./dev: building the Debian packages, for any architecture and release.

deb_packages=(build-essential debhelper dh-dkms "${build_packages[@]}")

declare -A gcc_versions=([bookworm]=12 [trixie]=14)

# armv6_packages SUITE: the packages from which packaging/armv6 takes its start files.
armv6_packages() {
	echo libc6-dev-armel-cross "libgcc-${gcc_versions[$1]}-dev-armel-cross"
}

need_armv6_packages() {
	# shellcheck disable=SC2046 # it prints several packages
	need $(armv6_packages "$(own_suite)")
}

check_can_use_roots() {
	as_root unshare --mount true ||
		refuse "Building for another machine needs root's rights to mount, which a container may" \
			"lack. Run it on the host, or copy this folder to the board and run './dev install' there."
}

# make_root FOLDER SUITE ARCHES PACKAGES. Only the root itself becomes root's, and not the cache.
make_root() {
	need mmdebstrap debian-archive-keyring
	mkdir -p "$(dirname "$1")"
	as_root packaging/make-root "$@"
}

# build_root SUITE ARCH: makes a Debian that can build for ARCH, and prints its folder.
build_root() {
	local own root=$GLCDD_CACHE/root-$1-for-$2 arches packages=("${deb_packages[@]}")
	own=$(dpkg --print-architecture)
	arches=$own
	if [ "$2" != "$own" ]; then
		arches+=,$2
		packages+=("crossbuild-essential-$2")
	fi
	[ "$2" != armhf ] || packages+=("$(armv6_packages "$1")")
	packages+=("${library_packages[@]/%/:$2}" "libgpiod-dev:$2" "pkgconf:$2")
	# CLI11 is only headers, and the same package for every architecture.
	packages=("${packages[@]/libcli11-dev:$2/libcli11-dev}")
	make_root "$root" "$1" "$arches" "$(tr ' ' , <<<"${packages[*]}")" >&2
	echo "$root"
}

in_root() {
	as_root packaging/in-root "$@"
}

# build_debs TREE ARCH SUITE OUTPUT: OUTPUT is relative to TREE, and stays the user's.
build_debs() {
	local tree=$1 arch=$2 suite=$3 output=$4 root options
	options="terse parallel=$(job_count) ${DEB_BUILD_OPTIONS:-}"
	if [ "$arch $suite" = "$(dpkg --print-architecture) $(own_suite)" ]; then
		need "${deb_packages[@]}" "${library_packages[@]}" libgpiod-dev
		if [ "$arch" = armhf ] && dpkg-vendor --is Debian; then
			need_armv6_packages
		fi
		DEB_BUILD_OPTIONS=$options "$tree/packaging/build-deb" "$arch" "$tree/$output"
	else
		check_can_use_roots
		root=$(build_root "$suite" "$arch")
		as_root "$tree/packaging/in-root" "$root" DEB_BUILD_OPTIONS="$options" \
			DEB_CXXFLAGS_APPEND="${DEB_CXXFLAGS_APPEND:-}" \
			setpriv --reuid "$(id -u)" --regid "$(id -g)" --clear-groups \
			packaging/build-deb "$arch" "$output"
	fi
}

# Prints one checksum of all that goes into the packages, wherever the tree is.
source_checksum() {
	{
		xargs -n 1 <<<"${DEB_BUILD_OPTIONS:-}" | sort -u
		find . \( -path ./build -o -path ./.git -o -path ./tests \) -prune -o -type f -print0 |
			LC_ALL=C sort -z | xargs -0 sha256sum
	} | sha256sum
}

# deb [ARCH] [SUITE]: builds the packages, unless those in build/deb are from the same source.
deb() {
	local arch=${1:-$(dpkg --print-architecture)} suite=${2:-$(own_suite)} checksum
	[ "$arch $suite" = "$(dpkg --print-architecture) $(own_suite)" ] ||
		[[ $arch =~ ^(arm64|armhf|amd64)$ && $suite =~ ^(bookworm|trixie)$ ]] ||
		refuse "There are packages for arm64, armhf and amd64, on bookworm and trixie," \
			"but not for '$arch' on '$suite'."

	local output=build/deb/$suite
	checksum=$(source_checksum)
	if ! grep -qsxF "$checksum" "$output/.source-$arch" ||
		! ls "$output"/glcdd{_*_"$arch",-dkms_*}.deb >/dev/null 2>&1; then
		mkdir -p "$output"

		# The architectures share glcdd-dkms, so those from another source are now out of date too.
		rm -f "$output/.source-$arch"
		find "$output" -name '.source-*' ! -exec grep -qxF "$checksum" {} \; -delete
		build_debs . "$arch" "$suite" "$output"
		echo "$checksum" >"$output/.source-$arch"
	fi
	ls "$output"/glcdd{_*_"$arch",-dkms_*}.deb
}

install_debs() {
	deb
	packaging/install-debs build/deb/"$(own_suite)"/glcdd{_*_"$(dpkg --print-architecture)",-dkms_*}.deb
}
