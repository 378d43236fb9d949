// SPDX-License-Identifier: MIT
// The port above libgpiod, on mock chips that lead to a simulated panel.
// libgpiod itself, and real chips, are in vm/pi_test.cpp.

#include "gpio/gpiod_bus.h"

#include <filesystem>

#include <gmock/gmock.h>

#include "support/process.h"
#include "support/rig.h"

namespace glcd::test {
namespace {

using testing::HasSubstr;

// Its time is real, which can only be longer than the bus meant it to be.
struct Harness {
	explicit Harness(const std::string &arguments)
		: hardware(hardwareOf(arguments)),
		  levels(sim::SimPort::initialLevels(hardware.bus)),
		  panel(simulatedPanel(hardware), levels)
	{}

	void set(Wire wire, bool level, bool output)
	{
		levels = level ? levels | wire : levels & ~wire;
		inputs = output ? inputs & ~wire : inputs | wire;
		panel.apply(now(), levels, inputs != wire::dataBus(hardware.bus.width));
	}

	Duration now() const { return Clock::now() - start; }

	Hardware hardware;
	Wires levels;
	Wires inputs = 0;
	sim::Panel panel;
	Clock::time_point start = Clock::now();
	unsigned requests = 0;
};

// Changes one line after another, as the Pi's drivers do.
class MockLines final : public GpioLines
{
public:
	MockLines(Harness &harness, std::vector<Wire> wires)
		: harness_(harness), wires_(std::move(wires))
	{}

	void write(uint32_t values, uint32_t changed) override { set(values, changed, true); }
	void makeOutputs(uint32_t values) override { set(values, ~0U, true); }
	void makeInputs() override { set(0, ~0U, false); }

	uint32_t read() override
	{
		const bool listening = harness_.inputs & wires_[0] && harness_.panel.output();
		const Wires levels =
			listening ? harness_.panel.sample(harness_.now()) : harness_.levels;
		uint32_t values = 0;
		for (size_t i = 0; i < wires_.size(); i++)
			values |= levels & wires_[i] ? 1U << i : 0;
		return values;
	}

private:
	void set(uint32_t values, uint32_t changed, bool output)
	{
		for (size_t i = 0; i < wires_.size(); i++)
			if (changed >> i & 1)
				harness_.set(wires_[i], values >> i & 1, output);
	}

	Harness &harness_;
	std::vector<Wire> wires_;
};

class MockChip final : public GpioChip
{
public:
	MockChip(Harness &harness, std::string name) : harness_(harness), name_(std::move(name)) {}

	std::string label() override { return name_; }
	unsigned lineCount() override { return 32; }

	std::optional<std::string> holder(unsigned line) override
	{
		return line == 31 ? std::optional<std::string>("spi0") : std::nullopt;
	}

	std::unique_ptr<GpioLines> requestOutputs(const std::vector<unsigned> &lines,
	                                          uint32_t values) override
	{
		std::vector<Wire> wires;
		for (const unsigned line : lines)
			for (const auto &[wire, pin] : harness_.hardware.pins)
				if (pin.chip == name_ && pin.line == line)
					wires.push_back(wire);

		harness_.requests++;
		auto request = std::make_unique<MockLines>(harness_, wires);
		request->makeOutputs(values);
		return request;
	}

private:
	Harness &harness_;
	std::string name_;
};

// A BeagleBone whose banks were probed out of order, and two alike expanders.
std::unique_ptr<Bus> open(Harness &harness)
{
	std::vector<FoundChip> chips;
	const auto add = [&](const std::string &device, const char *label,
	                     const std::string &name) {
		chips.push_back(
			{"/dev/mock", device, label, std::make_unique<MockChip>(harness, name)});
	};
	add("4804c000.gpio", "gpio-0-31", "4804c000");
	add("481ac000.gpio", "gpio-32-63", "481ac000");
	add("481ae000.gpio", "gpio-64-95", "481ae000");
	add("44e07000.gpio", "gpio-96-127", "44e07000");
	add("1-0020", "mcp23017", "1-0020");
	add("1-0021", "mcp23017", "1-0021");
	return openGpiodBus(harness.hardware.bus, harness.hardware.pins, std::move(chips));
}

TEST(GpiodBus, DrawsAcrossSeveralChips)
{
	const std::string scattered =
		" --pin-data P8_7,P9_11,P9_12,P9_31,1-0021:5,P8_8,P9_23,P9_15";
	for (const std::string &arguments : std::vector<std::string>{
		     "--module wg240128b", "--module wf28e --bus-width 16 --pin-rd P8_30",
		     "--module wg12864b --level-shifter --wait-us 0" + scattered,
		     "--module wg16080a" + scattered}) {
		Harness harness("--board beaglebone " + arguments);
		const auto bus = open(harness);
		const Image image = randomFramesFor(harness.hardware, 3).next();
		Display(harness.hardware, {}, *bus).show(toPicture(image));
		EXPECT_TRUE(showsCleanly(harness.panel, image)) << arguments;
	}
}

template<typename Exception>
std::string refusal(const std::string &pins)
{
	Harness harness("--board beaglebone --module wg240128b " + pins);
	std::string message = messageOf<Exception>([&] { open(harness); });
	EXPECT_EQ(harness.requests, 0) << "a pin was touched";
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
