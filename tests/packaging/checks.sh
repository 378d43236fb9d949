# shellcheck shell=bash
# SPDX-License-Identifier: MIT
# For the scripts that run in a guest with systemd.

set -Eeuo pipefail

# Inside $(...) this stays silent, since the report would become part of the result.
report_failure() {
	((BASH_SUBSHELL == 0)) || return 0
	echo "FAILED at line $1: $2"
	journalctl -n 40 -o short-precise --no-pager
	glcdctl status
}
trap 'report_failure $LINENO "$BASH_COMMAND"' ERR
[[ $0 == /opt/test/* ]] || { echo "This is for the guest only."; exit 2; }
cd /tmp || exit

step() { echo "[$SECONDS s] $*"; }
fails() { ! "$@"; }
property() { systemctl show --value -p "$1" glcdd; }
status_has() { glcdctl status "${@:2}" >report 2>&1 && grep -q "$1" report; }

# says PATTERN COMMAND...: matches the command's output, whatever its status.
says() {
	local output
	output=$("${@:2}" 2>&1; :)
	grep -q -- "$1" <<<"$output" || { echo "$output"; return 1; }
}

eventually() {
	local deadline=$((SECONDS + 120))
	while ((SECONDS < deadline)); do
		! "$@" >/dev/null 2>&1 || return 0
		sleep 0.5
	done
	"$@"
}

# has_prompt NUMBER
has_prompt() {
	grep -q 'login: ' "/dev/vcs$1"
}
