# SPDX-License-Identifier: MIT
"""Shows Pillow images on a panel that glcdd drives.

    panel = glcd.Panel()
    image = Image.new("RGB", panel.size)
    panel.show(image, layer="clock")
"""

from __future__ import annotations

import contextlib
import json
import os
import socket
from typing import Any, Literal, Protocol

__all__ = ["Error", "InputError", "Panel", "Unreachable"]

# The daemon takes no larger picture.
_MOST_BYTES = 4 << 20

# The slowest bus takes several seconds over a frame.
_PATIENCE_SECONDS = 60


class Error(Exception):
    """The request failed. The message says why."""


class InputError(Error):
    """The daemon refused the request, and would refuse it again."""


class Unreachable(Error):
    """No daemon answered. It may be restarting."""


class _Image(Protocol):
    def convert(self, mode: str, /) -> Any: ...


class Panel:
    """The panel of GLCDD_CONTROL or of the service, unless a socket or a further panel is named."""

    def __init__(self, control: str | os.PathLike[str] | None = None, *, name: str | None = None):
        if control is None and name:
            control = f"/run/glcdd-{name}/control"
        self.control = os.fspath(control or os.environ.get("GLCDD_CONTROL") or "/run/glcdd/control")

    @property
    def size(self) -> tuple[int, int]:
        """The width and height of a picture that fills the panel, as it is rotated now."""
        status = self.status()
        return status["width"], status["height"]

    def status(self) -> dict[str, Any]:
        """Returns what `glcdctl status --json` prints."""
        return self._ask("status")

    def show(
        self,
        image: _Image,
        layer: str | None = None,
        at: tuple[int, int] | None = None,
        *,
        priority: int | None = None,
        seconds: float | None = None,
        wake: bool = False,
        mono: Literal["auto", "text", "threshold", "dither"] = "auto",
    ) -> str | None:
        """Shows an image of any mode, on black, and returns its layer's name if it has one.

        With `at`, its top left corner, it shows dot for dot. Otherwise it is fitted to the panel.
        On mono glass, white is a dot that is on, and `mono` says what becomes of other colours.
        """
        # In this mode each colour is multiplied by its opacity, which lays it on black.
        picture = image.convert("RGBA").convert("RGBa")
        if at is None and 3 * picture.width * picture.height > _MOST_BYTES:
            picture.thumbnail(self.size)
        pixels = bytearray(picture.tobytes())
        del pixels[3::4]

        x, y = at or (None, None)
        reply = self._ask("show", pixels, width=picture.width, height=picture.height, mono=mono,
                          layer=layer, x=x, y=y, priority=priority, seconds=seconds,
                          wake=wake or None)
        name: str | None = reply.get("layer")
        return name

    def resume(self, layer: str | None = None) -> None:
        """Takes a layer away. With no name, it takes away all that any program has shown."""
        self._ask("resume", layer=layer)

    def _ask(self, command: str, payload: bytes | bytearray = b"", **fields: Any) -> dict[str, Any]:
        request = {"version": 1, "command": command, "length": len(payload)}
        request.update((key, value) for key, value in fields.items() if value is not None)
        try:
            with socket.socket(socket.AF_UNIX) as connection:
                connection.settimeout(_PATIENCE_SECONDS)
                connection.connect(self.control)

                # If this fails, the daemon has refused early, and its reply says why.
                with contextlib.suppress(ConnectionError):
                    connection.sendall(json.dumps(request).encode() + b"\n" + payload)
                with connection.makefile("rb") as stream:
                    line = stream.readline()
        except OSError as error:
            raise Unreachable(f"cannot reach glcdd at {self.control}: {error}; start it, and join "
                              "the group 'video'") from error
        if not line.endswith(b"\n"):
            raise Unreachable("glcdd did not answer; see 'journalctl -u glcdd'")

        reply: dict[str, Any] = json.loads(line)
        if not reply["ok"]:
            raise (InputError if reply["kind"] == "input" else Error)(reply["error"])
        return reply
