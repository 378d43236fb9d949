#!/usr/bin/python3 -B
# SPDX-License-Identifier: MIT
"""Count the instructions, stores and system calls with which glcdd shows a frame.

usage: count_instructions.py BUILD limits|boards|frames

  limits  Check the counts for a write and for a frame. "./dev test arm" does this, and
          "./dev bench" prints them too.
  boards  Print the manual's estimates for each board and bus.
  frames  Print the manual's counts for the workloads on ARM.

BUILD has the programs that "./dev bench" builds for the PC and for ARM.
"""

import lzma
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from counting import ARM64, ARMV6, ARMV7, HERE, PC, Board, Processor, Rig

BONE_CHIPS = "44e07000 4804c000 481ac000 481ae000"
ZERO = Board("pi", "brcm,bcm2835", "pinctrl-bcm2835", "20200000")
PI3 = Board("pi", "brcm,bcm2837", "pinctrl-bcm2835", "3f200000")
PI4 = Board("pi4", "brcm,bcm2711", "pinctrl-bcm2711", "fe200000")
PI5 = Board("pi5", "brcm,bcm2712", "pinctrl-rp1", "1f000d0000")
BONE = Board("beaglebone", "ti,am335x-bone", "gpio", BONE_CHIPS)
POCKET = Board("pocketbeagle", "ti,am335x-pocketbeagle", "gpio", BONE_CHIPS)

TFT_ROWS = 320

# A write takes within an instruction as much on so many rows, which are sooner counted.
SOME_ROWS = 32


def tft_noise(rows: int) -> list[bytes]:
    bits = random.Random(1)
    return [b"P6 240 %d 255\n" % rows + bits.randbytes(240 * rows * 3) for _ in range(2)]


def tft_options(options: str, rows: int) -> str:
    return f"--module wf28e --size 240x{rows} {options}"


def width_of(options: str) -> int:
    return 16 if "--bus-width 16" in options else 8


def tft_writes(options: str, rows: int) -> int:
    return 240 * rows * (24 if "--color-depth 18" in options else 16) // width_of(options)


# Each has the processor, the board, glcdd's options, the rows of noise, and the most instructions
# and system calls for a write.
WRITE_LIMITS = [
    (PC, PI3, "--bus mmap", TFT_ROWS, 28, 0),
    (PC, PI4, "--bus mmap", TFT_ROWS, 36, 0),
    (PC, PI5, "--bus mmap", TFT_ROWS, 18, 0),
    (ARM64, PI3, "--bus mmap", TFT_ROWS, 45, 0),
    (ARM64, PI4, "--bus mmap", TFT_ROWS, 55, 0),
    (ARM64, PI5, "--bus mmap", TFT_ROWS, 35, 0),
    (ARMV6, ZERO, "--bus mmap", TFT_ROWS, 26, 0),
    (ARMV6, PI3, "--bus mmap", TFT_ROWS, 36, 0),
    (ARMV6, ZERO, "--bus mmap --bus-width 16", SOME_ROWS, 48, 0),
    (ARMV6, ZERO, "--bus mmap --color-depth 18", SOME_ROWS, 30, 0),
    (ARMV7, BONE, "--bus pru", SOME_ROWS, 20, 0),
    (ARM64, PI3, "--bus mmap --bus-width 16", SOME_ROWS, 50, 0),
    (ARM64, PI3, "--bus mmap --color-depth 18", SOME_ROWS, 42, 0),
    (ARM64, PI3, "--bus mmap --pin-data 27,7,2,12,22,19,9,3", SOME_ROWS, 40, 0),
    (ARM64, PI3, "--bus mmap --strobe-ns 200", SOME_ROWS, 150, 0),
    (ARMV7, BONE, "--bus mmap", SOME_ROWS, 200, 0),
    (ARMV6, ZERO, "--bus gpiod", 2, 2500, 2),
]


# For colour screens on a mono panel: the processor, the workload, and the most for a frame.
FRAME_LIMITS = [
    (ARM64, "widgets", 2_500_000),
    (ARM64, "themes", 2_500_000),
    (ARM64, "progress", 1_000_000),
    (ARMV6, "widgets", 7_500_000),
    (ARMV6, "themes", 7_500_000),
]


def check_frames(rig: Rig) -> int:
    """Return the number of failures."""
    failures = 0
    for processor, workload, most in FRAME_LIMITS:
        pictures = first_pictures(f"{workload}-240x128", "cat", rig.scratch)
        each = rig.count(processor, PI3, "--bus none --module wg240128b", pictures).instructions
        passed = most / 3 < each <= most
        failures += not passed
        print(f"{'ok' if passed else 'FAILED'}: {processor.name}, {workload} in mono: {each:.0f} "
              f"instructions a frame, at most {most}", flush=True)
    return failures


def check_writes(rig: Rig) -> int:
    """Return the number of failures. A count includes the reading of the frame's picture."""
    failures = 0
    for processor, board, options, rows, most, most_calls in WRITE_LIMITS:
        counts = rig.count(processor, board, tft_options(options, rows), tft_noise(rows))
        writes = tft_writes(options, rows)
        each = (counts.instructions + counts.reading) / writes
        calls = (counts.gpio_calls + counts.clock_reads) / writes

        # A frame's commands take a few calls too. Far too few instructions mean a broken count.
        passed = most / 3 < each <= most and abs(calls - most_calls) < 0.1
        failures += not passed
        print(f"{'ok' if passed else 'FAILED'}: {processor.name}, --board {board.option} "
              f"{options}: {each:.1f} instructions a write, at most {most}; {calls:.1f} system "
              f"calls, at most {most_calls}", flush=True)
    return failures


def check_limits(rig: Rig) -> None:
    if failures := check_writes(rig) + check_frames(rig):
        sys.exit(f"{failures} counts are not within their limits")


@dataclass(frozen=True)
class Machine:
    """What we assume of a board, in nanoseconds. See docs/reference/performance.md."""

    name: str
    processor: Processor
    board: Board
    instruction: float
    store_times: tuple[float, ...]  # both ends, if the published one is for another clock
    gpio_call: float
    clock_read: float
    buses: tuple[str, ...] = ("mmap", "mmap --bus-width 16", "gpiod")


MACHINES = [
    Machine("Pi Zero", ARMV6, ZERO, 1 / 0.7, (22, 22 * 250 / 400), 20000, 1000),
    Machine("Pi 3, Zero 2", ARM64, PI3, 1 / 1.2, (7.6,), 4000, 50),
    Machine("Pi 4", ARM64, PI4, 1 / 2.7, (3.8,), 1700, 50),
    Machine("Pi 5", ARM64, PI5, 1 / 7.2, (25,), 1000, 50),
    Machine("BeagleBone", ARMV7, BONE, 1, (179,), 10000, 1000,
            ("pru", "mmap", "mmap --bus-width 16", "gpiod")),
    Machine("PocketBeagle", ARMV7, POCKET, 1, (179,), 10000, 1000, ("mmap --bus-width 16",)),
]
REGISTER_READ = 200
PRU_WRITE = 75
MONO_WAIT = 10600  # with the two phases of the strobe
MONO_WRITES = 240 * 128 // 8


@dataclass(frozen=True)
class WriteCost:
    instructions: float
    stores: float
    reads: float
    gpio_calls: float
    clock_reads: float

    def cpu_times(self, machine: Machine) -> list[float]:
        """No store is taken to overlap an instruction, so a real core may well be faster."""
        others = (self.instructions * machine.instruction + self.reads * REGISTER_READ +
                  self.gpio_calls * machine.gpio_call + self.clock_reads * machine.clock_read)
        return [others + self.stores * store for store in machine.store_times]


def tft_cost(rig: Rig, machine: Machine, bus: str) -> WriteCost:
    """Calls and stores are the slowest to count, so they get the fewest rows."""
    options, few = f"--bus {bus}", 2
    rows = few if bus == "gpiod" else SOME_ROWS
    counts = rig.count(machine.processor, machine.board, tft_options(options, rows),
                       tft_noise(rows))
    stores, reads = (count / tft_writes(options, few) for count in rig.count_accesses(
        machine.board, tft_options(options, few), tft_noise(few)))
    writes = tft_writes(options, rows)
    return WriteCost(counts.instructions / writes, stores, reads, counts.gpio_calls / writes,
                     counts.clock_reads / writes)


def mono_cost(rig: Rig, machine: Machine, bus: str) -> WriteCost:
    """With next to no wait to spin through, this is what comes on top of the wait."""
    rows, bits = 16, random.Random(1)
    writes = 240 * rows // 8
    pictures = [b"P4 240 %d\n" % rows + bits.randbytes(writes) for _ in range(2)]
    options = (f"--module wg240128b --size 240x{rows} --mono threshold --no-tile-cache "
               f"--wait-us 1 --bus {bus}")
    counts = rig.count(machine.processor, machine.board, options, pictures)
    totals = (counts.instructions, *rig.count_accesses(machine.board, options, pictures),
              counts.gpio_calls, counts.clock_reads)
    return WriteCost(*(total / writes for total in totals))


def figure(value: float) -> str:
    return f"{float(f'{value:.2g}'):g}" if value >= 0.05 else "0"


def ends(values: Iterable[float], form: str = ".0f") -> str:
    """Write a range, or one figure if both ends round to the same."""
    return " to ".join(dict.fromkeys(format(value, form) for value in sorted(values)))


def board_row(rig: Rig, machine: Machine, bus: str, still_frame: float) -> list[str]:
    cost = tft_cost(rig, machine, bus)
    writes = tft_writes(bus, TFT_ROWS)
    cpu_times = [writes * time for time in cost.cpu_times(machine)]
    rates = [1e9 / max(cpu, writes * PRU_WRITE if bus == "pru" else 0) for cpu in cpu_times]
    shares = [30 * (0.1 * cpu + 0.9 * still_frame) / 1e9 for cpu in cpu_times]

    limit = ["", ""]
    if bus.startswith("mmap"):
        stores = 3 if cost.reads > 0.5 else round(cost.stores)
        tight = WriteCost(rig.count_tight_loop(machine.processor, width_of(bus), stores), stores,
                          0, 0, 0)
        limit = [f" ({tight.instructions:.0f})",
                 f" ({ends(1e9 / writes / time for time in tight.cpu_times(machine))})"]

    mono = ""
    if width_of(bus) == 8:
        extras = [0.0] if bus == "pru" else mono_cost(rig, machine, bus).cpu_times(machine)
        mono = ends(1e9 / MONO_WRITES / (MONO_WAIT + extra) for extra in extras)

    return [machine.name, f"`{bus.split()[0]}`" + (", 16 lines" if width_of(bus) == 16 else ""),
            f"{cost.instructions:.0f}{limit[0]}",
            figure(cost.stores) + (f" + {figure(cost.reads)}" if cost.reads >= 0.05 else ""),
            figure(cost.gpio_calls + cost.clock_reads),
            f"**{ends(rates, '.0f' if min(rates) >= 3 else '.1f')}**{limit[1]}",
            ends(shares, ".0%") if max(shares) <= 1 else "Too slow", mono]


def print_boards(rig: Rig) -> None:
    print("| Board | Bus | Instructions | Stores + reads | System calls | TFT frames a second "
          "| CPU share | Mono frames a second |\n|---|---|--:|--:|--:|--:|--:|--:|")
    for machine in MACHINES:
        still = rig.count(machine.processor, machine.board, tft_options("--bus none", SOME_ROWS),
                          tft_noise(SOME_ROWS)[:1] * 2).instructions
        still *= machine.instruction * TFT_ROWS / SOME_ROWS
        for bus in machine.buses:
            print("|", " | ".join(board_row(rig, machine, bus, still)), "|", flush=True)


# Each has its name, glcdd's options, the workload, and a command that changes each picture.
FRAMES = [
    ("wg240128b dashboard", "--module wg240128b", "dashboard-240x128", "cat"),
    ("wg240128b dashboard, rotated", "--module wg240128b --rotate 90", "dashboard-240x128",
     "pamflip -ccw"),
    ("wg240128b log", "--module wg240128b", "log-240x128", "cat"),
    ("wg240128b sprites", "--module wg240128b", "sprites-240x128", "cat"),
    ("wg240128b progress", "--module wg240128b", "progress-240x128", "cat"),
    ("wg240128b widgets", "--module wg240128b", "widgets-240x128", "cat"),
    ("wg240128b themes", "--module wg240128b", "themes-240x128", "cat"),
    ("wf28e dashboard", "--module wf28e", "dashboard-240x320", "cat"),
    ("wf28e dashboard, rotated", "--module wf28e --rotate 90", "dashboard-240x320",
     "pamflip -ccw"),
]


def first_pictures(workload: str, change: str, folder: Path) -> list[bytes]:
    stream = lzma.decompress((HERE.parent / f"workloads/{workload}.pnm.xz").read_bytes())
    subprocess.run(["pamsplit", "-quiet", "-", folder / "picture-%d"], input=stream, check=True)
    return [subprocess.check_output(change.split(), input=(folder / f"picture-{n}").read_bytes())
            for n in range(3)]


def print_frames(rig: Rig) -> None:
    processors = (ARM64, ARMV7, ARMV6)
    print("| Thousands of instructions a frame |", " | ".join(each.name for each in processors),
          "|\n|---|--:|--:|--:|")
    for name, options, workload, change in FRAMES:
        pictures = first_pictures(workload, change, rig.scratch)
        counts = (rig.count(each, PI3, f"--bus none {options}", pictures) for each in processors)
        print(f"| {name} |", " | ".join(f"{each.instructions / 1000:.0f}" for each in counts), "|",
              flush=True)


def main() -> None:
    commands = {"limits": check_limits, "boards": print_boards, "frames": print_frames}
    if len(sys.argv) != 3 or sys.argv[2] not in commands:
        sys.exit(__doc__)

    # QEMU's log takes hundreds of megabytes, and /tmp may be RAM.
    build = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory(dir=build) as scratch:
        commands[sys.argv[2]](Rig(build, Path(scratch)))


if __name__ == "__main__":
    main()
