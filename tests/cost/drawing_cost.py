#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""Counts the instructions that drawing takes in glcdctl and glcdd together, with callgrind.

Usage: drawing_cost.py PROGRAMS [WORKLOAD...]

PROGRAMS is the folder of an optimised build. The exit status is 1 if a count is over its limit.
Each count is the difference between a long run and a short one, so starting is left out. The
source is a stream that stands still and the bus is `none`, so the daemon does nothing else.
"""

import json
import re
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path
from typing import Callable, NamedTuple

PATIENCE = 120  # seconds

# On mono glass, a marquee takes a step every 160 ms.
MARQUEE_STEPS_A_SECOND = 6.25


def read_message(connection):
    """Returns the fields of a message, and all its bytes."""
    connection.settimeout(PATIENCE)
    with connection.makefile("rb") as stream:
        line = stream.readline()
        fields = json.loads(line)
        return fields, line + stream.read(fields.get("length", 0))


class Run:
    """Both programs under callgrind. We pass glcdctl's requests on, and so can count them."""

    def __init__(self, stack, programs, module, words):
        self.folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        self.stack = stack
        self.listener = stack.enter_context(socket.socket(socket.AF_UNIX))
        self.listener.bind(str(self.folder / "relay"))
        self.listener.listen()

        self.daemon = self.start(programs / "glcdd", "--module", module, "--bus", "none",
                                 "--play", "-", "--control", "socket")
        self.daemon.stdin.write(b"P5 1 1 255 \0")
        deadline = time.monotonic() + PATIENCE
        while not (self.folder / "socket").exists():
            if self.daemon.poll() is not None or time.monotonic() > deadline:
                sys.exit("glcdd has not started")
            time.sleep(0.05)
        self.client = self.start(programs / "glcdctl", "--control", "relay", "--layer", "cost",
                                 *words)

    def start(self, *command):
        process = self.stack.enter_context(subprocess.Popen(
            ["valgrind", "-q", "--tool=callgrind", "--trace-children=yes",
             "--callgrind-out-file=%p.out", *command],
            cwd=self.folder, stdin=subprocess.PIPE, bufsize=0))
        self.stack.callback(process.kill)
        return process

    def relay(self, seconds):
        """Passes one request and its reply on, and returns the request's command."""
        self.listener.settimeout(seconds)
        with self.listener.accept()[0] as client, socket.socket(socket.AF_UNIX) as daemon:
            request, sent = read_message(client)
            daemon.connect(str(self.folder / "socket"))
            daemon.sendall(sent)
            reply, received = read_message(daemon)
            if not reply["ok"]:
                sys.exit(f"glcdd has refused a request: {reply['error']}")
            client.sendall(received)
            return request["command"]

    def await_picture(self, text=""):
        self.client.stdin.write(text.encode())
        while self.relay(PATIENCE) != "show":
            pass

    def pass_time(self, seconds):
        end = time.monotonic() + seconds
        while (left := end - time.monotonic()) > 0:
            try:
                self.relay(left)
            except TimeoutError:
                pass

    def instructions(self, with_client):
        self.listener.close()
        for process in self.client, self.daemon:
            process.terminate()
            process.wait(PATIENCE)
        counts = {int(file.stem): int(re.search(r"(?m)^summary: (\d+)", file.read_text())[1])
                  for file in self.folder.glob("*.out")}
        if len(counts) != 2:
            sys.exit(f"{len(counts)} programs have run, where there should be two")
        return counts[self.daemon.pid] + (counts[self.client.pid] if with_client else 0)


def log_lines(run, count):
    run.await_picture("first\n" * 20)
    for n in range(count):
        run.await_picture(f"12:{n:02}:07 host unit[{900 + n}]: request {n * 2654435761 % 65536:x} "
                          f"took {n * 37 % 500} ms\n")


def marquee_steps(run, count):
    for _ in range(count):
        run.await_picture()


def gauge_values(*values):
    def feed(run, count):
        for n in range(count):
            run.await_picture(f"{values[n % len(values)]}\n")
    return feed


def seconds(run, count):
    run.await_picture()
    run.pass_time(count)


TITLE = "The long way round the northern lakes " * 3


class Workload(NamedTuple):
    title: str
    limit: float  # in millions
    words: list[str]
    act: Callable[[Run, int], None]
    amounts: tuple[int, int]  # of lines, steps or seconds, in the short run and in the long one
    factor: float = 1  # so many of those make the figure
    module: str = "wg240128b"
    with_client: bool = True


# glcdctl paints a gauge whole, so only the daemon's count shows how much was sent and converted.
WORKLOADS = {
    "line": Workload("A line of text --follow", 5, ["text", "--follow"], log_lines, (4, 24)),
    "marquee": Workload("A second of a 240x32 marquee", 8,
                        ["text", "--area", "240x32+0+0", "--marquee", TITLE],
                        marquee_steps, (3, 23), MARQUEE_STEPS_A_SECOND),
    "dashboard": Workload("A minute of the shipped dashboard", 90, ["dashboard"],
                          seconds, (1, 25), 60),
    "small": Workload("glcdd alone, as 1% of a TFT changes", 1, ["gauge"],
                      gauge_values(50, 51), (2, 12), module="wf28e", with_client=False),
    "large": Workload("glcdd alone, as all of a TFT changes", 5, ["gauge"],
                      gauge_values(0, 100), (2, 12), module="wf28e", with_client=False),
}


def main():
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(WORKLOADS):
        sys.exit(f"{__doc__}\nThe workloads are {', '.join(WORKLOADS)}.")
    programs = Path(sys.argv[1]).resolve()

    over = False
    print(f"{'Millions of instructions':42}{'Count':>7}{'Limit':>7}")
    for name in sys.argv[2:] or WORKLOADS:
        load = WORKLOADS[name]
        counts = []
        for amount in load.amounts:
            with ExitStack() as stack:
                run = Run(stack, programs, load.module, load.words)
                load.act(run, amount)
                counts.append(run.instructions(load.with_client))
        short, long = load.amounts
        millions = (counts[1] - counts[0]) / (long - short) * load.factor / 1e6
        good = 0 < millions <= load.limit
        print(f"{load.title:42}{millions:7.2f}{load.limit:7}{'' if good else '  FAILED'}",
              flush=True)
        over |= not good
    return int(over)


if __name__ == "__main__":
    sys.exit(main())
