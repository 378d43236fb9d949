# shellcheck shell=bash
# SPDX-License-Identifier: MIT
# For ./dev: the format and the linters.

lint_packages=(clang-format clang-tidy flake8 mypy python3-typeshed shellcheck)

cpp_files() {
	# The kernel module keeps the kernel's style.
	find common daemon drivers examples glcdctl tests -name '*.cpp' -o -name '*.h' | grep -v ^drivers/kernel | sort
}

# clang-tidy counts the warnings in system headers, although it hides them.
without_counts() {
	sed '/ generated\.$/d'
}

# Most of clang-tidy's time goes on system headers, so it gets each component as one unit. The
# analyzer follows a unit into the files that it includes only if its path has this word.
tidy_units() {
	local folder=build/UnifiedSource
	configure_tests UnifiedSource -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON
	cp tests/.clang-tidy $folder/tests/
	sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' $folder/compile_commands.json |
		xargs -d '\n' -P "$(job_count 1200)" -n 1 clang-tidy --quiet -p $folder 2>&1 | without_counts
}

test_lint() {
	need "${lint_packages[@]}"
	cpp_files | xargs clang-format --dry-run --Werror
	grep -rlE '^#!.*sh$' dev .ci drivers examples packaging systemd tests |
		xargs shellcheck --external-sources --check-sourced packaging/completion.bash
	/usr/bin/flake8 --max-line-length 100 drivers examples packaging python tests
	find drivers examples packaging python -name '*.py' -exec /usr/bin/mypy --strict --cache-dir build/mypy {} +
	tidy_units

	# A build compiles only one of these two.
	fetch_libgpiods
	local version
	for version in 1 2; do
		clang-tidy --quiet "drivers/gpio/gpiod_v$version.cpp" -- -std=c++20 \
			-Idrivers -isystem "$GLCDD_CACHE/libgpiod$version-arm64/usr/include"
	done 2>&1 | without_counts
}
