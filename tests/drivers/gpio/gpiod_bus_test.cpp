// SPDX-License-Identifier: MIT
// The port above libgpiod, on mock chips that lead to a simulated panel.
// libgpiod itself, and real chips, are in vm/pi_test.cpp.

#include "gpio/gpiod_bus.h"

#include <filesystem>
#include <numeric>

#include <gmock/gmock.h>

#include "drivers/bus/leads.h"
#include "support/mock_board.h"
#include "support/process.h"

namespace glcd::test {
namespace {

using testing::HasSubstr;

// Adds the kernel to a mock board. Each call into it counts, and takes the least time that the port
// allows for.
class GpioKernel
{
public:
	explicit GpioKernel(MockBoard &board) : board_(board)
	{
		board.clock = [this, real = board.clock] { return real() + calls * 50ns; };
	}

	std::unique_ptr<Bus> open()
	{
		std::vector<FoundChip> chips = board_.chips();
		for (FoundChip &found : chips)
			found.chip = std::make_unique<Chip>(std::move(found.chip), calls);
		return openGpiodBus(board_.hardware.bus, board_.hardware.pins, std::move(chips));
	}

	int calls = 0;

private:
	struct Lines final : GpioLines {
		Lines(std::unique_ptr<GpioLines> mock, int &count)
			: lines(std::move(mock)), calls(count)
		{}

		void write(uint32_t values, uint32_t changed) override
		{
			call().write(values, changed);
		}
		uint32_t read() override { return call().read(); }
		void makeInputs() override { call().makeInputs(); }
		void makeOutputs(uint32_t values) override { call().makeOutputs(values); }

		GpioLines &call()
		{
			calls++;
			return *lines;
		}

		std::unique_ptr<GpioLines> lines;
		int &calls;
	};

	struct Chip final : GpioChip {
		Chip(std::unique_ptr<GpioChip> mock, int &count)
			: chip(std::move(mock)), calls(count)
		{}

		std::string label() override { return chip->label(); }
		unsigned lineCount() override { return chip->lineCount(); }
		std::optional<std::string> holder(unsigned line) override
		{
			return chip->holder(line);
		}

		std::unique_ptr<GpioLines> requestOutputs(const std::vector<unsigned> &lines,
		                                          uint32_t values) override
		{
			calls++;
			return std::make_unique<Lines>(chip->requestOutputs(lines, values), calls);
		}

		std::unique_ptr<GpioChip> chip;
		int &calls;
	};

	MockBoard &board_;
};

TEST(GpiodBus, DrawsAcrossSeveralChips)
{
	const std::string scattered =
		" --pin-data P8_7,P9_11,P9_12,P9_31,1-0021:5,P8_8,P9_23,P9_15";
	for (const std::string &arguments : std::vector<std::string>{
		     "--module wg240128b", "--module wf28e --bus-width 16 --pin-rd P8_30",
		     "--module wf28e --size 33x21 --color-depth 18",
		     "--module wf28e --size 33x21 --color-depth 18 --bus-width 16",
		     "--module wg12864b --level-shifter --wait-us 0" + scattered,
		     "--module wg16080a" + scattered}) {
		MockBoard board("--board beaglebone " + arguments);
		GpioKernel kernel(board);
		EXPECT_TRUE(board.draws(*kernel.open(), 1)) << arguments;
	}
}

TEST(GpiodBus, SettlesTheDataBeforeTheStrobe)
{
	for (const LeadCase &each : leadCases()) {
		// Real time passes too, so this shows the order of the edges more than their times.
		MockBoard board(each.arguments);
		GpioKernel kernel(board);
		EXPECT_TRUE(board.draws(*kernel.open(), 1)) << each.arguments;
		expectLead(each, board.analyser, board.hardware.bus);
	}
}

TEST(GpiodBus, MakesOnlyTheCallsThatAWriteNeeds)
{
	for (const auto &[arguments, calls] : std::vector<std::pair<std::string, int>>{
		     {"--module wf28e", 2},
		     {"--module wf28e --bus-width 16", 2},
		     {"--module wf28e --pin-rd 16", 3}, // the data lines must be able to turn
		     {"--module wf28e --board beaglebone", 5}, // a read orders each change of chip
		     {"--module wg240128b --wait-us 0", 6},    // a read starts each timed phase
		     {"--module wg16080a --wait-us 0", 6},
	     }) {
		MockBoard board(arguments);
		GpioKernel kernel(board);
		const auto bus = kernel.open();
		std::vector<uint8_t> run(100 * board.hardware.bus.width / 8);
		std::iota(run.begin(), run.end(), 0);

		bus->sendPart({}, run);
		kernel.calls = 0;
		bus->sendPart({}, run);
		EXPECT_EQ(kernel.calls, 100 * calls) << arguments;
	}
}

template<typename Exception>
std::string refusal(const std::string &pins)
{
	MockBoard board("--board beaglebone --module wg240128b " + pins);
	std::string message = messageOf<Exception>([&] { GpioKernel(board).open(); });
	EXPECT_EQ(board.requests, 0) << "a pin was touched";
	return message;
}

TEST(GpiodBus, ChecksEveryPinBeforeItTouchesOne)
{
	EXPECT_THAT(refusal<RuntimeError>("--pin-reset P9_13"),
	            HasSubstr("P9_13 is busy, held by 'spi0'"));
	EXPECT_THAT(refusal<RuntimeError>("--pin-reset pca9555:1"),
	            HasSubstr("no GPIO chip 'pca9555', only 'gpio-0-31' at 4804c000.gpio"));
	EXPECT_THAT(refusal<InputError>("--pin-reset 1-0020:32"), HasSubstr("lines 0 to 31"));
	EXPECT_THAT(refusal<InputError>("--pin-reset mcp23017:1"), HasSubstr("1-0020 or 1-0021"));
	EXPECT_THAT(refusal<InputError>("--pin-reset gpio-0-31:12"), HasSubstr("used twice"));
	EXPECT_THAT(refusal<InputError>("--pin-reset 0x4804C000:12"), HasSubstr("used twice"));
}

TEST(Chips, AreKnownByTheDeviceAboveThemInSysfs)
{
	namespace fs = std::filesystem;
	const TempDir sys;
	fs::create_directories(sys / "devices/ocp/4804c000.gpio/gpiochip907");
	fs::create_directory(sys / "bus");
	fs::create_symlink("../devices/ocp/4804c000.gpio/gpiochip907", sys / "bus/gpiochip907");

	const std::vector<FoundChip> chips = findChips(sys / "bus");
	EXPECT_THAT(messageOf<RuntimeError>([&] { chipNamed(chips, "4804c000"); }),
	            HasSubstr("cannot open /dev/gpiochip907: No such file"));
	ASSERT_EQ(chips.size(), 1);
	EXPECT_EQ(chips[0].device, "4804c000.gpio");

	EXPECT_THAT(messageOf<RuntimeError>([&] { chipNamed(findChips(sys / "none"), "any"); }),
	            HasSubstr("has no GPIO chip"));
}

} // namespace
} // namespace glcd::test
