#!/bin/sh
# SPDX-License-Identifier: MIT
# Prints one line now, and another whenever MPD's song, state or volume changes. The line is the
# state, the path of the song's cover, or what mpc prints for any other arguments.

state() {
	status=$(mpc status) || return
	case $status in
	*'[playing]'*) echo Playing ;;
	*'[paused]'*) echo Paused ;;
	*) echo Stopped ;;
	esac
}

# MPD would connect to a radio station to look for its cover, so only files are asked about.
cover() {
	song=$(mpc current -f %file%) || return
	if [ "$song" != "$last" ]; then
		last=$song
		: >"$file"
		case $song in
		'' | *://*) ;;
		*) for ask in readpicture albumart; do [ -s "$file" ] || mpc -q $ask "$song" >"$file"; done ;;
		esac 2>/dev/null
	fi
	if [ -s "$file" ]; then echo "$file"; else echo; fi
}

line() { text=$(mpc "$@") && printf '%s\n' "$text"; }

case $1 in
state) set -- state ;;
cover)
	# The file has no name, so it goes with this script, however that ends.
	name=$(mktemp) && exec 3<>"$name" && rm "$name" || exit
	file=/proc/$$/fd/3 last=
	set -- cover
	;;
*) set -- line "$@" ;;
esac
{ echo && mpc idleloop player mixer; } | while read -r _; do "$@" || exit; done
