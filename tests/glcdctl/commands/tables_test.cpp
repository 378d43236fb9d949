// SPDX-License-Identifier: MIT
#include "commands/tables.h"

#include <set>

#include <gmock/gmock.h>

#include "base/text.h"
#include "commands/connections.h"
#include "support/process.h"
#include "support/rig.h"

namespace glcd::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string wiring(const std::string &arguments)
{
	return wiringTable(hardwareOf(arguments));
}

TEST(Wiring, TellsTheTwoWg240128sApart)
{
	EXPECT_THAT(wiring("--module wg240128a"),
	            AllOf(HasSubstr(" 2  Vss     ground"), HasSubstr(" 3  Vdd     5 V")));
	EXPECT_THAT(wiring("--module wg240128b"),
	            AllOf(HasSubstr(" 1  Vss     ground"), HasSubstr(" 2  Vdd     5 V")));
}

TEST(Wiring, TiesPinsAsTheOptionsDemand)
{
	EXPECT_THAT(wiring("--module wg240128a"),
	            AllOf(HasSubstr("RD      tie to 5 V"), HasSubstr("FS      tie to ground")));
	EXPECT_THAT(wiring("--module wg240128a --cell-width 6 --pin-cs none --pin-reset none"),
	            AllOf(HasSubstr("FS      tie to 5 V"), HasSubstr("CE      tie to ground"),
	                  HasSubstr("RESET   tie to 5 V")));
	EXPECT_THAT(wiring("--module wg16080a"), HasSubstr("R/W     tie to ground"));
	EXPECT_THAT(wiring("--module wf28e --bus-width 16"), HasSubstr("IM0     tie to 3.3 V"));
	for (const std::string &line : split(wiring("--module wf28e --bus-width 16"), "\n"))
		EXPECT_EQ(line.find("5 V") != line.npos, line.find("LEDA") != line.npos) << line;
	EXPECT_THAT(wiring("--module wg12864b --level-shifter --board beaglebone"),
	            AllOf(HasSubstr("R/W     P8_17"), HasSubstr("dir     P8_18"),
	                  HasSubstr("level shifter")));
}

TEST(Wiring, NamesTheBufferWhereverTheChipMayNeedOne)
{
	const auto inOneLine = [](const std::string &module) {
		std::string text = wiring("--module " + module);
		std::ranges::replace(text, '\n', ' ');
		return text;
	};
	for (const char *module : {"wg240128a", "wg240128b", "ra6963", "t6963c --size 240x64"})
		EXPECT_THAT(inOneLine(module), AllOf(HasSubstr("RA6963, which needs 4.0 V"),
		                                     HasSubstr("12 lines through 2 74HCT245"),
		                                     HasSubstr("do not give --level-shifter")));
	EXPECT_THAT(inOneLine("ra6963 --level-shifter"), HasSubstr("raise the control lines"));
	for (const char *module : {"wg12864b", "nt7108", "ks0108 --level-shifter"})
		EXPECT_THAT(inOneLine(module),
		            AllOf(HasSubstr("3.5 V on reset"), HasSubstr("74HCT245")));
	for (const char *module : {"wg12864b --pin-reset none", "wg16080a", "wf28e"})
		EXPECT_THAT(inOneLine(module), testing::Not(HasSubstr("HCT")));
	EXPECT_THAT(inOneLine("ili9341"), HasSubstr("Do not give --pin-rd"));
}

TEST(Wiring, GivesEachBacklightAResistorThatKeepsItsCurrent)
{
	// The datasheets give each LED's forward voltage and usual current.
	struct Led {
		const char *module, *cathode;
		double volts, milliamps;
	};
	for (const Led &led : {Led{"wg240128a", "K", 4.2, 180},
	                       {"wg240128b", "K", 3.5, 144},
	                       {"wg12864b", "R", 1.9, 45},
	                       {"wg12864b", "G", 3.2, 45},
	                       {"wg12864b", "B", 3.0, 45},
	                       {"wg16080a", "K", 3.5, 80},
	                       {"wf28e", "LEDK1", 3.2, 20},
	                       {"wf28e", "LEDK4", 3.2, 20}}) {
		const std::string table = wiring(fmt::format("--module {}", led.module));
		const std::string row = fmt::format("  {:<7} ground (pin 6) through ", led.cathode);
		ASSERT_THAT(table, HasSubstr(row));
		const double ohms = std::stod(table.substr(table.find(row) + row.size()));
		EXPECT_THAT((5 - led.volts) / ohms * 1000,
		            AllOf(testing::Le(led.milliamps), testing::Gt(0.8 * led.milliamps)))
			<< led.module << ' ' << led.cathode;
	}
	EXPECT_THAT(wiring("--module wg12864b --backlight 12,13,18"),
	            HasSubstr("47 Ω, half a watt, and a transistor that GPIO13"));
}

TEST(Wiring, QuotesTheContrastAndThePowerOnlyOfAModuleThatWeKnow)
{
	EXPECT_THAT(wiring("--module wg240128b --board beaglebone"),
	            AllOf(HasSubstr("about 19.5 V, and never above 21 V"), HasSubstr("20 cm"),
	                  HasSubstr("separate supply"), HasSubstr("185"), HasSubstr("250")));
	EXPECT_THAT(wiring("--module wg12864b"), HasSubstr("about 8.0 V, and never above 16.7 V"));
	EXPECT_THAT(wiring("--module wf28e"),
	            AllOf(HasSubstr("10 cm"), testing::Not(HasSubstr("Vo"))));
	for (const char *other : {"t6963c", "wg240128b --size 240x64"})
		EXPECT_THAT(wiring(fmt::format("--module {}", other)),
		            AllOf(HasSubstr("your module's datasheet gives"),
		                  HasSubstr("backlight"),
		                  testing::Not(testing::ContainsRegex("Ω|19.5|mA"))));
}

TEST(Wiring, GivesEveryModuleThreeGroundsApartFromTheBacklights)
{
	for (const Board &board : boards())
		for (const Module &module : modules()) {
			std::set<std::string> signals;
			std::set<std::string> light;
			for (const Connection &wire : connectionsOf(hardwareOf(fmt::format(
				     "--module {} --board {}", module.name, board.name)))) {
				if (wire.pin.role == PinRole::Ground)
					signals.insert(wire.place);
				if (wire.pin.role == PinRole::BacklightCathode)
					light.insert(wire.place);
			}
			EXPECT_EQ(signals.size(), 3) << module.name << " on " << board.name;
			ASSERT_EQ(light.size(), 1);
			EXPECT_FALSE(signals.contains(*light.begin()));
		}
}

TEST(Wiring, DoesNotTellToTieAPinThatHasAGpio)
{
	EXPECT_THAT(wiring("--module wg12864b --pin-rw 14"),
	            AllOf(HasSubstr("R/W     GPIO14"), HasSubstr("destroys the board"),
	                  HasSubstr("--pin-rw"), testing::Not(HasSubstr("Tie R/W"))));
}

TEST(Glcdctl, PrintsWhatTheManualShows)
{
	EXPECT_THAT(contentOf(GLCDD_SOURCE_DIR "/README.md"),
	            HasSubstr("$ glcdctl modules\n" + outputOf("glcdctl modules") + "```"));
}

TEST(Glcdctl, PrintsTheWiringWithItsWarning)
{
	EXPECT_THAT(outputOf("glcdctl wiring --module wg12864b --board pi4"),
	            AllOf(testing::StartsWith("wg12864b on board pi4\n"),
	                  HasSubstr("  3  Vo      the wiper of a 10k to 20k potentiometer"),
	                  HasSubstr("  4  DB0     GPIO20 (pin 38)\n"),
	                  HasSubstr(" 15  R/W     tie to ground\n"),
	                  HasSubstr(" 19  A       5 V (pin 2) for the backlight, never a GPIO\n"),
	                  testing::EndsWith("which destroys the board.\n"
	                                    "Tie R/W with a wire before you apply power.\n")));
}

TEST(Glcdctl, RefusesWhatItDoesNotKnow)
{
	EXPECT_TRUE(failedWith(run("glcdctl wires"), 2, "unknown command 'wires'"));
	EXPECT_TRUE(failedWith(run("glcdctl wiring --name absent"), 2, "give --module"));
}

} // namespace
} // namespace glcd::test
