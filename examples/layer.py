#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""Draws a progress bar along the bottom of the panel, for a minute. It needs python3-pil.

    layer.py PERCENT [SOCKET]
"""

import sys

import glcd
from PIL import Image

HEIGHT = 8


def main(percent: str = "50", control: str | None = None) -> None:
    panel = glcd.Panel(control)
    width, height = panel.size
    bar = Image.new("1", (width, HEIGHT))
    bar.paste("white", (0, 0, width * min(max(int(percent), 0), 100) // 100, HEIGHT))
    panel.show(bar, layer="progress", at=(0, height - HEIGHT), seconds=60)


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except glcd.Error as error:
        sys.exit(str(error))
