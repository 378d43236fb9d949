// SPDX-License-Identifier: MIT
// What the daemon and the PRU's firmware agree on. The assembler reads this too.
//
// The PRUs' shared RAM holds three words and a ring of records. The daemon adds
// records at the head, and the firmware moves the tail when a record is done.
// Positions are offsets into the RAM, and the ring is empty when they are equal.
#pragma once

// "GL", then a number that changes with anything in this file.
#define GLCD_PRU_VERSION 0x474c0003

#define GLCD_PRU_VERSION_AT 0 // the firmware writes it once it runs, before it touches a pin
#define GLCD_PRU_HEAD_AT 4
#define GLCD_PRU_TAIL_AT 8
#define GLCD_PRU_RING_START 16
#define GLCD_PRU_RING_END 0x3000

// A record starts with three words. The top byte of the first is its kind.

// Strobes out the bytes that follow, which are padded to whole words. The data lines are
// byte 0 of R30, and strobe and dc are in byte 1. Times are rounds of a delay loop, from 1.
//   0: kind, byte 1 at rest, count of bytes (16 bits)
//   1: byte 1 while strobing, set-up time, pulse time (16 bits)
//   2: rest time, from the end of a strobe to the next data
#define GLCD_PRU_WRITE 0

// Stores a word, and waits until it has arrived.
//   1: the address
//   2: the value
#define GLCD_PRU_STORE 1

// The next record is at the start of the ring.
#define GLCD_PRU_WRAP 2

// As a write, and with the same timing, but one word follows. Its first two bytes go out in turn.
#define GLCD_PRU_REPEAT 3

// As a write and as a repeat, but each byte goes out before its strobe, by the set-up time.
#define GLCD_PRU_LEADING_WRITE 4
#define GLCD_PRU_LEADING_REPEAT 5

#define GLCD_PRU_HEADER_BYTES 12

// Cycles of 5 ns: in a round, and in each phase beside its rounds.
// Three of the rest's are a load from the shared RAM, which TI's SPRACE8 gives as its least.
#define GLCD_PRU_ROUND_CYCLES 2
#define GLCD_PRU_SETUP_CYCLES 2
#define GLCD_PRU_PULSE_CYCLES 2
#define GLCD_PRU_REST_CYCLES 7
