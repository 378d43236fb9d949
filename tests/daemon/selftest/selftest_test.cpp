// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>

#include "support/scripted_user.h"

namespace glcd::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

// "DB3 (module pin 10, ", straight from the table of modules.
std::string namingOf(const Hardware &hardware, Wire wire)
{
	const std::vector<ModulePin> &pinout = hardware.module->pinout;
	const auto pin = std::ranges::find(pinout, wire, &ModulePin::wire);
	return fmt::format("{} (module pin {}, ", pin->label, pin - pinout.begin() + 1);
}

// Whether it fails, names these wires and no others, and has these words.
testing::AssertionResult blames(const selftest::Verdict &verdict, const Hardware &hardware,
                                Wires wires, const std::string &words)
{
	const std::string &text = verdict.text.front();
	bool isRight = !verdict.passed && text.find(words) != std::string::npos;
	for (const Wire wire : eachWire(hardware.bus.connected & ~wire::Dir))
		isRight &= (text.find(namingOf(hardware, wire)) != std::string::npos) ==
		           static_cast<bool>(wires & wire);
	return isRight ? testing::AssertionSuccess() : testing::AssertionFailure() << text;
}

std::vector<std::pair<std::string, Wires>> pairsOfDataLines(unsigned width)
{
	std::vector<std::pair<std::string, Wires>> pairs;
	for (unsigned upper = 0; upper < width; upper++)
		for (unsigned lower = 0; lower < upper; lower++)
			pairs.emplace_back(fmt::format("d{}:d{}", lower, upper),
			                   wire::data(lower) | wire::data(upper));
	return pairs;
}

// The options that a verdict ends with.
std::string optionsIn(const std::string &text)
{
	const std::string options = text.substr(text.find(" --"));
	return options.substr(0, options.find('.'));
}

// On a module that is really as `actual` says.
testing::AssertionResult drawsWith(const std::string &actual, const std::string &options)
{
	Rig rig(actual + options, actual);
	const Image image = randomFramesFor(rig.hardware, 1).next();
	rig.show(image);
	return showsCleanly(rig.panel, image) << options;
}

class SelftestByReading : public testing::TestWithParam<std::string>
{
protected:
	const std::string reading_ =
		hardwareOf(GetParam()).layout().isMono() ? " --level-shifter" : " --pin-rd 16";
	const std::string arguments_ = GetParam() + reading_;
	const Hardware hardware_ = hardwareOf(arguments_);
};

INSTANTIATE_TEST_SUITE_P(, SelftestByReading,
                         testing::Values("--module wg240128b", "--module wg12864b",
                                         "--module wg16080a", "--module wf28e --size 32x32",
                                         "--module wf28e --size 32x32 --bus-width 16"),
                         nameOfParameter);

TEST_P(SelftestByReading, PassesASoundPanelWhichThenWorksAgain)
{
	for (const char *wiring : {"", " --pin-reset none"}) {
		ScriptedUser user(arguments_ + wiring);
		const selftest::Verdict verdict = user.takeSelftest();
		EXPECT_TRUE(verdict.passed) << verdict.text.front();
		EXPECT_THAT(verdict.text, Not(Contains(HasSubstr("oscillator"))));
		EXPECT_EQ(user.questions, 0);

		user.rig.pipeline.restart();
		EXPECT_TRUE(sameImage(user.rig.panel.glass(), Image(hardware_.panel.size)));
	}
}

TEST_P(SelftestByReading, NamesEveryLineThatIsStuckOrOpen)
{
	for (const Wire wire : eachWire(hardware_.bus.connected & ~wire::Dir)) {
		for (const std::string kind : {"low", "high", "open"}) {
			const std::string fault = kind + ':' + wireName(wire);
			ScriptedUser user(arguments_ + " --sim-fault " + fault);

			// Nothing comes back on a control wire, so one that is cut just seems
			// stuck.
			const bool seemsStuck = kind != "open" || wire & wire::Control;
			const std::string words = !seemsStuck     ? "is open:"
			                          : kind == "low" ? "is stuck low"
			                                          : "is stuck high";
			EXPECT_TRUE(blames(user.takeSelftest(), hardware_, wire, words)) << fault;
			EXPECT_FALSE(user.usedMeter && wire & wire::Data) << fault;
		}
	}
}

TEST_P(SelftestByReading, NamesEveryPairThatIsSwappedOrShorted)
{
	for (const auto &[names, wires] : pairsOfDataLines(hardware_.bus.width)) {
		for (const auto &[kind, words] :
		     {std::pair{"swap", "are swapped"}, {"short", "are shorted"}}) {
			ScriptedUser user(
				fmt::format("{} --sim-fault {}:{}", arguments_, kind, names));
			EXPECT_TRUE(blames(user.takeSelftest(), hardware_, wires, words))
				<< kind << ':' << names;
			EXPECT_EQ(user.questions, 0) << kind << ':' << names;
		}
	}
}

TEST_P(SelftestByReading, MeasuresSlowEdgesAndASlowOscillator)
{
	const std::string actual = GetParam() + " --sim-fault busy:300,edges:600";
	const selftest::Verdict verdict = ScriptedUser(actual + reading_).takeSelftest();
	EXPECT_FALSE(verdict.passed);
	EXPECT_THAT(verdict.text, Contains(HasSubstr("too short for this wiring")));
	if (hardware_.layout().isMono()) {
		EXPECT_THAT(verdict.text, Contains(HasSubstr("oscillator is slower")));
	}

	EXPECT_FALSE(drawsWith(actual, ""));
	EXPECT_TRUE(drawsWith(actual, optionsIn(verdict.text.back())));
}

TEST(Selftest, SaysWhatItMeasuredAndWhereAWireGoes)
{
	const auto textOf = [](const std::string &arguments) {
		return ScriptedUser("--level-shifter --module " + arguments).takeSelftest().text;
	};
	EXPECT_THAT(
		textOf("wg12864b --sim-fault busy:200"),
		AllOf(Contains(HasSubstr("busy for 26 us after data, and 26 us after a command")),
	              Contains(HasSubstr("allows: --wait-us 33 --strobe-ns 300"))));
	EXPECT_THAT(textOf("wg240128b"),
	            Contains(HasSubstr("--wait-data-us 10 --wait-command-us 150")));

	EXPECT_THAT(textOf("wg12864b --sim-fault open:d3"),
	            ElementsAre(HasSubstr("DB3 (module pin 7, GPIO23 on header pin 16) is open")));
	EXPECT_THAT(textOf("wg240128b --board beaglebone --sim-fault low:d0"),
	            ElementsAre(HasSubstr("DB0 (module pin 7, P9_31) is stuck low")));
	EXPECT_THAT(textOf("wg12864b --sim-fault select-level"),
	            ElementsAre(HasSubstr("--select-active high")));
	EXPECT_THAT(textOf("wg16080a --sim-fault swap:d0:d7,swap:d1:d6,swap:d2:d5,swap:d3:d4"),
	            ElementsAre(HasSubstr("reverse order")));
}

// Both faults turn harmless writes into commands below 80h.
TEST(Selftest, NamesAT6963csWireWhicheverBytesItMisses)
{
	for (const auto &[fault, wire] :
	     {std::pair<const char *, Wire>{"high:dc", wire::Dc}, {"low:d7", wire::data(7)}}) {
		for (Duration phase{}; phase < 130us; phase += 17us) {
			ScriptedUser user(fmt::format(
				"--module wg240128b --level-shifter --sim-fault {}", fault));
			user.rig.bus.idleUntil(user.rig.bus.now() + phase);
			EXPECT_TRUE(blames(user.takeSelftest(), user.rig.hardware, wire, "stuck"))
				<< fault << ", " << phase.count() << " ns";
		}
	}
}

TEST(Selftest, ReadsAPanelThatWasLeftIn18Bits)
{
	const std::string arguments =
		"--module wf28e --size 32x32 --color-depth 18 --bus-width 16 --pin-rd 16";
	EXPECT_TRUE(ScriptedUser(arguments + " --pin-reset none").takeSelftest().passed);

	ScriptedUser user(arguments + " --sim-fault low:d10");
	EXPECT_TRUE(blames(user.takeSelftest(), user.rig.hardware, wire::data(10), "stuck low"));
}

TEST(Selftest, TakesAnIli9340ForWhatItIs)
{
	const std::string arguments =
		"--module ili9340 --size 32x32 --pin-rd 16 --sim-fault ili9340";
	EXPECT_TRUE(drawsWith(arguments, ""));
	EXPECT_TRUE(ScriptedUser(arguments).takeSelftest().passed);

	ScriptedUser user(arguments + ",low:d0");
	EXPECT_TRUE(blames(user.takeSelftest(), user.rig.hardware, wire::data(0), "stuck low"));
}

TEST(Selftest, BlamesNoWireForAModuleWithoutPower)
{
	for (const char *module : {"wg240128b", "wg12864b", "wg16080a", "wf28e --size 32x32"}) {
		for (const uint8_t floating : {0x00, 0xff}) {
			ScriptedUser user(fmt::format("--level-shifter --module {}", module));
			user.rig.panel.cutPower(floating);
			EXPECT_TRUE(blames(user.takeSelftest(), user.rig.hardware, 0,
			                   "supply and ground"))
				<< module;
		}
	}
}

// A chip that takes 3.3 V for low is silent, although a meter finds every wire sound.
TEST(Selftest, SuspectsTheLevelsOfASilentChipThatMayNeedMore)
{
	const auto textOn = [](const std::string &arguments) {
		ScriptedUser user("--module " + arguments);
		user.rig.panel.cutPower(0xff);
		return user.takeSelftest().text.front();
	};
	EXPECT_THAT(textOn("wg240128b --size 64x32"),
	            AllOf(HasSubstr("RA6963, which needs 4.0 V"),
	                  HasSubstr("12 lines through 2 74HCT245")));
	EXPECT_THAT(textOn("wg240128b --level-shifter"), HasSubstr("raise the control lines"));
	EXPECT_THAT(textOn("wg12864b --level-shifter"),
	            HasSubstr("NT7108, which needs 3.5 V on reset"));
	EXPECT_THAT(textOn("wg12864b --level-shifter --pin-reset none"), Not(HasSubstr("HCT")));
	EXPECT_THAT(textOn("wg16080a --level-shifter"), Not(HasSubstr("HCT")));
}

class SelftestByPictures : public testing::TestWithParam<std::string>
{
protected:
	const Hardware hardware_ = hardwareOf(GetParam());
};

INSTANTIATE_TEST_SUITE_P(, SelftestByPictures,
                         testing::Values("--module wg240128b --size 64x32",
                                         "--module wg12864b --size 128x16",
                                         "--module wg16080a --size 64x32",
                                         "--module wf28e --size 64x32",
                                         "--module wf28e --size 64x32 --color-depth 18"),
                         nameOfParameter);

TEST_P(SelftestByPictures, PassesASoundPanelWithFewQuestions)
{
	ScriptedUser user(GetParam());
	EXPECT_TRUE(user.takeSelftest().passed);

	// Only a T6963C has tiles, and a KS0108 with so few lines is never scrolled.
	const std::string_view chip = hardware_.controller().name;
	EXPECT_EQ(user.questions, chip == "T6963C" ? 4 : chip == "KS0108" ? 2 : 3);
	EXPECT_EQ(user.rig.panel.violations().first(), "");
}

TEST_P(SelftestByPictures, FindsEverySwapOfTwoDataLines)
{
	for (const auto &[names, wires] : pairsOfDataLines(8)) {
		ScriptedUser user(GetParam() + " --sim-fault swap:" + names);
		EXPECT_TRUE(blames(user.takeSelftest(), hardware_, wires, "are swapped")) << names;
		EXPECT_LE(user.questions, 14);
	}
}

TEST_P(SelftestByPictures, LeavesABrokenWireToTheMeter)
{
	for (const Wire wire : {wire::data(5), wire::Dc, hardware_.bus.protocol.writeStrobe()}) {
		ScriptedUser user(GetParam() + " --sim-fault low:" + wireName(wire));
		EXPECT_TRUE(blames(user.takeSelftest(), hardware_, wire, "stuck low"));
	}
}

TEST(Selftest, LeadsToTheOptionThatMendsAWriteOnlyPanel)
{
	const std::vector<std::pair<std::string, std::string>> cases{
		{"wg240128b --sim-fault font-pin", "font pin"},
		{"wg240128b --cell-width 6 --sim-fault font-pin", "font pin"},
		{"wg12864b --sim-fault select-level", "other level. Give --select-active high"},
		{"wg16080a --sim-fault select-level", "other level. Give --select-active high"},
		{"wg12864b --sim-fault swap:cs1:cs2", "are swapped"},
		{"wg240128b --sim-fault busy:200", "waits are too short"},
		{"wg12864b --sim-fault busy:500", "waits are too short"},
		{"wg16080a --sim-fault busy:300", "waits are too short"},
		{"wg240128b --sim-fault ram:4096", "--ram 4096."},
		{"t6963c --size 240x64 --sim-fault ram:2048", "--ram 2048."},
		{"wg16080a --ram 8192 --sim-fault ram:2048", "--ram 2048."},
		{"wg12864b --wait-us 5", "waits are too short"},
		{"wg12864b --sim-fault edges:500", "strobes are too short"},
		{"wf28e --size 64x32 --sim-fault edges:100", "strobes are too short"},
		{"wf28e --size 64x32 --sim-fault edges:30", "--strobe-ns 100."},
		{"wf28e --size 64x32 --sim-fault edges:900", "--strobe-ns 3000."},
		{"wf28e --size 64x32 --sim-fault color-order", "colour filters"},
		{"wf28e --size 64x32 --sim-fault inversion", "negative"},
	};
	for (const auto &[panel, words] : cases) {
		const selftest::Verdict verdict = ScriptedUser("--module " + panel).takeSelftest();
		ASSERT_THAT(verdict.text, ElementsAre(HasSubstr(words))) << panel;
		EXPECT_TRUE(drawsWith("--module " + panel, optionsIn(verdict.text.front())))
			<< panel;
	}
}

TEST(Selftest, FindsTheContrastTheBacklightAndADeadSelect)
{
	const auto finds = [](const std::string &panel, Wires wires, const char *words) {
		ScriptedUser user("--module " + panel);
		return blames(user.takeSelftest(), user.rig.hardware, wires, words);
	};
	for (const std::string module : {"wg240128b", "wg12864b", "wg16080a"})
		EXPECT_TRUE(finds(module + " --sim-fault contrast", 0, "contrast was the cause"));
	EXPECT_TRUE(finds("wg240128b --sim-fault contrast,font-pin", 0, "font pin"));
	EXPECT_TRUE(finds("wf28e --size 64x32 --sim-fault contrast", 0, "backlight is off"));
	EXPECT_TRUE(finds("wg12864b --sim-fault open:cs2", wire::Cs2, "does not select"));
	EXPECT_TRUE(finds("wg12864b --sim-fault low:cs1", wire::Cs1, "does not select"));
	EXPECT_TRUE(finds("wg16080a --sim-fault open:cs", wire::Cs, "stuck high"));
	EXPECT_TRUE(finds("wf28e --size 64x32 --bus-width 16 --sim-fault swap:d9:d12",
	                  wire::data(9) | wire::data(12), "are swapped"));
}

TEST(Selftest, AsksFirstWhetherThePanelIsLitAndQuotesTheContrastVoltage)
{
	for (const auto &[module, volts] : {std::pair{"wg240128a", "18.5 V"},
	                                    {"wg240128b", "19.5 V"},
	                                    {"wg12864b", "8.0 V"},
	                                    {"wg16080a", "13.5 V"}}) {
		Rig rig(fmt::format("--module {}", module));
		selftest::Selftest run(rig.hardware, rig.bus, false);
		const auto asked = [&run] {
			return std::get<selftest::Question>(run.progress()).text;
		};
		EXPECT_THAT(asked(),
		            AllOf(testing::StartsWith("Is the panel lit?"), HasSubstr(volts)));
		run.answer(0);
		run.answer(1);
		EXPECT_THAT(asked(), AllOf(HasSubstr("Turn the contrast"), HasSubstr(volts)));
	}
}

TEST(Selftest, GoesOnWithoutLightOnlyOnPositiveGlass)
{
	for (const auto &[module, passes] : {std::pair{"wg240128b", false}, {"wg240128a", true}}) {
		ScriptedUser user(fmt::format("--module {}", module));
		user.seesLight = false;
		const selftest::Verdict verdict = user.takeSelftest();
		EXPECT_EQ(verdict.passed, passes) << module;
		EXPECT_THAT(verdict.text.back(), HasSubstr("backlight is off"));
	}
}

TEST(Selftest, NamesTheOptionForAChipThatLacksTilesOrScrolling)
{
	const std::string tiles = " --sim-fault ignores-89h";
	const std::string scroll = " --sim-fault ignores-scroll";
	for (const std::string &panel :
	     {"wg240128b" + tiles, "wg240128a --cell-width 6" + tiles,
	      "t6963c --size 240x64 --wait-us 40" + tiles, "wg240128b --level-shifter" + tiles,
	      "wg240128b" + scroll, "wg240128a --cell-width 6" + scroll, "wg12864b" + scroll,
	      "ks0108 --size 192x64 --level-shifter" + scroll, "wg16080a" + scroll,
	      "wg16080a --level-shifter" + scroll, "wf28e" + scroll,
	      "wf28e --size 99x77 --color-depth 18 --pin-rd 16" + scroll}) {
		const std::string option =
			panel.ends_with(tiles) ? " --no-tile-cache" : " --no-scroll";
		const selftest::Verdict verdict =
			ScriptedUser("--module " + panel).takeSelftest(true);
		EXPECT_FALSE(verdict.passed) << panel;
		EXPECT_THAT(verdict.text, ElementsAre(testing::EndsWith("Give" + option + '.')))
			<< panel;
		EXPECT_TRUE(ScriptedUser(fmt::format("--module {}{}", panel, option))
		                    .takeSelftest(true)
		                    .passed)
			<< panel;
	}
}

TEST(Selftest, DoesNotBlameTheWaitsOfAPanelThatIsPolled)
{
	ScriptedUser user("--module wg12864b --level-shifter --sim-fault busy:400");
	EXPECT_TRUE(user.takeSelftest(true).passed);
}

TEST(Selftest, SuspectsTheOtherLaneOfAWhiteTftOnEightLines)
{
	for (const bool isNarrow : {true, false}) {
		ScriptedUser user(
			fmt::format("--module wf28e --size 32x32 --pin-rd 16 --bus-width {}",
		                    isNarrow ? 8 : 16));
		user.rig.panel.cutPower(0xff);
		EXPECT_EQ(user.takeSelftest().text.front().find("DB8 to DB15") != std::string::npos,
		          isNarrow);
	}
}

TEST(Selftest, FindsABrokenSelectOrTheRightCodesOfADecoder)
{
	const std::string module = "--module wg12864b --size 192x16 --select-codes 01,10,00";
	for (const std::string &arguments : {module, module + " --level-shifter"}) {
		EXPECT_TRUE(ScriptedUser(arguments).takeSelftest().passed) << arguments;
		for (const Wire wire : {wire::Cs1, wire::Cs2}) {
			for (const char *kind : {"low", "high"}) {
				ScriptedUser user(fmt::format("{} --sim-fault {}:{}", arguments,
				                              kind, wireName(wire)));
				EXPECT_TRUE(blames(user.takeSelftest(), user.rig.hardware, wire,
				                   "stuck"))
					<< arguments << ' ' << kind;
			}
		}
	}

	for (const auto &[fault, codes] :
	     {std::pair{"swap:cs1:cs2", "10,01,00"}, {"select-level", "10,01,11"}})
		EXPECT_THAT(ScriptedUser(module + " --sim-fault " + fault).takeSelftest().text,
		            ElementsAre(HasSubstr(fmt::format("--select-codes {}.", codes))));
}

// The fault leads through every card and every measurement.
TEST(Selftest, NeverLetsAFiveVoltModuleDriveTheBusWithoutALevelShifter)
{
	for (const char *module :
	     {"wg240128b --size 64x32 --pin-rd 18", "wg12864b --size 64x16 --pin-rw 18"}) {
		Rig rig(fmt::format("--module {}", module));
		struct GuardedPort : sim::SimPort {
			using SimPort::SimPort;
			void set(Wires levels)
			{
				EXPECT_EQ(levels & (wire::Rd | wire::Rw), wire::Rd);
				SimPort::set(levels);
			}
		};
		StrobeBus bus(rig.hardware.bus, GuardedPort(rig.hardware.bus, rig.panel));

		selftest::Selftest run(rig.hardware, bus, false);
		unsigned measurements = 0;
		while (!run.isFinished()) {
			const auto question = std::get<selftest::Question>(run.progress());
			if (question.levels) {
				const Wire wire = ScriptedUser::wireIn(question.text, rig.hardware);
				measurements++;
				run.answer(*question.levels & wire ? 1 : 0);
			} else {
				const bool offersMore =
					question.text.ends_with("multimeter?") ||
					question.text.ends_with("clean.") ||
					question.text.starts_with("Is the panel lit");
				run.answer(offersMore
				                   ? 0
				                   : std::max<size_t>(question.choices.size(), 1) -
				                             1);
			}
		}
		EXPECT_GT(measurements, 20);
	}
}

} // namespace
} // namespace glcd::test
