#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""Print the bytes a frame that luma.lcd sends an ILI9341 for the 240x320 PPMs on standard input."""

import io
import sys
from unittest.mock import Mock

from luma.lcd.device import ili9341
from PIL import Image

HEADER = b"P6\n240 320\n255\n"
PICTURE_BYTES = len(HEADER) + 240 * 320 * 3


class CountingBus:
    def __init__(self):
        self.writes = 0

    def command(self, *values):
        self.writes += len(values)

    def data(self, values):
        self.writes += len(values)

    def cleanup(self):
        pass


def main():
    bus = CountingBus()
    device = ili9341(bus, width=320, height=240, rotate=1, gpio=Mock(), backlight=Mock())

    totals = []
    while picture := sys.stdin.buffer.read(PICTURE_BYTES):
        device.display(Image.open(io.BytesIO(picture)))
        totals.append(bus.writes)
    print((totals[-1] - totals[0]) / (len(totals) - 1))


main()
