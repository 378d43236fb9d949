# shellcheck shell=bash
# SPDX-License-Identifier: MIT
# For ./dev: the stages of the tests.

sanitize_packages=(clang libclang-rt-dev)
arm_packages=(g++-aarch64-linux-gnu g++-arm-linux-gnueabihf googletest qemu-user-static)
package_packages=(qemu-system-x86 cpio kmod mmdebstrap lintian)

# run_tests NAME LABEL
run_tests() {
	ctest --test-dir "build/$1" -L "$2" --parallel "$(nproc)" --no-tests=error --output-on-failure
}

test_quick() {
	configure_tests test
	compile test --target quick-tests
	run_tests test quick
}

# Only Clang has libFuzzer.
build_sanitized() {
	need "${sanitize_packages[@]}"
	configure_tests sanitize -DGLCDD_SANITIZE=ON -DCMAKE_CXX_COMPILER=clang++ \
		-DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG='-O1 -g1' -DCMAKE_UNITY_BUILD=ON
	compile sanitize --target "$@"
}

# fuzz RUNS
fuzz() {
	printf '%s\n' config font message netpbm screen |
		(cd build/sanitize && xargs -P "$(nproc)" -I {} ../../tests/fuzz/run ./parsers-fuzz {} "$1")
}

test_sanitize() {
	build_sanitized quick-tests parsers-fuzz
	run_tests sanitize quick
	fuzz 20000
}

test_endurance() {
	configure_tests test
	compile test --target quick-tests
	seq 0 $(($(nproc) - 1)) | xargs -P 0 -I {} env GLCDD_ENDURANCE=1 GTEST_TOTAL_SHARDS="$(nproc)" \
		GTEST_SHARD_INDEX={} build/test/quick-tests --gtest_filter='*Endurance*' --gtest_brief=1 |
		grep -vE '\[(info|warning)\]'
	build_sanitized parsers-fuzz
	fuzz 1000000
}

# test_kernels TRIPLET QEMU [FLAG...], with the flags of daemon/CMakeLists.txt
test_kernels() {
	local gtest=/usr/src/googletest/googletest folder=build/$1
	local cxx=("$1-g++" -std=c++20 -Wall -Wextra -Werror -Wno-psabi -Idaemon -Idrivers -isystem "$gtest/include")
	mkdir -p "$folder"
	"${cxx[@]}" -O3 "${@:3}" -c daemon/vector/kernels_128.cpp -o "$folder/neon.o"
	"$1-objdump" -d "$folder/neon.o" | grep -cE 'v[0-9]+\.16b|\<q[0-9]+,' | xargs echo "$1, vector instructions:"
	"${cxx[@]}" -I$gtest $gtest/src/gtest{-all,_main}.cc daemon/vector/kernels.cpp \
		tests/daemon/vector/kernels_test.cpp "$folder/neon.o" -o "$folder/kernels-test"
	"qemu-$2-static" -L "/usr/$1" "$folder/kernels-test" | grep -F '[  PASSED  ] 1 test'
}

test_arm() {
	runs_guests || return 0
	need "${arm_packages[@]}"
	test_kernels aarch64-linux-gnu aarch64 &
	test_kernels arm-linux-gnueabihf arm -march=armv7-a -mfpu=neon
	wait $!
}

runs_guests() {
	[ "$(dpkg --print-architecture)" != amd64 ] || return 0
	echo "SKIPPED: the guests run this machine's own programs, which must be amd64."
	return 1
}

run_guests() {
	configure_tests test
	compile test --target pc-tests pi-tests
	run_tests test guests
}

test_guests() {
	runs_guests || return 0
	prepare_guests
	run_guests
}

check_debs() {
	lintian --fail-on error "$@"
}

test_package() {
	runs_guests || return 0
	need "${package_packages[@]}"
	rm -rf build/deb/bookworm
	DEB_BUILD_OPTIONS='noautodbgsym noopt' deb amd64 bookworm
	check_debs build/deb/bookworm/*.deb
	fetch_linux bookworm
	as_root env GLCDD_CACHE="$GLCDD_CACHE" tests/packaging/run-package build/deb/bookworm
}

# Too slow for every change: the other architectures and the other Debian release.
test_ports() {
	need mmdebstrap qemu-user-static binfmt-support arch-test git lintian
	as_root update-binfmts --enable qemu-aarch64
	as_root update-binfmts --enable qemu-arm
	tests/packaging/install-test

	local suite arch root
	for suite in bookworm trixie; do
		for arch in arm64 armhf; do
			DEB_BUILD_OPTIONS=noautodbgsym deb $arch $suite
			check_debs build/deb/$suite/glcdd_*_$arch.deb
			root=$GLCDD_CACHE/root-$suite-$arch
			as_root packaging/make-root "$root" $suite $arch netpbm,xz-utils
			in_root "$root" tests/packaging/play-installed ./build/deb/$suite/glcdd_*_$arch.deb
			in_root "$root" tests/packaging/build-installed ./build/deb/$suite/glcdd-dkms_*.deb
		done
	done

	DEB_BUILD_OPTIONS=noautodbgsym deb amd64 trixie
	in_root "$(build_root trixie amd64)" sh -c \
		'rm -rf /tmp/tree && mkdir /tmp/tree && tar -c --exclude=./build . | tar -x -C /tmp/tree &&
		/tmp/tree/dev test quick'
}

run_stages() {
	local stage
	for stage; do
		declare -F "test_$stage" >/dev/null || { usage >&2; exit 2; }
	done
	for stage; do
		say "Stage $stage, after $SECONDS s"
		"test_$stage"
	done
}

# beside ONE OTHER: runs both functions at once, and marks the lines of the first. As a pipeline,
# they both get Ctrl-C, and either can fail it.
beside() {
	{ "$1" 2>&1 | sed -u 's/^/| /' >&2; } | { "$2" </dev/null; }
}

install_everything() {
	need "${build_packages[@]}" "${library_packages[@]}" libgpiod-dev "${test_packages[@]}" \
		"${sanitize_packages[@]}" "${arm_packages[@]}" "${guest_packages[@]}" \
		"${package_packages[@]}" "${deb_packages[@]}" "${lint_packages[@]}"
	fetch_libgpiods
}

narrow_work() {
	run_stages package arm
	prepare_guests
}

wide_work() {
	run_stages quick sanitize lint
}

# What can use only one core runs beside the compilers. The guests have the machine to themselves.
run_all_stages() {
	if [ "$(dpkg --print-architecture)" != amd64 ]; then
		run_stages quick sanitize lint arm guests package
		return
	fi
	need "${pru_packages[@]}"
	beside need_pru_tools install_everything
	beside narrow_work wide_work
	say "Stage guests, after $SECONDS s"
	run_guests
}

run_stages_or_all() {
	if [ $# = 0 ]; then run_all_stages; else run_stages "$@"; fi
	say "Passed in $SECONDS s"
}
