// SPDX-License-Identifier: MIT
#include "hardware/boards.h"

#include <algorithm>

#include "base/error.h"
#include "base/file.h"
#include "base/text.h"

namespace glcd {

namespace {

using namespace wire;

// clang-format off

// Wires that rest high are on GPIO4 to GPIO6, which are pulled up from boot; the
// others are pulled down. GPIO18 stays free for a PWM backlight, and so do I2C
// and the UART. Only the 16-bit bus takes SPI0.
Header piHeader()
{
	return {
		.pins = {
			{"pin 27", 0}, {"pin 28", 1}, {"pin 3", 2}, {"pin 5", 3}, {"pin 7", 4},
			{"pin 29", 5}, {"pin 31", 6}, {"pin 26", 7}, {"pin 24", 8}, {"pin 21", 9},
			{"pin 19", 10}, {"pin 23", 11}, {"pin 32", 12}, {"pin 33", 13}, {"pin 8", 14},
			{"pin 10", 15}, {"pin 36", 16}, {"pin 11", 17}, {"pin 12", 18}, {"pin 35", 19},
			{"pin 38", 20}, {"pin 40", 21}, {"pin 15", 22}, {"pin 16", 23}, {"pin 18", 24},
			{"pin 22", 25}, {"pin 37", 26}, {"pin 13", 27},
		},
		.knownByGpioNumber = true,
		.ground = "pin 6",
		.volts3_3 = "pin 1",
		.volts5 = "pin 2",
		.signalGrounds = {"pin 39", "pin 34", "pin 14"},
		.bus8 = {
			.data = {20, 21, 22, 23, 24, 25, 26, 27},
			.control = {{Dc, 17}, {Wr, 6}, {Rd, 16}, {E, 16}, {Rw, 19}, {Cs, 4}, {Cs1, 4},
				    {Cs2, 6}, {Cs3, 12}, {Reset, 5}, {Dir, 13}},
		},
		.bus16 = {
			.data = {20, 21, 22, 23, 24, 25, 26, 27, 7, 8, 9, 10, 11, 12, 13, 19},
			.control = {{Dc, 17}, {Wr, 6}, {Rd, 16}, {Cs, 4}, {Reset, 5}},
		},
		.spare = {12, 13, 16, 19, 7, 8, 9, 10, 11, 18, 4, 5, 6, 17, 20, 21, 22, 23, 24, 25, 26, 27},
	};
}

// Data, strobe and dc are the ten outputs of PRU 0, which both BeagleBones bring
// out and which include no boot strap.
DefaultPins pruPins()
{
	return {
		.data = {110, 111, 112, 113, 114, 115, 116, 117},
		.control = {{Dc, 45}, {Wr, 44}, {Rd, 27}, {E, 44}, {Rw, 27}, {Cs, 46}, {Cs1, 46},
			    {Cs2, 47}, {Cs3, 60}, {Reset, 26}, {Dir, 65}},
	};
}

Header beagleBoneHeader()
{
	return {
		.pins = {
			{"P8_3", 38}, {"P8_4", 39}, {"P8_5", 34}, {"P8_6", 35}, {"P8_7", 66},
			{"P8_8", 67}, {"P8_9", 69}, {"P8_10", 68}, {"P8_11", 45}, {"P8_12", 44},
			{"P8_13", 23}, {"P8_14", 26}, {"P8_15", 47}, {"P8_16", 46}, {"P8_17", 27},
			{"P8_18", 65}, {"P8_19", 22}, {"P8_20", 63}, {"P8_21", 62}, {"P8_22", 37},
			{"P8_23", 36}, {"P8_24", 33}, {"P8_25", 32}, {"P8_26", 61}, {"P8_27", 86},
			{"P8_28", 88}, {"P8_29", 87}, {"P8_30", 89}, {"P8_31", 10}, {"P8_32", 11},
			{"P8_33", 9}, {"P8_34", 81}, {"P8_35", 8}, {"P8_36", 80}, {"P8_37", 78},
			{"P8_38", 79}, {"P8_39", 76}, {"P8_40", 77}, {"P8_41", 74}, {"P8_42", 75},
			{"P8_43", 72}, {"P8_44", 73}, {"P8_45", 70}, {"P8_46", 71},
			{"P9_11", 30}, {"P9_12", 60}, {"P9_13", 31}, {"P9_14", 50}, {"P9_15", 48},
			{"P9_16", 51}, {"P9_17", 5}, {"P9_18", 4}, {"P9_19", 13}, {"P9_20", 12},
			{"P9_21", 3}, {"P9_22", 2}, {"P9_23", 49}, {"P9_24", 15}, {"P9_25", 117},
			{"P9_26", 14}, {"P9_27", 115}, {"P9_28", 113}, {"P9_29", 111}, {"P9_30", 112},
			{"P9_31", 110},
			// Two GPIOs share each of these. The name means the first, the PRU's.
			{"P9_41", 116}, {"P9_41", 20}, {"P9_42", 114}, {"P9_42", 7},
		},
		.knownByGpioNumber = false,
		.ground = "P9_1",
		.volts3_3 = "P9_3",
		.volts5 = "P9_7",
		.mostMilliamps = 250,
		.signalGrounds = {"P9_43", "P8_2", "P9_44"},
		.bus8 = pruPins(),
		// These are all in one bank, on the pins that HDMI otherwise uses.
		.bus16 = {
			.data = {66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80, 81},
			.control = {{Dc, 87}, {Wr, 86}, {Rd, 89}, {Cs, 88}, {Reset, 65}},
		},
		.spare = {66, 67, 68, 69, 22, 23, 48, 49, 51, 30, 31, 14, 15, 2, 3, 4, 5, 61, 50},
	};
}

Header pocketBeagleHeader()
{
	return {
		.pins = {
			{"P1_2", 87}, {"P1_4", 89}, {"P1_6", 5}, {"P1_8", 2}, {"P1_10", 3},
			{"P1_12", 4}, {"P1_20", 20}, {"P1_26", 12}, {"P1_28", 13}, {"P1_29", 117},
			{"P1_30", 43}, {"P1_31", 114}, {"P1_32", 42}, {"P1_33", 111}, {"P1_34", 26},
			{"P1_35", 88}, {"P1_36", 110},
			{"P2_1", 50}, {"P2_2", 59}, {"P2_3", 23}, {"P2_4", 58}, {"P2_5", 30},
			{"P2_6", 57}, {"P2_7", 31}, {"P2_8", 60}, {"P2_9", 15}, {"P2_10", 52},
			{"P2_11", 14}, {"P2_17", 65}, {"P2_18", 47}, {"P2_19", 27}, {"P2_20", 64},
			{"P2_22", 46}, {"P2_24", 44}, {"P2_25", 41}, {"P2_27", 40}, {"P2_28", 116},
			{"P2_29", 7}, {"P2_30", 113}, {"P2_31", 19}, {"P2_32", 112}, {"P2_33", 45},
			{"P2_34", 115}, {"P2_35", 86},
		},
		.knownByGpioNumber = false,
		.ground = "P1_16",
		.volts3_3 = "P1_14",
		.volts5 = "P1_24",
		.signalGrounds = {"P2_21", "P1_22", "P2_15"},
		.bus8 = pruPins(),
		.bus16 = {
			.data = {110, 111, 112, 113, 114, 115, 116, 117, 59, 58, 57, 60, 52, 47, 64, 65},
			.control = {{Dc, 45}, {Wr, 44}, {Rd, 27}, {Cs, 46}, {Reset, 26}},
		},
		.spare = {57, 58, 59, 52, 64, 23, 20, 86, 87, 88, 89, 60, 65, 47, 27},
	};
}

std::vector<Board> makeBoards()
{
	static const Header pi = piHeader();
	static const Header beagleBone = beagleBoneHeader();
	static const Header pocketBeagle = pocketBeagleHeader();

	// The first part of the address differs from Pi to Pi.
	constexpr std::string_view bcmPwm = "20c000.pwm";
	constexpr std::string_view rp1Pwm = "1f00098000.pwm";
	const std::vector<PwmOutput> bcm{{12, bcmPwm, 0}, {13, bcmPwm, 1}, {18, bcmPwm, 0}, {19, bcmPwm, 1}};
	const std::vector<PwmOutput> rp1{{12, rp1Pwm, 0}, {13, rp1Pwm, 1}, {18, rp1Pwm, 2}, {19, rp1Pwm, 3}};
	const std::vector<PwmOutput> bone{{50, "48302200.pwm", 0}};
	constexpr bool hasPru = true;

	return {
		{"pi", {"brcm,bcm2835", "brcm,bcm2836", "brcm,bcm2837"}, &kBcm2835, &pi, bcm},
		{"pi4", {"brcm,bcm2711"}, &kBcm2711, &pi, bcm},
		{"pi5", {"brcm,bcm2712"}, &kRp1, &pi, rp1},
		{"beaglebone", {"ti,am335x-bone"}, &kAm335x, &beagleBone, bone, hasPru},
		{"pocketbeagle", {"ti,am335x-pocketbeagle"}, &kAm335x, &pocketBeagle, bone, hasPru},
	};
}
// clang-format on

} // namespace

std::span<const Board> boards()
{
	static const std::vector<Board> table = makeBoards();
	return table;
}

std::vector<std::string> boardNames()
{
	std::vector<std::string> names;
	for (const Board &board : boards())
		names.emplace_back(board.name);
	return names;
}

const Board &findBoard(std::string_view name)
{
	for (const Board &board : boards())
		if (board.name == lowerCase(name))
			return board;
	throw InputError("unknown board {}; use auto, {} (pi stands for the Zero to the 3)",
	                 quote(name), listOf(boardNames()));
}

const Board *detectBoard(const std::string &compatibleFile)
{
	using namespace std::string_view_literals;

	// The most specific string comes first: a PocketBeagle also calls itself a BeagleBone.
	for (const std::string &entry : split(readFile(compatibleFile, 4096).value_or(""), "\0"sv))
		for (const Board &board : boards())
			if (std::ranges::count(board.compatible, entry))
				return &board;
	return nullptr;
}

} // namespace glcd
