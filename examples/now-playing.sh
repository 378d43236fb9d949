#!/bin/sh
# SPDX-License-Identifier: MIT
exec glcdctl dashboard "$(dirname "$0")/music-player.conf" "$@"
