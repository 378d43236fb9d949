// SPDX-License-Identifier: MIT
#include "controllers/ili9341.h"
#include "selftest/chip_scripts.h"

namespace glcd::selftest {

namespace {

struct Ili9341Script : Script {
	// An attempt with the wrong lines swapped may have sent any command.
	Ili9341Script()
	{
		write(false, dcs::NoOperation, Pause::Long);
		write(false, dcs::SoftwareReset, Pause::Long);
	}

	void command(uint8_t opcode, std::initializer_list<uint8_t> operands = {})
	{
		write(false, opcode, Pause::Command);
		for (const uint8_t operand : operands)
			write(true, operand, Pause::Data);
	}

	void ask(uint8_t opcode)
	{
		command(opcode);
		read(true); // a dummy
	}

	// Pixels pass through the colour table, and a spoilt one outlasts a reset.
	void restoreColorTable()
	{
		command(dcs::ColorTable);
		for (const unsigned bits : {5, 6, 5})
			for (unsigned level = 0; level < 1U << bits; level++)
				write(true, level << (6 - bits), Pause::Data);
	}

	void expectMemoryAccess(unsigned value)
	{
		ask(dcs::ReadMemoryAccess);
		expect(true, value, 0xfc);
	}
};

// Pixels come back as three bytes each, so on other lines than they went out on.
void walkThroughPixels(Ili9341Script &script, unsigned busWidth)
{
	script.command(dcs::MemoryAccess, {0x00});
	script.command(dcs::PixelFormat, {dcs::kRgb565});
	script.restoreColorTable();
	script.command(dcs::WriteMemory);

	// Each pixel goes twice, as on 16 lines a pixel starts in the upper and the lower byte in
	// turn.
	std::vector<std::pair<unsigned, unsigned>> bytes; // a value and its mask
	for (unsigned step = 0; step < 64; step++) {
		const unsigned pixel = walkingBit(step / 2, 16);
		if (busWidth == 8)
			script.write(true, pixel >> 8, Pause::Data);
		script.write(true, pixel & wire::dataBus(busWidth), Pause::Data);
		bytes.insert(bytes.end(), {{pixel >> 8 & 0xf8, 0xf8},
		                           {pixel >> 3 & 0xfc, 0xfc},
		                           {pixel << 3 & 0xf8, 0xf8}});
	}

	script.ask(dcs::ReadMemory);
	for (size_t index = 0; index < bytes.size(); index += busWidth / 8) {
		const auto [value, mask] = bytes[index];
		if (busWidth == 8)
			script.expect(true, value, mask);
		else
			script.expect(true, value << 8 | bytes[index + 1].first,
			              mask << 8 | bytes[index + 1].second);
	}
}

Script ili9341DataLines(unsigned busWidth)
{
	Ili9341Script script;
	script.ask(ili9341::ReadIdentity);
	script.read(true);
	script.expect(true, ili9341::kIdentity >> 8);
	script.expect(true, ili9341::kIdentity & 0xff, ili9341::kIdentityMask & 0xff);
	walkThroughPixels(script, busWidth);
	return script;
}

Script ili9341Select()
{
	Ili9341Script script;
	script.command(dcs::MemoryAccess, {0x00});
	script.select(0);
	script.command(dcs::MemoryAccess, {0xc8});
	script.select(1);
	script.expectMemoryAccess(0x00);
	return script;
}

Script ili9341Reset()
{
	Ili9341Script script;
	script.command(dcs::MemoryAccess, {0xc8});
	script.pulseReset();
	script.expectMemoryAccess(0x00);
	return script;
}

Script ili9341Survey()
{
	Ili9341Script script;
	for (unsigned step = 0; step < 16; step++) {
		script.command(dcs::MemoryAccess, {uint8_t(walkingBit(step))});
		script.command(dcs::PixelFormat, {uint8_t(walkingBit(step))});
		for (const auto opcode :
		     {dcs::ReadPowerMode, dcs::ReadMemoryAccess, dcs::ReadPixelFormat}) {
			script.ask(opcode);
			script.read(true);
		}
	}
	script.ask(dcs::ReadMemory);
	script.readAfterDriving(true);
	return script;
}

} // namespace

ChipScripts scriptsForIli9341(const Hardware &hardware)
{
	return {ili9341DataLines(hardware.bus.width),
	        {ili9341Select()},
	        ili9341Reset(),
	        ili9341Survey()};
}

} // namespace glcd::selftest
