# shellcheck shell=bash
# SPDX-License-Identifier: MIT
# For ./dev: the stages of the tests.

sanitize_packages=(clang libclang-rt-dev)
arm_packages=(g++-aarch64-linux-gnu g++-arm-linux-gnueabihf googletest qemu-user-static valgrind)
pru_packages=(binutils-source bison flex g++ make xz-utils)

# run_tests NAME LABEL [JOBS]
run_tests() {
	ctest --test-dir "build/$1" -L "$2" --parallel "${3:-$(nproc)}" --no-tests=error --output-on-failure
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
		-DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG='-O1 -g1'
	compile sanitize --target "$@"
}

# fuzz RUNS
fuzz() {
	printf '%s\n' config dashboard font font-name init message netpbm numbers picture screen text |
		(cd build/sanitize && xargs -P "$(nproc)" -I {} ../../tests/fuzz/run ./parsers-fuzz {} "$1")
}

test_sanitize() {
	build_sanitized quick-tests parsers-fuzz
	run_tests sanitize quick
	fuzz 5000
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

need_pru_tools() {
	need "${pru_packages[@]}"
	tests/firmware/build-toolchain "$GLCDD_CACHE/pru"
}

test_firmware() {
	need_pru_tools
	configure_tests test
	compile test --target firmware-tests
	run_tests test firmware
}

# test_kernels ARCH QEMU: compares glcdd's vector kernels with the plain ones.
test_kernels() {
	compile "$1" --target kernels-test
	"${triplets[$1]}-objdump" -d "build/$1/common/simd/libglcd_simd.a" |
		grep -cE 'v[0-9]+\.16b|\<q[0-9]+,' | xargs echo "$1, vector instructions:"
	"qemu-$2-static" -L "build/root-$1-libgpiod1" "build/$1/kernels-test" | grep -E '\[  PASSED  \] [1-9]'
}

# The guests run the same programs as those whose instructions are counted.
build_counted_programs() {
	need "${arm_packages[@]}"
	cross_build arm64
	cross_build armhf
	configure_tests test
	compile test --target glcdd glcdctl
}

# The linker keeps one copy of each inline function, and one from the NEON kernels would be ARMv7.
# No other file has the templates for Unit128.
check_neon_stays_apart() {
	find build/armhf -name '*_128.cpp.o' -print0 | xargs -0 arm-linux-gnueabihf-nm -C |
		sed -n '/Unit128/d; / W /p' | diff /dev/null -
}

test_arm() {
	runs_guests || return 0
	build_counted_programs
	packaging/armv6 check build/armv6
	check_neon_stays_apart
	test_kernels arm64 aarch64
	test_kernels armhf arm
	tests/drivers/mmio/barrier-test
	tests/bench/count_instructions.py build limits
	tests/cost/drawing_cost.py build/test
}

runs_guests() {
	[ "$(dpkg --print-architecture)" != amd64 ] || return 0
	echo "SKIPPED: the guests run this machine's own programs, which must be amd64."
	return 1
}

build_guest_tests() {
	configure_tests test
	compile test --target pc-tests pi-tests
}

# run_guests LABEL
run_guests() {
	build_guest_tests
	run_tests test "$1"
}

test_guests() {
	runs_guests || return 0
	prepare_guests
	run_guests guests
}

test_stress() {
	runs_guests || return 0
	need "${guest_packages[@]}"
	build_shim bookworm
	build_shim trixie
	run_guests stress
}

test_boards() {
	runs_guests || return 0
	prepare_more_boards
	configure_tests test
	compile test --target pi-tests
	run_tests test boards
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

# Two runs of apt cannot share the machine, so all is installed before anything runs beside.
install_everything() {
	need "${build_packages[@]}" "${library_packages[@]}" libgpiod-dev "${font_packages[@]}" \
		"${test_packages[@]}" "${sanitize_packages[@]}" "${arm_packages[@]}" \
		"${guest_packages[@]}" "${arm_guest_packages[@]}" "${pru_packages[@]}" \
		"${package_packages[@]}" "${pi_packages[@]}" "${deb_packages[@]}" "${lint_packages[@]}"
	need_armv6_packages
	fetch_libgpiods
}

work_on_packages() {
	prepare_pi
	prepare_package_guest
}

work_on_sources() {
	run_stages lint sanitize arm
	prepare_guests
	build_guest_tests
}

run_systemd_guests() {
	run_tests test '^pi$'
	run_package_guest
}

# These guests leave one core to the two guests with systemd, which take longer than all of them.
run_other_guests() {
	run_tests test '^guests$' $(($(nproc) > 1 ? $(nproc) - 1 : 1))
}

# Much of the work can use only one core, so it runs in two halves. The guests that wait for
# timers come last, when no compiler competes with them.
test_slow() {
	if [ "$(dpkg --print-architecture)" != amd64 ]; then
		run_stages sanitize lint firmware arm package pi guests
		return
	fi
	install_everything
	beside work_on_packages work_on_sources
	run_stages firmware
	say "The guests of the stages pi, guests and package, after $SECONDS s"
	beside run_systemd_guests run_other_guests
}

test_all() {
	run_stages quick slow
}

run_test_command() {
	run_stages "${@:-quick}"
	say "Passed in $SECONDS s"
}
