#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""Assemble preprocessed PRU source into an ELF file that remoteproc can load.

Debian has no PRU assembler, and building GNU's takes an hour on a small board. This one knows
only the part of GNU's syntax that firmware.S needs. "./dev test firmware" checks that the two
give the same instructions.
"""

import re
import struct
import sys
from dataclasses import dataclass, field
from pathlib import Path

# The encodings are those of TI's PRU Assembly Instruction User Guide.
FIELDS = ["b0", "b1", "b2", "b3", "w0", "w1", "w2", ""]
ARITHMETIC = {"add": 0, "sub": 2, "and": 8, "or": 9, "clr": 14}
CONDITIONS = {"qbeq": 2, "qbne": 5}
ALWAYS = 7
TRANSFERS = {"sbbo": 0b1110, "lbbo": 0b1111}

# remoteproc puts what is executable into instruction RAM, and ignores the address's top bits.
TEXT_ADDRESS = 0x20000000
EM_TI_PRU = 144


@dataclass
class Program:
    instructions: list[tuple[str, list[str]]] = field(default_factory=list)
    labels: list[tuple[str, int]] = field(default_factory=list)
    resource_table: list[int] = field(default_factory=list)

    def find(self, label: str, origin: int) -> int:
        """The index of a label's instruction. "1b" is the nearest "1:" before the origin."""
        if re.fullmatch(r"\d+b", label):
            places = [at for name, at in self.labels if name == label[:-1] and at <= origin]
            places = places[-1:]
        else:
            places = [at for name, at in self.labels if name == label]
        if len(places) != 1:
            raise ValueError(f"there are {len(places)} labels {label}")
        return places[0]


def statement(line: str) -> tuple[str, list[str]]:
    name, *operands = re.split(r"[\s,]+", line.strip())
    return name, operands


def expand_macros(source: str) -> str:
    """A macro has one parameter, and may use the macros that are defined after it."""
    definition = re.compile(r"^\.macro\s+(\w+)\s+(\w+)\n(.*?)^\.endm", re.M | re.S)
    for name, parameter, body in definition.findall(source):
        source = re.sub(rf"^\s*{name}\s+(\S+)$", body.replace(f"\\{parameter}", r"\1"), source,
                        flags=re.M)
    return definition.sub("", source)


def parse(source: str) -> Program:
    program = Program()
    for line in expand_macros(source).splitlines():
        label, colon, line = line.rpartition(":")
        if colon:
            program.labels.append((label.strip(), len(program.instructions)))

        name, operands = statement(line)
        if name == ".4byte":
            program.resource_table += [int(word, 0) for word in operands]
        elif name == "ldi32":
            high, low = divmod(int(operands[1], 0), 0x10000)
            program.instructions += [("ldi", [f"{operands[0]}.w2", str(high)]),
                                     ("ldi", [f"{operands[0]}.w0", str(low)])]
        elif name == "mov":
            program.instructions.append(("or", [*operands, "0"]))
        elif name not in ("", ".text", ".global", ".section"):
            program.instructions.append((name, operands))
    return program


def number(text: str, bits: int) -> int:
    if not 0 <= int(text, 0) < 1 << bits:
        raise ValueError(f"{text} does not fit {bits} bits")
    return int(text, 0)


def register(text: str) -> int:
    """Its number, below three bits that say which part of it is meant."""
    name, _, part = text.partition(".")
    if not name.startswith("r"):
        raise ValueError(f"{text} is not a register")
    return FIELDS.index(part) << 5 | number(name[1:], 5)


def second_operand(text: str) -> int:
    return register(text) << 16 if text.startswith("r") else 1 << 24 | number(text, 8) << 16


def branch(condition: int, distance: int) -> int:
    if not -512 <= distance < 512:
        raise ValueError("the label is too far away")
    return 1 << 30 | condition << 27 | (distance >> 8 & 3) << 25 | distance & 0xff


def transfer(opcode: int, data: str, base: str, offset: str, length: str) -> int:
    first_byte = register(data.lstrip("&") + ("" if "." in data else ".b0"))
    last = number(str(int(length, 0) - 1), 6)
    if first_byte >> 7 or "." in base:
        raise ValueError("the data must start at a byte, and the base be a whole register")
    return (opcode << 28 | (last >> 4) << 25 | second_operand(offset) | (last >> 1 & 7) << 13 |
            (register(base) & 31) << 8 | (last & 1) << 7 | first_byte)


def encode(program: Program, index: int) -> int:
    match program.instructions[index]:
        case name, [target, first, second] if name in ARITHMETIC:
            return (ARITHMETIC[name] << 25 | second_operand(second) | register(first) << 8 |
                    register(target))
        case "ldi", [target, value]:
            return 0x24 << 24 | number(value, 16) << 8 | register(target)
        case name, [label, first, second] if name in CONDITIONS:
            return (branch(CONDITIONS[name], program.find(label, index) - index) |
                    second_operand(second) | register(first) << 8)
        case "qba", [label]:
            return branch(ALWAYS, program.find(label, index) - index)
        case name, [data, base, offset, length] if name in TRANSFERS:
            return transfer(TRANSFERS[name], data, base, offset, length)
    raise ValueError("the instruction is unknown")


def pack(words: list[int]) -> bytes:
    return struct.pack(f"<{len(words)}I", *words)


def elf(table: bytes, text: bytes, entry: int) -> bytes:
    """The kernel loads the segments, but looks for the table among the sections."""
    names = b"\0.resource_table\0.text\0.shstrtab\0\0\0\0"
    header_size, segment_size, section_size = 52, 32, 40
    table_at = header_size + 2 * segment_size
    text_at = table_at + len(table)
    names_at = text_at + len(text)

    header = b"\x7fELF\1\1\1".ljust(16, b"\0") + struct.pack(
        "<2H5I6H", 2, EM_TI_PRU, 1, TEXT_ADDRESS + entry, header_size, names_at + len(names), 0,
        header_size, segment_size, 2, section_size, 4, 3)
    # Type, offset, two addresses, two sizes, flags, alignment.
    segments = [1, table_at, 0, 0, len(table), len(table), 0b110, 1,
                1, text_at, TEXT_ADDRESS, TEXT_ADDRESS, len(text), len(text), 0b101, 4]
    # Name, type, flags, address, offset, size, two links, alignment, size of an entry.
    sections = [*[0] * 10,
                names.index(b".resource_table"), 1, 0b011, 0, table_at, len(table), 0, 0, 1, 0,
                names.index(b".text"), 1, 0b110, TEXT_ADDRESS, text_at, len(text), 0, 0, 4, 0,
                names.index(b".shstrtab"), 3, 0, 0, names_at, len(names), 0, 0, 1, 0]
    return header + pack(segments) + table + text + names + pack(sections)


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(f"usage: {sys.argv[0]} SOURCE ELF")
    program = parse(Path(sys.argv[1]).read_text())

    words = []
    for index, (name, operands) in enumerate(program.instructions):
        try:
            words.append(encode(program, index))
        except ValueError as error:
            sys.exit(f"{sys.argv[1]}: {name} {', '.join(operands)}: {error}")
    Path(sys.argv[2]).write_bytes(
        elf(pack(program.resource_table), pack(words), 4 * program.find("_start", 0)))


if __name__ == "__main__":
    main()
