# shellcheck shell=bash
# SPDX-License-Identifier: MIT
# For ./dev: installing and fetching packages, and running CMake.

export GLCDD_BUILD=$PWD/build
export GLCDD_CACHE=${GLCDD_CACHE:-${XDG_CACHE_HOME:-~/.cache}/glcdd}
export GLCDD_CAPTURES=${GLCDD_CAPTURES:-$PWD/../shared/captures}
PATH=$PATH:$GLCDD_CACHE/pru/bin:/usr/sbin:/sbin

build_packages=(g++ cmake device-tree-compiler ninja-build pkgconf python3)
library_packages=(libcli11-dev libdrm-dev libevdev-dev libfdt-dev libfmt-dev libfontconfig-dev
	libfreetype-dev libfribidi-dev libgif-dev libharfbuzz-dev libjpeg-dev libpixman-1-dev libpng-dev
	libspdlog-dev libsystemd-dev libwebp-dev nlohmann-json3-dev zlib1g-dev)
font_packages=(fonts-dejavu-core fonts-spleen fonts-unifont xfonts-base)
test_packages=(libgmock-dev libgtest-dev libjpeg-turbo-progs libyuv-dev netpbm python3-luma.lcd
	systemd time webp xz-utils)

say() { printf '\n== %s\n' "$*"; }

refuse() {
	echo "$*" >&2
	exit 2
}

as_root() {
	if [ "$(id -u)" != 0 ]; then
		command -v sudo >/dev/null || refuse "This needs root's rights. Install sudo, or run it as root."
		set -- sudo "$@"
	fi
	"$@"
}

# A run under sudo leaves these to root.
check_own_folders() {
	local folder others=()
	for folder in "$GLCDD_BUILD"{,/deb,/deb/*} "$GLCDD_CACHE"; do
		[ ! -e "$folder" ] || [ -w "$folder" ] || others+=("$folder")
	done
	[ ${#others[@]} = 0 ] ||
		refuse "./dev cannot write to its folders. Run: sudo chown $(id -un) ${others[*]@Q}"
}

apt_get() {
	as_root env DEBIAN_FRONTEND=noninteractive apt-get -q -o Acquire::Retries=3 -o Dpkg::Use-Pty=0 \
		-o DPkg::Lock::Timeout=300 "$@"
}

need() {
	local package missing=()
	for package; do
		[[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) == *' ok installed'* ]] ||
			missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0

	say "Installing ${missing[*]}"
	apt_get update >/dev/null || echo "Some package lists could not be updated; going on with the others."
	apt_get install -y --no-install-recommends "${missing[@]}" |
		sed -nu 's/^Setting up \([^ ]*\).*/  \1/p; /^Need to get\|^Fetched\|^dpkg: error/p'
}

# configure NAME [CMAKE_OPTION...]
configure() {
	need "${build_packages[@]}" "${library_packages[@]}" libgpiod-dev "${font_packages[@]}"
	cmake -S . -B "build/$1" -G Ninja --log-level=WARNING "${@:2}" >/dev/null
}

# job_count [MEGABYTES]: prints how many compilers of that size fit the cores and the free memory.
# The default is the most that one takes in a user's build.
job_count() {
	awk -v cores="$(nproc)" -v size="${1:-400}" '/^MemAvailable/ {
		n = int($2 / 1024 / size)
		print n < 1 ? 1 : n < cores ? n : cores
	}' "${GLCDD_MEMINFO:-/proc/meminfo}"
}

# compile NAME [OPTION...]. The compiler's own files stay out of /tmp, which may be RAM.
compile() {
	local size=1200
	[ "$1" != release ] || size=
	mkdir -p build/tmp
	TMPDIR=$PWD/build/tmp cmake --build "build/$1" --parallel "$(job_count $size)" "${@:2}"
}

project_version() {
	sed -n '1s/.*(\(.*\)).*/\1/p' packaging/debian/changelog
}

own_suite() {
	sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

# fetch NAME SUITE ARCH [--with-depends] PACKAGE...
fetch() {
	need debian-archive-keyring kmod
	tests/vm/fetch-debs "$GLCDD_CACHE/$1" "${@:2}"
}

# fetch_libgpiod libgpiod1|libgpiod2 ARCH. Debian 12 has the one and Debian 13 the other. On a
# 64-bit machine, either runs on both.
fetch_libgpiod() {
	case $1 in
	libgpiod1) fetch "$1-$2" bookworm "$2" libgpiod-dev libgpiod2 ;;
	libgpiod2) fetch "$1-$2" trixie "$2" libgpiod-dev libgpiod3 ;;
	esac
}

fetch_libgpiods() {
	fetch_libgpiod libgpiod1 arm64
	fetch_libgpiod libgpiod2 arm64
}

# configure_tests NAME [CMAKE_OPTION...]
configure_tests() {
	need "${test_packages[@]}"
	configure "$1" -DGLCDD_TESTS=ON -DCMAKE_COMPILE_WARNING_AS_ERROR=ON -DCMAKE_UNITY_BUILD=ON "${@:2}"
}
