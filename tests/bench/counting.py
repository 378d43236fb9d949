# SPDX-License-Identifier: MIT
"""Count what the real glcdd does for a frame, on a board that fake-board makes up.

QEMU logs each block of code when it translates it and whenever it runs it, so the counts are exact.
"""

import mmap
import os
import re
import subprocess
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent

# The symbols in which a picture's way to the pins begins, and in which the next one is read.
SHOWING = b"Pipeline4show"
READING = b"Netpbm"

# The dynamic loader is larger than this on each processor.
LOADER_SIZE = 0x18000


@dataclass(frozen=True)
class Processor:
    name: str
    architecture: str  # Debian's name for it
    compiler: tuple[str, ...]
    qemu: tuple[str, ...]


ARMHF_COMPILER = ("arm-linux-gnueabihf-g++", "-marm", "-march=armv6kz+fp")
PC = Processor("PC", "amd64", ("g++",), ("qemu-x86_64-static", "-cpu", "max"))
ARM64 = Processor("arm64", "arm64", ("aarch64-linux-gnu-g++",),
                  ("qemu-aarch64-static", "-cpu", "cortex-a53"))
# As on Raspberry Pi OS, one 32-bit program serves both, and looks for NEON at its start.
ARMV7 = Processor("ARMv7", "armhf", ARMHF_COMPILER, ("qemu-arm-static", "-cpu", "cortex-a7"))
ARMV6 = Processor("ARMv6", "armhf", ARMHF_COMPILER,
                  ("qemu-arm-static", "-cpu", "cortex-a7,neon=off"))


@dataclass(frozen=True)
class Board:
    option: str  # for --board
    compatible: str
    chip_label: str
    chip_addresses: str


@dataclass(frozen=True)
class Counts:
    instructions: float  # from the picture to the pins
    reading: float  # the instructions that --play takes to read the picture
    gpio_calls: float
    clock_reads: float  # all of which are system calls under qemu-user


class Log:
    """What QEMU has logged of one run."""

    def __init__(self, text: mmap.mmap) -> None:
        self.text = text

        # A translation has a line for each instruction. On x86, a long one's bytes take a second.
        instruction = re.compile(rb"(?m)^0x\w+:  \w+(?: \w+)*  +\S")
        self.lengths = {int(block.split(b":")[0], 16): len(instruction.findall(block))
                        for block in re.findall(rb"IN:.*\n((?:0x.*\n)+)", text)}

    def next_run_of(self, symbol: bytes, start: int) -> int:
        """Return where a block of such a symbol next runs, or -1."""
        while (found := self.text.find(symbol, start)) >= 0:
            line = self.text.rfind(b"\n", 0, found) + 1
            if self.text[line:line + 5] == b"Trace":
                return line
            start = found + 1
        return -1

    def frames(self) -> list[tuple[int, int]]:
        """Return where the showing of each picture begins and ends."""
        found, end = [], 0
        while (begin := self.next_run_of(SHOWING, end)) >= 0:
            if (end := self.next_run_of(READING, begin)) < 0:
                break
            found.append((begin, end))
        return found

    def lines(self, begin: int, end: int) -> Counter[bytes]:
        return Counter(self.text[begin:end].splitlines())

    def instructions(self, lines: Counter[bytes]) -> int:
        return sum(times * self.lengths[int(line.split(b"/")[1], 16)]
                   for line, times in lines.items() if line.startswith(b"Trace"))


def calls_of(name: bytes, lines: Counter[bytes]) -> int:
    return sum(times for line, times in lines.items() if re.match(rb"\d+ " + name, line))


def loader_address_in(output: str) -> int:
    return int(re.findall(r"AT_BASE: *(\w+)", output)[0], 16)


class Rig:
    """Runs the programs in a build folder, and keeps its own files in a scratch folder."""

    def __init__(self, build: Path, scratch: Path) -> None:
        self.build = build
        self.scratch = scratch
        self.loaders: dict[Processor, int] = {}

    def count(self, processor: Processor, board: Board, options: str,
              pictures: list[bytes]) -> Counts:
        """Return the average over all pictures but the first, which sets the panel up."""
        glcdd = [*self._qemu(processor), "-E", f"LD_PRELOAD={self._preload(processor)}",
                 "-E", "LD_SHOW_AUXV=1", self._glcdd(processor)]

        # Most of the log would be the dynamic loader's, which has no part in a frame.
        loader = self._loader_address(processor, glcdd)
        others = f"0..{loader - 1:#x},{loader + LOADER_SIZE:#x}..{2**64 - 1:#x}"
        output = self._play(board, [glcdd[0], *self._logging(), "-dfilter", others, *glcdd[1:]],
                            options, pictures)
        if loader_address_in(output) != loader:
            raise RuntimeError("QEMU has put the dynamic loader in another place")

        with self._log() as log:
            frames = log.frames()
            if len(frames) != len(pictures):
                raise RuntimeError(f"QEMU's log has {len(frames)} of {len(pictures)} frames; see "
                                   "that glcdd is not stripped, and has SHOWING and READING")
            shown: Counter[bytes] = Counter()
            read: Counter[bytes] = Counter()
            for (_, last_end), (begin, end) in zip(frames, frames[1:]):
                read += log.lines(last_end, begin)
                shown += log.lines(begin, end)
            totals = (log.instructions(shown), log.instructions(read), calls_of(b"ioctl", shown),
                      calls_of(b"clock_gettime", shown))
        return Counts(*(total / (len(pictures) - 1) for total in totals))

    def count_accesses(self, board: Board, options: str, pictures: list[bytes]) -> list[int]:
        """Return the last picture's stores and reads, which are the same on any processor."""
        command = ["env", "GLCDD_COUNT_ACCESSES=1", f"LD_PRELOAD={self._preload(PC)}",
                   self._glcdd(PC)]
        before, after = (self._play(board, command, options, some).split() or ["0", "0"]
                         for some in (pictures[:-1], pictures))
        return [int(total) - int(earlier) for total, earlier in zip(after, before)]

    def count_tight_loop(self, processor: Processor, width: int, stores: int) -> float:
        """Return the instructions of a write in tight_loop.cpp."""
        writes = 4096
        program = self.scratch / "tight-loop"
        subprocess.run([*processor.compiler, "-O2", "-static", f"-DWRITES={writes}",
                        f"-DWIDTH={width}", f"-DSTORES={stores}", HERE / "tight_loop.cpp",
                        "-o", program], check=True)
        subprocess.run([*processor.qemu, *self._logging(), program], check=True)
        with self._log() as log:
            lines = log.lines(0, len(log.text))
            own = {line: times for line, times in lines.items() if line.endswith(b" tightLoop")}
            return log.instructions(Counter(own)) / writes

    def _root(self, processor: Processor) -> Path:
        return self.build / f"root-{processor.architecture}-libgpiod1"

    def _glcdd(self, processor: Processor) -> Path:
        return self.build / "test/glcdd" if processor == PC else self._root(processor) / "bin/glcdd"

    def _qemu(self, processor: Processor) -> list[str]:
        libraries = [] if processor == PC else ["-L", str(self._root(processor))]
        return [*processor.qemu, *libraries]

    def _logging(self) -> list[str]:
        return ["-d", "in_asm,exec,nochain,strace", "-D", str(self.scratch / "qemu.log")]

    def _loader_address(self, processor: Processor, glcdd: list[str | Path]) -> int:
        if processor not in self.loaders:
            output = subprocess.check_output([*glcdd, "--version"], text=True)
            self.loaders[processor] = loader_address_in(output)
        return self.loaders[processor]

    def _preload(self, processor: Processor) -> Path:
        library = self.scratch / f"fake-board-{processor.architecture}.so"
        if not library.exists():
            subprocess.run([*processor.compiler, "-O2", "-Wall", "-Wextra", "-Werror", "-shared",
                            "-fPIC", f"-I{HERE.parents[1] / 'drivers'}", HERE / "fake_board.cpp",
                            "-o", library], check=True)
        return library

    def _play(self, board: Board, command: list[str | Path], options: str,
              pictures: list[bytes]) -> str:
        stream = self.scratch / "pictures.pnm"
        stream.write_bytes(b"".join(pictures))
        run = subprocess.run(
            [HERE / "fake-board", board.compatible, board.chip_addresses, *command,
             "--board", board.option, "--heal", "off", "--control", "none", "--play", stream,
             *options.split()],
            env={**os.environ, "GLCDD_CHIP_LABEL": board.chip_label},
            capture_output=True, text=True, timeout=900)
        if run.returncode != 0:
            raise RuntimeError(f"glcdd {options} ended with {run.returncode}: {run.stderr}")
        return run.stdout

    @contextmanager
    def _log(self) -> Iterator[Log]:
        path = self.scratch / "qemu.log"
        with path.open("r+b") as file, mmap.mmap(file.fileno(), 0) as text:
            path.unlink()
            yield Log(text)
