#!/bin/sh
# SPDX-License-Identifier: MIT
exec glcdctl dashboard "$@"
