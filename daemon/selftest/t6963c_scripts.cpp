// SPDX-License-Identifier: MIT
#include "selftest/chip_scripts.h"

namespace glcd::selftest {

namespace {

struct T6963cScript : Script {
	enum Opcode : uint8_t {
		SetAddress = 0x24,
		AutoWrite = 0xb0,
		AutoRead = 0xb1,
		AutoEnd = 0xb2,
		WriteAndIncrement = 0xc0,
		ReadAndIncrement = 0xc1,
		WriteInPlace = 0xc4,
		ReadInPlace = 0xc5,
		ClearBit = 0xf0,
		SetBit = 0xf8,
	};

	// An earlier script may have left the chip in auto mode, and about to miss a byte.
	T6963cScript()
	{
		needsStatusReads = true;
		write(true, AutoEnd, Pause::Ample);
		write(true, AutoEnd, Pause::Ample);
	}

	void command(unsigned opcode) { write(true, opcode, Pause::Command); }
	void data(unsigned value) { write(false, value, Pause::Data); }

	void rewind()
	{
		data(0);
		data(0);
		command(SetAddress);
		data(0); // the chip may miss this byte, since its status is not read
	}

	void store(unsigned value)
	{
		data(value);
		command(WriteInPlace);
	}

	void expectNext(unsigned value)
	{
		command(ReadAndIncrement);
		expect(false, value);
	}
};

Script t6963cDataLines()
{
	T6963cScript script;
	script.expect(true, 0x03, 0x03);
	for (const unsigned first : {0, 8}) {
		script.rewind();
		script.command(T6963cScript::AutoWrite);
		for (unsigned step = first; step < first + 8; step++)
			script.data(walkingBit(step));
		script.command(T6963cScript::AutoEnd);

		script.rewind();
		for (unsigned step = first; step < first + 8; step++)
			script.expectNext(walkingBit(step));
	}

	for (unsigned bit = 0; bit < 8; bit++) {
		script.store(0);
		script.write(true, T6963cScript::SetBit | bit, Pause::Ample);
		script.expectNext(1 << bit);
	}
	return script;
}

Script t6963cSelect()
{
	T6963cScript script;
	script.rewind();
	script.store(0x00);
	script.select(0);
	script.store(0xff);
	script.select(1);
	script.expectNext(0x00);
	return script;
}

// A reset ends auto mode, in which the other commands would be ignored.
Script t6963cReset()
{
	T6963cScript script;
	script.rewind();
	script.command(T6963cScript::AutoWrite);
	script.data(0x00);
	script.pulseReset();
	script.rewind();
	script.store(0x96);
	script.expectNext(0x96);
	return script;
}

Script t6963cSurvey()
{
	T6963cScript script;
	for (unsigned step = 0; step < 16; step++) {
		script.store(walkingBit(step));
		script.command(T6963cScript::ReadInPlace);
		script.read(false);
		script.write(true, T6963cScript::ClearBit | step, Pause::Ample);
		script.read(true);
		script.command(T6963cScript::ReadInPlace);
		script.read(false);
	}

	script.rewind();
	script.command(T6963cScript::AutoWrite);
	for (unsigned step = 0; step < 16; step++) {
		script.data(walkingBit(step));
		script.read(true);
	}
	script.command(T6963cScript::AutoEnd);
	script.read(true);

	script.rewind();
	script.command(T6963cScript::AutoRead);
	script.read(true, 4);
	script.read(false, 32);
	script.command(T6963cScript::AutoEnd);
	script.readAfterDriving(true);
	return script;
}

} // namespace

ChipScripts scriptsForT6963c(const Hardware & /*hardware*/)
{
	return {t6963cDataLines(), {t6963cSelect()}, t6963cReset(), t6963cSurvey()};
}

} // namespace glcd::selftest
