// SPDX-License-Identifier: MIT
// Plays the records of protocol.h on the pins. It runs on either PRU of an AM335x.

#include "protocol.h"

#define SHARED_RAM	0x10000
#define SYSCFG		0x26004
#define STANDBY_INIT	4

#define ram		r1
#define position	r10
#define scratch		r11
#define rounds		r12
#define data_end	r5
#define pins		r6
#define pair		r13

// The header of the record in hand.
#define header		r7
#define count		r7.w0
#define at_rest		r7.b2
#define kind		r7.b3
#define pulse		r8.w0
#define setup		r8.b2
#define strobing	r8.b3
#define rest		r9
#define address		r8
#define value		r9

.macro	strobe levels
	mov	r30.w0, \levels
	delay	pulse
	mov	r30.b1, at_rest
	delay	rest
.endm

// This takes the three cycles of a load, so a repeat keeps the same time as a write.
.macro	take_turns byte
	mov	\byte, pair.b0
	mov	pair.b0, pair.b1
	mov	pair.b1, \byte
.endm

.macro	delay time
	mov	rounds, \time
1:	sub	rounds, rounds, 1
	qbne	1b, rounds, 0
.endm

	.text
	.global	_start
_start:
	// In standby, an access to a GPIO bank would hang the core.
	ldi32	address, SYSCFG
	lbbo	&value, address, 0, 4
	clr	value, value, STANDBY_INIT
	sbbo	&value, address, 0, 4

	ldi32	ram, SHARED_RAM
	ldi32	value, GLCD_PRU_VERSION
	sbbo	&value, ram, GLCD_PRU_VERSION_AT, 4

wrap:
	ldi	position, GLCD_PRU_RING_START
done:
	sbbo	&position, ram, GLCD_PRU_TAIL_AT, 4
idle:
	lbbo	&scratch, ram, GLCD_PRU_HEAD_AT, 4
	qbeq	idle, scratch, position

	lbbo	&header, ram, position, GLCD_PRU_HEADER_BYTES
	add	position, position, GLCD_PRU_HEADER_BYTES
	qbeq	wrap, kind, GLCD_PRU_WRAP
	qbeq	store, kind, GLCD_PRU_STORE

	mov	r30.b1, at_rest
	delay	setup
	qbeq	done, count, 0
	mov	pins.b1, strobing
	add	data_end, position, count
	qbne	other_kind, kind, GLCD_PRU_WRITE
next_byte:
	lbbo	&pins.b0, ram, position, 1
	strobe	pins.w0
	add	position, position, 1
	qbne	next_byte, position, data_end
align:
	add	position, position, 3
	and	position.b0, position.b0, 0xfc
	qba	done

other_kind:
	// A write at full speed has no cycle to spare, so those with a lead have their own loops.
	qbne	repeat, kind, GLCD_PRU_LEADING_WRITE
next_leading_byte:
	lbbo	&pins.b0, ram, position, 1
	mov	r30.b0, pins.b0
	delay	setup
	strobe	pins.w0
	add	position, position, 1
	qbne	next_leading_byte, position, data_end
	qba	align

repeat:
	lbbo	&pair, ram, position, 4
	add	position, position, 4
	qbeq	next_leading_repeat, kind, GLCD_PRU_LEADING_REPEAT
next_repeat:
	take_turns pins.b0
	strobe	pins.w0
	sub	count, count, 1
	qbne	next_repeat, count, 0
	qba	done

next_leading_repeat:
	take_turns pins.b0
	mov	r30.b0, pins.b0
	delay	setup
	strobe	pins.w0
	sub	count, count, 1
	qbne	next_leading_repeat, count, 0
	qba	done

store:
	// The store is posted, but a load cannot overtake it.
	sbbo	&value, address, 0, 4
	lbbo	&scratch, address, 0, 4
	qba	done

	// Older kernels refuse a firmware without a resource table. This one is empty.
	.section .resource_table, "aw"
	.4byte	1, 0, 0, 0
