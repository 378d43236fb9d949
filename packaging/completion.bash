# shellcheck shell=bash
# SPDX-License-Identifier: MIT
# Completion for glcdd and glcdctl. The words come from the programs' own help.

_glcd_options() {
	"$@" --help 2>/dev/null | grep -oE -- '^ +(-h,)?--[a-z0-9-]+' | grep -oE -- '--.*'
}

_glcd() {
	local program=${1##*/} current=$2 previous=$3 words=
	case $previous in
	--module | setup) words=$(glcdctl modules | awk 'NR > 1 { print $1 }') ;;
	--bus) words="auto pru mmap gpiod sim" ;;
	--board) words="auto pi pi4 pi5 beaglebone pocketbeagle" ;;
	--rotate) words="0 90 180 270" ;;
	pattern) words="layout diagonals colors" ;;
	backlight | blank) words="on off" ;;
	esac

	if [[ $current == -* ]]; then
		case $program:${COMP_WORDS[1]} in
		glcdd:*) words=$(_glcd_options "$1") ;;
		*:setup) words="--dry-run --undo --root $(_glcd_options glcdd)" ;;
		*:wiring) words=$(_glcd_options "$1" wiring) ;;
		*) words="--json --seconds $(_glcd_options "$1")" ;;
		esac
	elif [[ $program == glcdctl && $COMP_CWORD == 1 ]]; then
		words=$("$1" --help | awk '/^  [a-z]/ { print $1 }')
	fi
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _glcd glcdd glcdctl
