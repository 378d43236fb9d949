# shellcheck shell=bash
# SPDX-License-Identifier: MIT
# For ./dev: building on a PC, and installing on a board over SSH.

# check_board BOARD ARCH SUITE
check_board() {
	local instead="Copy this folder to the board and run './dev install' there"
	case $3 in
	bookworm | trixie) ;;
	*) refuse "$1 runs '$3', and a PC can build only for Debian 12 or 13. $instead." ;;
	esac
	case $2 in
	arm64 | armhf | amd64) ;;
	*) refuse "$1 has the architecture '$2', and a PC can build only for arm64 and armhf. $instead." ;;
	esac
}

# install_on USER@BOARD
install_on() {
	local board=$1 facts arch suite folder
	[[ $board != -* ]] || refuse "'$board' is no board; write it as for ssh, such as pi@raspberrypi.local."
	check_can_use_roots
	command -v ssh >/dev/null || need openssh-client

	# One connection serves every step, so a password is asked for once.
	scratch=$(mktemp -d)
	ssh=(ssh -o ConnectTimeout=20 -o ServerAliveInterval=30 -o ControlMaster=auto -o ControlPersist=1h
		-o "ControlPath=$scratch/ssh" "$board")
	trap '[ ! -e "$scratch/ssh" ] || "${ssh[@]}" -q -O exit; rm -rf "$scratch"' EXIT

	# shellcheck disable=SC2016 # the board expands these
	facts=$("${ssh[@]}" -n '. /etc/os-release; echo "$(dpkg --print-architecture || echo none) $VERSION_CODENAME"') ||
		refuse "Cannot log in to $board. Check that 'ssh $board' works."
	read -r arch suite < <(tail -n 1 <<<"$facts")
	check_board "$board" "$arch" "$suite"

	say "Building for $arch and $suite"
	deb "$arch" "$suite"

	say "Installing on $board"
	cp packaging/install-debs build/deb/"$suite"/glcdd{_*_"$arch",-dkms_*}.deb "$scratch"
	folder=/var/tmp/glcdd-$(basename "$scratch")
	(cd "$scratch" && tar -c install-debs ./*.deb) |
		"${ssh[@]}" "mkdir -m 755 $folder && tar -x -o -C $folder"

	# sudo may need a terminal to ask for its password.
	"${ssh[@]}" -q -t "trap 'rm -r $folder' EXIT; bash $folder/install-debs $folder/*.deb"
	say "Installed. Now run 'sudo glcdctl setup MODULE' on the board."
}
