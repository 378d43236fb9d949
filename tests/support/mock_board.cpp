// SPDX-License-Identifier: MIT
#include "support/mock_board.h"

namespace glcd::test {

namespace {

// Changes one line after another, as the Pi's drivers do.
class MockLines final : public GpioLines
{
public:
	MockLines(MockBoard &board, std::vector<Wire> wires)
		: board_(board), wires_(std::move(wires))
	{}

	void write(uint32_t values, uint32_t changed) override { set(values, changed, true); }
	void makeOutputs(uint32_t values) override { set(values, ~0U, true); }
	void makeInputs() override { set(0, ~0U, false); }

	uint32_t read() override
	{
		const Wires levels = wires_[0] & wire::Data ? board_.read() : board_.levels;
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
				board_.drive(wires_[i] & ~board_.muxedAway,
				             values >> i & 1 ? ~0U : 0, output);
	}

	MockBoard &board_;
	std::vector<Wire> wires_;
};

class MockChip final : public GpioChip
{
public:
	MockChip(MockBoard &board, std::string name) : board_(board), name_(std::move(name)) {}

	std::string label() override { return name_; }
	unsigned lineCount() override { return name_.starts_with("pinctrl") ? 54 : 32; }

	std::optional<std::string> holder(unsigned line) override
	{
		return line == 31 ? std::optional<std::string>("spi0") : std::nullopt;
	}

	std::unique_ptr<GpioLines> requestOutputs(const std::vector<unsigned> &lines,
	                                          uint32_t values) override
	{
		std::vector<Wire> wires(lines.size());
		for (size_t i = 0; i < lines.size(); i++)
			wires[i] = board_.wiresOn(name_, 1, lines[i]);

		board_.requests++;
		auto request = std::make_unique<MockLines>(board_, wires);
		request->makeOutputs(values);
		return request;
	}

private:
	MockBoard &board_;
	std::string name_;
};

} // namespace

MockBoard::MockBoard(const std::string &arguments)
	: hardware(hardwareOf(arguments)), levels(sim::SimPort::initialLevels(hardware.bus)),
	  panel(panelOf(arguments), levels),
	  clock([start = Clock::now()] { return Clock::now() - start; }),
	  analyser(hardware.bus, levels)
{}

std::vector<FoundChip> MockBoard::chips()
{
	std::vector<FoundChip> found;
	const auto add = [&](const std::string &device, const std::string &label,
	                     const std::string &name) {
		found.push_back(
			{"/dev/mock", device, label, std::make_unique<MockChip>(*this, name)});
	};

	if (hardware.board->soc == &kAm335x) {
		add("4804c000.gpio", "gpio-0-31", "4804c000");
		add("481ac000.gpio", "gpio-32-63", "481ac000");
		add("481ae000.gpio", "gpio-64-95", "481ae000");
		add("44e07000.gpio", "gpio-96-127", "44e07000");
	} else {
		const std::string label(hardware.board->soc->chips[0]);
		add(label == "pinctrl-rp1" ? "1f000d0000.gpio" : "fe200000.gpio", label, label);
	}
	add("1-0020", "mcp23017", "1-0020");
	add("1-0021", "mcp23017", "1-0021");
	return found;
}

Wires MockBoard::wiresOn(std::string_view chip, uint32_t lines, unsigned firstLine) const
{
	const auto isAmong = [&](const Pin &pin) {
		return pin.line - firstLine < 32 && lines >> (pin.line - firstLine) & 1 &&
		       pin.chip == chip;
	};

	Wires wires = 0;
	for (const auto &[wire, pin] : hardware.pins)
		wires |= isAmong(pin) ? wire : 0;

	// The channels of a backlight follow each other.
	for (size_t i = 0; i < hardware.backlight.channels.size(); i++)
		if (const auto &pin = hardware.backlight.channels[i].pin; pin && isAmong(*pin))
			wires |= wire::Backlight << i;
	return wires;
}

void MockBoard::drive(Wires wires, Wires newLevels, bool output)
{
	levels = (levels & ~wires) | (newLevels & wires);
	inputs = output ? inputs & ~wires : inputs | wires;
	const Duration now = clock();
	panel.apply(now, levels, inputs != wire::dataBus(hardware.bus.width));
	analyser.see(now, levels);
}

Wires MockBoard::read()
{
	return inputs && panel.output() ? (levels & ~wire::Data) | panel.sample(clock()) : levels;
}

bool MockBoard::isIdle() const
{
	const Wires control = hardware.bus.connected & wire::Control & ~wire::Dc;
	return ((levels ^ hardware.bus.restLevels()) & control) == 0;
}

testing::AssertionResult MockBoard::draws(Bus &bus, unsigned frames) const
{
	Pipeline pipeline(hardware, {}, bus);
	RandomFrames random = randomFramesFor(hardware, 3);
	for (unsigned frame = 0; frame < frames; frame++) {
		const Image image = inColorsOf(hardware, random.next());
		pipeline.show(Picture(image));
		if (auto result = showsCleanly(panel, image); !result)
			return result << " in frame " << frame;
	}
	return testing::AssertionSuccess();
}

} // namespace glcd::test
