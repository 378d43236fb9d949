// SPDX-License-Identifier: MIT
// A scripted person who takes the selftest. They know only what its questions say, and what the
// simulated glass and a multimeter show.
#pragma once

#include "selftest/selftest.h"
#include "support/rig.h"

namespace glcd::test {

// The test card, in the colours that this panel makes of it.
inline Image cardOnGlass(const Hardware &hardware, unsigned number)
{
	const auto rgb565 = hardware.layout().hasNeutralGreys ? asRgb565 : asPlainRgb565;
	return mapColors(selftest::drawTestCard(hardware, number),
	                 hardware.panel.colorDepth == 18 ? asRgb666 : rgb565);
}

class ScriptedUser
{
public:
	// The daemon has already tried to show something, as it would have.
	explicit ScriptedUser(const std::string &arguments) : rig(arguments)
	{
		try {
			rig.show(Image(rig.hardware.panel.size));
		} catch (const PanelFault &) {
			rig.pipeline.suspend();
		}
	}

	selftest::Verdict takeSelftest(bool byPictures = false)
	{
		selftest::Selftest run(rig.hardware, rig.bus, byPictures);
		while (!run.isFinished())
			run.answer(answer(std::get<selftest::Question>(run.progress())));
		return std::get<selftest::Verdict>(run.progress());
	}

	// The wire on the first module pin that the text names.
	static Wire wireIn(const std::string &text, const Hardware &hardware)
	{
		constexpr std::string_view before = "module pin ";
		const unsigned pin = std::stoi(text.substr(text.find(before) + before.size()));
		return hardware.module->pinout.at(pin - 1).wire;
	}

	Rig rig;
	// On a TFT, the simulator's fault "contrast" is a backlight that is off.
	bool seesLight = rig.hardware.layout().isMono() || !rig.options.simulator.faults.noContrast;
	unsigned questions = 0;
	bool usedMeter = false;

private:
	static unsigned numberIn(const std::string &text)
	{
		return std::stoi(text.substr(text.find_first_of("123456789")));
	}

	unsigned answer(const selftest::Question &question)
	{
		if (question.choices.empty()) {
			if (showsCard(numberIn(question.text)))
				cleanCard_ = question.text;
			return 0;
		}

		questions++;
		const std::string words = reply(question.text);
		const auto choice =
			std::ranges::find_if(question.choices, [&](const std::string &text) {
				return text.find(words) != std::string::npos;
			});
		return choice - question.choices.begin();
	}

	std::string reply(const std::string &text)
	{
		const auto says = [&text](const char *words) {
			return text.find(words) != text.npos;
		};
		if (says("What do you see"))
			return describeGlass();
		if (says("Turn the contrast")) {
			rig.panel.turnUpContrast();
			return isPlain() ? "No" : "Yes";
		}
		if (says("panel lit"))
			return seesLight ? "Yes" : "No";
		if (says("clean now"))
			return showsCard(numberIn(text)) ? "Yes" : "No";
		if (says("Watch for one"))
			return "Start";
		if (says("Which card"))
			return std::exchange(cleanCard_, "None");
		if (says("have a multimeter"))
			return "Yes";
		return measure(text);
	}

	std::string measure(const std::string &text)
	{
		usedMeter = true;
		return rig.panel.levels() & wireIn(text, rig.hardware) ? "Above" : "Below";
	}

	std::string describeGlass() const
	{
		if (showsCard(0))
			return "The card, clean";
		if (isPlain())
			return "Nothing";
		if (rig.hardware.bus.chipCount() == 2 && showsHalf(0) != showsHalf(1))
			return showsHalf(0) ? "its right part" : "its left part";
		return showsShiftedCard() ? "shifted" : "Something else";
	}

	// Whether the glass begins with a part of the card other than its corner.
	bool showsShiftedCard() const
	{
		if (rig.hardware.layout().isMono())
			return false;
		const Image glass = rig.panel.glass();
		const Image card = cardOnGlass(rig.hardware, 0);
		const size_t width = card.size.width;
		const size_t height = card.size.height;
		for (unsigned top = 0; top < height / 2; top++) {
			for (unsigned left = top ? 0 : 1; left < width / 2; left++) {
				unsigned y = top;
				for (const Color *pixels = card.pixels.data(); y < height; y++)
					if (!std::equal(pixels + y * width + left,
					                pixels + (y + 1) * width,
					                glass.pixels.data() + (y - top) * width))
						break;
				if (y == height)
					return true;
			}
		}
		return false;
	}

	bool showsCard(unsigned number) const
	{
		return rig.panel.glass() == cardOnGlass(rig.hardware, number);
	}

	bool showsHalf(unsigned half) const
	{
		Image glass = rig.panel.glass();
		Image card = cardOnGlass(rig.hardware, 0);
		const Size size{glass.size.width / 2, glass.size.height};
		for (Image *image : {&glass, &card})
			fill(*image, half ? 0 : size.width, 0, size, kBlack);
		return glass == card;
	}

	bool isPlain() const
	{
		const Image glass = rig.panel.glass();
		return glass == Image(glass.size, glass.at(0, 0));
	}

	std::string cleanCard_ = "None";
};

} // namespace glcd::test
